import type { RowdexError } from 'rowdex';
import type { CollectionWrites } from 'rowdex/persist';
import { fold } from './fold.ts';
import type { LogRecord } from './format.ts';
import { readOutline, withRecord } from './outline.ts';
import { answer } from './requests.ts';
import type { Session } from './session.ts';

// On a full disk even a delete cannot be stored, for that takes a record. So a database that has been folded holds some room back.

const SPARE_BYTES = 1_000_000;

/** Holds the spare room, unless it is held already or there is none to be had. */
export function keepSpare(session: Session): Promise<unknown> {
  return session
    .write(async tx => {
      const meta = tx.objectStore('meta');
      // As a Blob, which is neither compressed nor slow to give its room back.
      if (!(await answer(meta.count('spare')))) meta.put(new Blob([new Uint8Array(SPARE_BYTES)]), 'spare');
    })
    .catch(() => {});
}

/**
 * Runs a write. If the disk is full, frees the room of deleted rows and runs it again.
 * @param changes What it stores. If they only delete, they may use the spare room.
 */
export function withRoom<T>(
  session: Session,

  write: () => Promise<T>,
  changes?: readonly CollectionWrites[],
): Promise<T> {
  const useSpare = () => session.write(async tx => tx.objectStore('meta').delete('spare'));
  const dropDeleted = (room: number) => session.write(async tx => fold(tx, await readOutline(tx), { room }));

  const onlyDeletes = changes?.every(({ writes }) => writes.every(({ type }) => type === 'delete'));

  async function freeRoom(): Promise<unknown> {
    if (onlyDeletes) await useSpare();
    // A transaction gets no credit for what it deletes, so each rewrites only as much as those before have freed.
    let total = 0;
    for (let freed; (freed = await ifFull(() => dropDeleted(SPARE_BYTES / 2 + total), useSpare)) > 0;)
      total += freed;
    return onlyDeletes || total > 0;
  }

  // The browser lets usage pass the quota, and then takes nothing but deletes. So the pages go ahead of their record.
  const dropAhead = () =>
    session.write(async tx => {
      const outline = await readOutline(tx);
      const ahead = withRecord(outline, { position: Infinity, writer: 'ahead', changes } as LogRecord);
      return fold(tx, ahead, { room: 1, isBare: true });
    });

  return ifFull(
    () => ifFull(write, freeRoom),
    async () => onlyDeletes && dropAhead(),
  );
}

/** Runs a write again if it found the disk full and the remedy did anything. */
function ifFull<T>(write: () => Promise<T>, remedy: () => Promise<unknown>): Promise<T> {
  return write().catch(async (error: RowdexError) => {
    if (error?.code === 'QUOTA_EXCEEDED' && (await remedy())) return write();
    throw error;
  });
}
