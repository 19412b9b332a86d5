import { compare, type Key, type RowdexError } from 'rowdex';
import { applyWrite, type Write } from 'rowdex/persist';
import type { Page, PageKey, Transaction } from './format.ts';
import type { Outline } from './outline.ts';
import { decodePage, type Entry } from './page.ts';
import { type Report, unlessLost, unreadable } from './requests.ts';

/** One range of a collection's keys: its page, and the writes to it that are still only in the log, oldest first. */
export interface Slice {
  readonly page?: PageKey | undefined;
  readonly writes: { readonly key: Key; readonly write: Write; readonly written: number }[];
}

const cache = new WeakMap<Outline, Map<string, Slice[]>>();

export function unfolded({ log, meta }: Outline): Outline['log'] {
  return log.filter(record => record.position > meta.folded);
}

/** The slices of every collection that has a page or a logged write, in key order. None has a page after a clear. */
export function collectionsOf(outline: Outline): Map<string, Slice[]> {
  if (!cache.has(outline)) cache.set(outline, cut(outline));
  return cache.get(outline)!;
}

/** There is always one. */
export function slicesOf(outline: Outline, name: string): Slice[] {
  return collectionsOf(outline).get(name) ?? [{ writes: [] }];
}

function cut(outline: Outline): Map<string, Slice[]> {
  const all = new Map<string, Slice[]>();
  for (const page of outline.pages) {
    if (!all.has(page[0])) all.set(page[0], []);
    all.get(page[0])!.push({ page, writes: [] });
  }
  for (const { position, changes } of unfolded(outline)) {
    for (const { collection, clear, writes } of changes) {
      if (clear || !all.has(collection)) all.set(collection, [{ writes: [] }]);
      const slices = all.get(collection)!;
      writes.forEach((write, i) => {
        const { key } = write;
        slices[sliceAt(slices, key)]!.writes.push({ key, write, written: position + i / writes.length });
      });
    }
  }
  return all;
}

/** The index of the slice that a key belongs to. No key at all comes before the first. */
export function sliceAt(slices: readonly Slice[], key: Key | undefined): number {
  let low = 0;
  for (let high = slices.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (compare(slices[middle]!.page![1], key) <= 0) low = middle;
    else high = middle - 1;
  }
  return low;
}

export async function readPage(tx: Transaction, { page }: Slice): Promise<Page | undefined> {
  return page && unlessLost(tx, page, () => tx.objectStore('pages').get(page as IDBValidKey));
}

/**
 * A slice's rows in key order. An unreadable page is reported, and counts as empty.
 * @param wanted Has the `valueId` of the keys that matter. The rows of the others may be missing.
 */
export function rowsOf(
  { page, writes }: Slice,
  value: Page | undefined,
  report: Report,
  wanted?: Pick<Set<unknown>, 'has'>,
): Entry[] {
  const stored = (page && (decodePage(value, page, wanted) ?? void report(lostPage(page)))) ?? [];
  if (writes.length === 0) return stored;
  const rows: Entry[] = [];
  // The sort is stable, so the writes to a key follow its stored row, in their order.
  for (const item of [...stored, ...writes].sort((a, b) => compare(a.key, b.key))) {
    const { key, written } = item;
    const before = compare(rows.at(-1)?.key, key) === 0 ? rows.pop() : undefined;
    const row = 'write' in item ? applyWrite(before?.row, item.write) : item.row;
    if (row) rows.push({ key, row, written });
  }
  return rows;
}

export async function readSlices(
  tx: Transaction,
  slices: readonly Slice[],
  report = tx.report,
  wanted?: Pick<Set<unknown>, 'has'>,
): Promise<Entry[]> {
  const read = async (slice: Slice) => rowsOf(slice, await readPage(tx, slice), report, wanted);
  return (await Promise.all(slices.map(read))).flat();
}

export function lostPage([collection, first, count]: PageKey): RowdexError {
  return unreadable(`${count} rows of ${collection}, from the key ${JSON.stringify(first)},`);
}
