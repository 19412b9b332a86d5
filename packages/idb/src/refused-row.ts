import { RowdexError } from 'rowdex';
import { type CollectionWrites, type StorageError, weigh } from 'rowdex/persist';
import { answer } from './requests.ts';
import type { Session } from './session.ts';

/** Finds the row that made a batch fail, by halving, and names it in an error of this code. Nothing is stored. */
export async function blameRow(
  session: Session,
  changes: readonly CollectionWrites[],
  code: string,
  cause: unknown,
): Promise<StorageError | undefined> {
  const accepted = new RowdexError('CLOSED', '');

  async function isAccepted(value: unknown): Promise<boolean> {
    const blobs: Blob[] = [];
    weigh(value, blob => blobs.push(blob));
    try {
      // A Blob whose file is gone fails only at the commit, which never comes here.
      for (const blob of blobs) await blob.slice(0, 1).arrayBuffer();
      return await session.write(async tx => {
        await answer(tx.objectStore('log').add({ value }));
        throw accepted;
      });
    } catch (error) {
      return error === accepted;
    }
  }

  let suspects = changes.flatMap(({ collection, writes }) => writes.map(write => ({ collection, ...write })));
  if (!(await isAccepted([]))) return undefined;
  while (suspects.length > 1) {
    const half = suspects.splice(0, suspects.length / 2);
    if (!(await isAccepted(half))) suspects = half;
  }
  if (await isAccepted(suspects)) return undefined;
  const { collection, key } = suspects[0]!;
  const message = `Row ${JSON.stringify(key)} of ${collection} cannot be stored (${cause}). Change or delete it: later writes wait behind it.`;
  return Object.assign(new RowdexError(code, message, { cause }), { row: { collection, key } });
}
