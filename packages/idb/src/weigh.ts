/** Roughly how many bytes a value takes when stored. */
export function weigh(value: unknown): number {
  if (typeof value === 'string') return value.length + 2;
  if (typeof value !== 'object' || !value) return 8;
  let weight = 8;
  if (value instanceof Blob) return value.size;
  if (value instanceof ArrayBuffer || ArrayBuffer.isView(value)) return value.byteLength;
  for (const part of Symbol.iterator in value ? (value as Iterable<unknown>) : Object.values(value)) {
    weight += weigh(part);
  }
  return weight;
}
