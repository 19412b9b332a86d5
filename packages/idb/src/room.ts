import type { RowdexError } from 'rowdex';
import type { CollectionWrites } from 'rowdex/persist';
import { readOutline, type Report } from './outline.ts';
import { purge } from './purge.ts';
import { answer } from './requests.ts';
import type { Session } from './session.ts';

// On a full disk even a delete cannot be stored, for that takes a record. So a large database holds some room back.

export const SPARE_BYTES = 1_000_000;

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
  report: Report,
  write: () => Promise<T>,
  changes?: readonly CollectionWrites[],
): Promise<T> {
  const useSpare = () => session.write(async tx => tx.objectStore('meta').delete('spare'));
  const purgeSome = () =>
    session.write(async tx => purge(tx, await readOutline(tx, undefined, report), report, SPARE_BYTES / 2));

  return ifFull(write, async () => {
    if (changes?.every(({ writes }) => writes.every(({ type }) => type === 'delete'))) await useSpare();
    while (await ifFull(purgeSome, useSpare));
  });
}

function ifFull<T>(write: () => Promise<T>, remedy: () => Promise<unknown>): Promise<T> {
  return write().catch((error: RowdexError) => {
    if (error?.code !== 'QUOTA_EXCEEDED') throw error;
    return remedy().then(write);
  });
}
