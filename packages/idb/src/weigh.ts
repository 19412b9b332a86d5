/** Roughly how many bytes a value takes when stored. */
export function weigh(value: unknown): number {
  if (typeof value === 'string') return value.length + 2;
  if (typeof value !== 'object' || !value) return 8;
  if (value instanceof Blob) return value.size;
  if (value instanceof ArrayBuffer || ArrayBuffer.isView(value)) return value.byteLength;
  let weight = 8;
  if (value instanceof Map || value instanceof Set) for (const part of value) weight += weigh(part);
  else for (const name in value) weight += weigh(value[name as keyof object]);
  return weight;
}
