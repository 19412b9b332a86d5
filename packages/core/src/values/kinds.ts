import { isInstance } from '../realms.ts';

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
  return ArrayBuffer.isView(value) || isInstance(value, ArrayBuffer);
}

export function isCollection(value: unknown): value is Map<unknown, unknown> | Set<unknown> {
  return isInstance(value, Map) || isInstance(value, Set);
}

/** A view of the bytes, not a copy. */
export function bytesOf(value: Binary): Uint8Array {
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value);
}

/** Reads through a Blob of this realm, because one from an iframe that has been removed never answers. */
export async function readBlob(blob: Blob): Promise<Uint8Array> {
  return new Uint8Array(await new Blob([blob]).arrayBuffer());
}

/** What `each` and `has` see in a field. */
export function elementsOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : isInstance(value, Set) ? [...value] : [];
}
