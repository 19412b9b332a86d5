import { isInstance } from 'rowdex';

/** Roughly how many bytes a value takes when stored. */
export function weigh(value: unknown): number {
  if (typeof value === 'string') return value.length + 2;
  if (typeof value !== 'object' || !value) return 8;
  let weight = 8;
  if (value.constructor !== Object) {
    // A view is stored with its whole buffer.
    if (ArrayBuffer.isView(value)) return value.buffer.byteLength;
    if (Symbol.iterator in value) {
      for (const part of value as Iterable<unknown>) weight += weigh(part);
      return weight;
    }
    if (isInstance(value, Blob)) return value.size;
    if (isInstance(value, ArrayBuffer)) return value.byteLength;
  }
  for (const name in value) weight += name.length + weigh(value[name as keyof object]);
  return weight;
}
