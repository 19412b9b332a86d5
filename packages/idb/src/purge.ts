import { type Key, valueId } from 'rowdex';
import { weigh } from 'rowdex/persist';
import type { Transaction } from './format.ts';
import { clearedBy, type Outline, type Report } from './outline.ts';
import { editPages } from './page-edit.ts';
import { bytesOf } from './page.ts';
import { collectionsOf } from './reads.ts';
import { slicesOf } from './slices.ts';

// A fold needs room for a second copy of all that it moves. A purge only takes away, so it works on a full disk.
// It changes nothing that a reader can see, since the deletes and clears that it acts on stay in the log.

/**
 * Removes every trace of the rows that the log has cleared. It also removes those that the log has deleted, as far as
 * `room` bytes allow for rewriting what lies beside them, and says whether there were any.
 */
export async function purge(
  tx: Transaction,
  outline: Outline,
  report: Report,
  room: number,
): Promise<boolean> {
  let hasFreed = false;
  function spend(bytes: number): boolean {
    if (bytes >= room) return false;
    room -= bytes;
    return (hasFreed = true);
  }

  const log = tx.objectStore('log');
  const cleared = new Set<string>();
  const deleted = new Set<unknown>();
  const idOf = (collection: string, key: Key) => valueId([collection, key]);
  for (const record of outline.log.toReversed()) {
    let isShorter = false;
    let mustGo = false;
    const changes = record.changes.map(change => {
      const { collection, writes } = change;
      const kept = writes.filter(
        ({ type, key }) =>
          !cleared.has(collection) && (type === 'delete' || !deleted.has(idOf(collection, key))),
      );
      if (kept.length < writes.length) [isShorter, mustGo] = [true, mustGo || cleared.has(collection)];
      return { ...change, writes: kept };
    });
    if (mustGo || (isShorter && spend(weigh(changes)))) log.put({ ...record, changes });
    for (const name of clearedBy(record)) cleared.add(name);
    for (const { collection, writes } of changes) {
      for (const { type, key } of writes) if (type === 'delete') deleted.add(idOf(collection, key));
    }
  }

  const pages = editPages(tx, outline, report);
  await pages.removeCleared();
  for (const name of room > 0 ? collectionsOf(outline) : []) {
    for (const { page, writes } of slicesOf(outline, name)) {
      const slice = { page, writes: writes.filter(({ write }) => write.type === 'delete') };
      if (!page || slice.writes.length === 0) continue;
      const rows = await pages.read(slice);
      if (rows.length < page[2] && spend((bytesOf(page) * rows.length) / page[2]))
        pages.replace(name, [slice], rows);
    }
  }
  pages.finish();
  return hasFreed;
}
