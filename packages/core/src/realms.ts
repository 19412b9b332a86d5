/** `instanceof` for a built-in type, such as Date or Map, that also admits one from an iframe or a test sandbox. */
export function isInstance<T>(value: unknown, type: Function & { prototype: T }): value is T {
  return value instanceof type || (typeof value === 'object' && isForeign(value, type));
}

function isForeign(value: object | null, type: Function): boolean {
  const name = typeName(value!);
  if (globalThis[name as 'Date'] !== type && (name !== 'File' || type !== Blob)) return false;
  // Any object can claim the name. A type's own accessors work on a real one from any realm, and throw on others.
  try {
    for (const getter of ['size', 'byteLength', 'source']) Reflect.get(type.prototype, getter, value);
    type.prototype.getTime?.call(value);
    return true;
  } catch {
    return false;
  }
}

/** The built-in type's name, whatever subclass the value has: a Node `Buffer` is a `Uint8Array`. */
export function typeName(value: object): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}
