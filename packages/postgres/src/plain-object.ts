/** Whether the value is an object literal, of this realm or another: its prototype is `Object`'s own. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  const prototype: object | null = typeof value === 'object' && value && Object.getPrototypeOf(value);
  return !!prototype && Object.hasOwn(prototype, 'isPrototypeOf');
}
