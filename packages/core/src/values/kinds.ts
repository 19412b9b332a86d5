export type Binary = ArrayBuffer | ArrayBufferView;

/** Deep enough for any real row, and far from the call stack's limit. */
export const MAX_DEPTH = 100;

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || !value) return false;
  // Several times cheaper than asking for the prototype.
  if (value.constructor === Object) return true;
  const prototype: unknown = Object.getPrototypeOf(value);
  // The last test admits the plain objects of another realm, such as an iframe.
  return !prototype || !Object.getPrototypeOf(prototype);
}

export function isBinary(value: unknown): value is Binary {
  return value instanceof ArrayBuffer || ArrayBuffer.isView(value);
}

export function isCollection(value: unknown): value is Map<unknown, unknown> | Set<unknown> {
  return value instanceof Map || value instanceof Set;
}

/** A view of the bytes, not a copy. */
export function bytesOf(value: Binary): Uint8Array {
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value);
}

/** The built-in type's name, whatever subclass the value has: a Node `Buffer` is a `Uint8Array`. */
export function typeName(value: object): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** What `each` and `has` see in a field. */
export function elementsOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : value instanceof Set ? [...value] : [];
}
