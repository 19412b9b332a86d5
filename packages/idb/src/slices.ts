import { compare, type Key } from 'rowdex';
import { applyWrite, type Write } from 'rowdex/persist';
import type { Page, PageKey, Transaction } from './format.ts';
import { decodePage, type Entry } from './page.ts';
import { unlessLost, unreadable } from './requests.ts';
import type { Report, Outline } from './outline.ts';

/** One range of a collection's keys: its page, and the writes to it that are still only in the log, in key order. */
export interface Slice {
  readonly page: PageKey | undefined;
  readonly writes: { readonly write: Write; readonly written: number }[];
}

const cache = new WeakMap<Outline, Map<string, Slice[]>>();

export function unfolded({ log, meta }: Outline): Outline['log'] {
  return log.filter(record => record.position > meta.folded);
}

/** A collection's slices in key order. There is always one, and none has a page after a clear. */
export function slicesOf(outline: Outline, name: string): Slice[] {
  const known = cache.get(outline) ?? new Map<string, Slice[]>();
  if (!known.has(name)) cache.set(outline, known.set(name, cut(outline, name)));
  return known.get(name)!;
}

function cut(outline: Outline, name: string): Slice[] {
  let pages = outline.pages.filter(([collection]) => collection === name);
  let stamped: Slice['writes'] = [];
  for (const { position, changes } of unfolded(outline)) {
    for (const { collection, clear, writes } of changes) {
      if (collection !== name) continue;
      if (clear) [pages, stamped] = [[], []];
      writes.forEach((write, i) => stamped.push({ write, written: position + i / writes.length }));
    }
  }
  const slices: Slice[] = (pages.length > 0 ? pages : [undefined]).map(page => ({ page, writes: [] }));
  // The sort is stable, so the writes to one key keep their order.
  stamped.sort((a, b) => compare(a.write.key, b.write.key));
  for (const item of stamped) slices[sliceAt(slices, item.write.key)]!.writes.push(item);
  return slices;
}

/** The index of the slice that a key belongs to. */
export function sliceAt(slices: readonly Slice[], key: Key): number {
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

/** A slice's rows in key order. An unreadable page is reported, and counts as empty. */
export function rowsOf({ page, writes }: Slice, value: Page | undefined, report: Report): Entry[] {
  let stored = page ? decodePage(value, page) : [];
  if (!stored) report(lostPage(page!));
  stored ??= [];

  const rows: Entry[] = [];
  let next = 0;
  for (const { write, written } of writes) {
    const { key } = write;
    while (next < stored.length && compare(stored[next]!.key, key) <= 0) rows.push(stored[next++]!);
    const before = rows.length > 0 && compare(rows.at(-1)!.key, key) === 0 ? rows.pop() : undefined;
    const row = applyWrite(before?.row, write);
    if (row) rows.push({ key, row, written });
  }
  return rows.concat(stored.slice(next));
}

export async function readSlices(
  tx: Transaction,
  slices: readonly Slice[],
  report: Report,
): Promise<Entry[]> {
  const read = async (slice: Slice) => rowsOf(slice, await readPage(tx, slice), report);
  return (await Promise.all(slices.map(read))).flat();
}

export function lostPage([collection, first, count]: PageKey): ReturnType<typeof unreadable> {
  return unreadable(`${count} rows of ${collection}, from the key ${JSON.stringify(first)},`);
}
