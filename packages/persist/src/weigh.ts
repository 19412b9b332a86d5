/** Roughly how many bytes a value takes when stored. `onBlob` is called with each Blob in it. */
export function weigh(value: unknown, onBlob?: (blob: Blob) => void): number {
  if (typeof value === 'string') return value.length + 2;
  if (typeof value !== 'object' || !value) return 8;
  if (value instanceof Blob) return (onBlob?.(value), value.size);
  if (value instanceof ArrayBuffer) return value.byteLength;
  // A view is stored with its whole buffer.
  if (ArrayBuffer.isView(value)) return value.buffer.byteLength;
  let weight = 8;
  if (Symbol.iterator in value) for (const part of value as Iterable<unknown>) weight += weigh(part, onBlob);
  else for (const name in value) weight += name.length + weigh(value[name as keyof object], onBlob);
  return weight;
}
