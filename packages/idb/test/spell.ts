/** Text that differs wherever two values do, also in field order, the sign of zero, or `undefined` against absent. */
export function spell(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || !value) return `${typeof value} ${Object.is(value, -0) ? '-0' : value}`;
  return `${Object.getPrototypeOf(value)?.constructor?.name}(${partsOf(value).map(spell)})`;
}

function partsOf(value: object): unknown[] {
  if (value instanceof Date) return [+value];
  if (value instanceof ArrayBuffer) return [...new Uint8Array(value)];
  if (value instanceof DataView) return [value.buffer];
  return Symbol.iterator in value ? [...(value as Iterable<unknown>)] : Object.entries(value);
}
