import { patchFields } from 'rowdex';
import type { Write } from './storage.ts';

/** What a stored row, or its absence, becomes after a write. It changes neither argument. */
export function applyWrite(row: object | undefined, write: Write): object | undefined {
  if (write.type === 'patch') return row && patchFields(row, write.patch);
  return write.type === 'put' ? write.row : undefined;
}
