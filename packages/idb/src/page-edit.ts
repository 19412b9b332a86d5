import { equal } from 'rowdex';
import type { Meta, PageKey, Transaction } from './format.ts';
import { clearedBy, type Outline, type Report } from './outline.ts';
import { type Entry, toPages } from './page.ts';
import { readPage, rowsOf, type Slice, unfolded } from './slices.ts';

/** Changes to the pages within one transaction. No write is awaited: a failure aborts the transaction. */
export interface PageEdit {
  /** A slice's rows. An unreadable page is reported, and from then on left alone. */
  read(slice: Slice): Promise<Entry[]>;
  /** Stores rows in place of these neighbouring slices' pages. */
  replace(collection: string, slices: readonly Slice[], entries: readonly Entry[]): void;
  /** Removes the pages of the collections that the log has cleared. */
  removeCleared(keepDamaged?: boolean): Promise<void>;
  /** Stores `meta`, which tells every tab to list the pages again. With nothing to tell, it needs no room. */
  finish(changes?: Partial<Meta>): void;
}

export function editPages(tx: Transaction, outline: Outline, report: Report): PageEdit {
  const { meta } = outline;
  const store = tx.objectStore('pages');
  const damaged = new Set(meta.damaged);
  let hasRemoved = false;

  function remove(key: PageKey): void {
    store.delete(key as IDBValidKey);
    damaged.delete(key);
    hasRemoved = true;
  }

  async function read(slice: Slice): Promise<Entry[]> {
    const { page, writes } = slice;
    // A value that has been read keeps its file on disk until it is collected as garbage.
    const isVoid =
      page?.[2] === 1 && writes.some(({ write }) => write.type !== 'patch' && equal(write.key, page[1]));
    if (isVoid) slice = { page: undefined, writes };
    return rowsOf(slice, await readPage(tx, slice), error => {
      damaged.add(page!);
      report(error);
    });
  }

  return {
    read,
    replace(collection, slices, entries) {
      const old = slices.flatMap(({ page }) => (page && !damaged.has(page) ? [page] : []));
      const pages = [...toPages(collection, entries)];
      // The key of a page of one row says all about it. So a large row is not copied for its neighbour's sake.
      const stays = (key: PageKey) =>
        key[2] === 1 && old.some(each => equal(each, key)) && pages.some(([, each]) => equal(each, key));
      for (const key of old) if (!stays(key)) remove(key);
      for (const [page, key] of pages) if (!stays(key)) store.put(page, key as IDBValidKey);
    },
    async removeCleared(keepDamaged) {
      const cleared = new Set(unfolded(outline).flatMap(clearedBy));
      for (const page of [...outline.pages, ...damaged]) {
        if (!cleared.has(page[0])) continue;
        if (keepDamaged && !damaged.has(page)) await read({ page, writes: [] });
        if (!keepDamaged || !damaged.has(page)) remove(page);
      }
    },
    finish(changes) {
      if (!changes && !hasRemoved) return;
      const revision = (meta.revision ?? 0) + 1;
      tx.objectStore('meta').put({ ...meta, ...changes, revision, damaged: [...damaged] }, 'meta');
    },
  };
}
