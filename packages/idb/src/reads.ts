import { type Key, valueId } from 'rowdex';
import type { Transaction } from './format.ts';
import type { Entry } from './page.ts';
import { collectionsOf, readSlices, type Slice, sliceAt, slicesOf } from './slices.ts';
import type { Outline } from './outline.ts';

/** The row for each key. Reads only the pages that could hold them, and shows `onRead` some row of those. */
export async function readKeys(
  tx: Transaction,
  outline: Outline,
  name: string,
  keys: readonly Key[],
  onRead?: (entry: Entry) => void,
): Promise<(Entry | undefined)[]> {
  const slices = slicesOf(outline, name);
  const found = new Map<unknown, Entry | undefined>(keys.map(key => [valueId(key), undefined]));
  /** Enough for a first screen to take one round trip. */
  const SLICES_PER_READ = 64;
  const wanted = [...new Set(keys.map(key => slices[sliceAt(slices, key)]!))];
  while (wanted.length > 0) {
    const entries = await readSlices(tx, wanted.splice(0, SLICES_PER_READ), tx.report, found);
    if (entries[0]) onRead?.(entries[0]);
    for (const entry of entries) {
      if (found.has(valueId(entry.key))) found.set(valueId(entry.key), entry);
    }
  }
  return keys.map(key => found.get(valueId(key)));
}

/** The last written rows, oldest first. Reads pages from the newest down, until the rest can only be older. */
export async function readRecent(
  tx: Transaction,
  outline: Outline,
  name: string,
  count: number,
): Promise<Entry[]> {
  const newest = ({ page, writes }: Slice) =>
    writes.reduce((max, { written }) => Math.max(max, written), page?.[3] ?? 0);
  const slices = [...slicesOf(outline, name)].sort((a, b) => newest(b) - newest(a));
  const FEWEST_SLICES = 8;
  let best: Entry[] = [];
  while (count > 0 && slices[0] && (best[count - 1]?.written ?? 0) <= newest(slices[0])) {
    const rows = await readSlices(tx, slices.splice(0, Math.max(FEWEST_SLICES, count / 4096)));
    best = best
      .concat(rows)
      .sort((a, b) => b.written - a.written)
      .slice(0, count);
  }
  return best.reverse();
}

/** By collection, at least as many as there are: a logged put may replace a row. */
export function estimateRows(outline: Outline): Map<string, number> {
  const add = (sum: number, { page, writes }: Slice) =>
    sum + (page?.[2] ?? 0) + writes.filter(({ write }) => write.type === 'put').length;
  return new Map([...collectionsOf(outline)].map(([name, slices]) => [name, slices.reduce(add, 0)]));
}
