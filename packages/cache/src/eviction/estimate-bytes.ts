import { isInstance } from 'rowdex';

const WORD = 8;
const HEADER = 16;

/** A rough heap size: two bytes a character, a word for each number or field, and a header for each object. */
export function estimateBytes(value: unknown): number {
  if (typeof value === 'string') return HEADER + 2 * value.length;
  if (typeof value !== 'object' || value === null) return WORD;
  if (isInstance(value, ArrayBuffer) || ArrayBuffer.isView(value)) return HEADER + value.byteLength;
  if (isInstance(value, Blob)) return HEADER + value.size;
  const parts = isInstance(value, Map) || isInstance(value, Set) ? value : Object.values(value);
  let bytes = HEADER;
  for (const part of parts) bytes += WORD + estimateBytes(part);
  return bytes;
}
