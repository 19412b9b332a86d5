import { isInstance } from 'rowdex';

/** Roughly how many bytes a value takes when stored. `onBlob` is called with each Blob in it. */
export function weigh(value: unknown, onBlob?: (blob: Blob) => void): number {
  if (typeof value === 'string') return value.length + 2;
  if (typeof value !== 'object' || !value) return 8;
  let weight = 8;
  if (value.constructor !== Object) {
    // A view is stored with its whole buffer.
    if (ArrayBuffer.isView(value)) return value.buffer.byteLength;
    if (Symbol.iterator in value) {
      for (const part of value as Iterable<unknown>) weight += weigh(part, onBlob);
      return weight;
    }
    if (isInstance(value, Blob)) return (onBlob?.(value), value.size);
    if (isInstance(value, ArrayBuffer)) return value.byteLength;
  }
  for (const name in value) weight += name.length + weigh(value[name as keyof object], onBlob);
  return weight;
}
