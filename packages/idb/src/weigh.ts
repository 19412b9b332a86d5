/** Roughly how many bytes a value takes when stored. */
export function weigh(value: unknown): number {
  if (typeof value === 'string') return value.length + 2;
  if (typeof value !== 'object' || !value) return 8;
  if (value instanceof Blob) return value.size;
  if (value instanceof ArrayBuffer) return value.byteLength;
  // A view is stored with its whole buffer.
  if (ArrayBuffer.isView(value)) return value.buffer.byteLength;
  let weight = 8;
  if (Symbol.iterator in value) for (const part of value as Iterable<unknown>) weight += weigh(part);
  else for (const name in value) weight += name.length + weigh(value[name as keyof object]);
  return weight;
}
