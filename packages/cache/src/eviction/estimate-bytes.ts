const WORD = 8;
const HEADER = 16;

/** A rough heap size: two bytes a character, a word for each number or field, and a header for each object. */
export function estimateBytes(value: unknown): number {
  if (typeof value === 'string') return HEADER + 2 * value.length;
  if (typeof value !== 'object' || value === null) return WORD;
  if (value instanceof ArrayBuffer || ArrayBuffer.isView(value)) return HEADER + value.byteLength;
  if (value instanceof Blob) return HEADER + value.size;
  const parts = value instanceof Map || value instanceof Set ? value : Object.values(value);
  let bytes = HEADER;
  for (const part of parts) bytes += WORD + estimateBytes(part);
  return bytes;
}
