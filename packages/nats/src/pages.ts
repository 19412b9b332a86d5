import { applyWrite } from 'rowdex/persist';
import type { Line, Page } from './format.ts';
import { type Edits, type Ledger, type Shelf, sumOf } from './ledger.ts';
import type { Log } from './log.ts';
import { AT_ONCE, download, inGroups } from './parts.ts';
import type { Stream } from './stream.ts';

const EMPTY: Shelf = { pages: [], edits: new Map() };

/** The position of the page for a key. The first page also takes the keys before its own. */
export function pageIndex(pages: readonly Page[], key: string): number {
  let [low, high] = [0, pages.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (pages[middle]!.from <= key) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The rows of these pages under these edits, by key. */
export async function readLines(
  stream: Stream,
  pages: readonly Page[],
  edits: readonly (readonly [string, Edits])[],
): Promise<Map<string, Line>> {
  const lines = new Map<string, Line>();
  for (const [page] of await inGroups(pages, ({ parts }) => download<Line[]>(stream, parts))) {
    for (const line of page) lines.set(line[0], line);
  }
  for (const [key, writes] of edits) {
    const fields = writes.reduce((row, { write }) => applyWrite(row, write), lines.get(key)?.[2]);
    if (fields) lines.set(key, [key, writes.at(-1)!.clock, fields]);
    else lines.delete(key);
  }
  return lines;
}

export function getLines(
  stream: Stream,
  read: Log['read'],
  name: string,
  keys: readonly string[],
): Promise<Map<string, Line>> {
  return read(({ shelves }) => {
    const { pages, edits } = shelves.get(name) ?? EMPTY;
    const wanted = new Set(keys.flatMap(key => pages[pageIndex(pages, key)] ?? []));
    const edited = keys.flatMap(key => (edits.has(key) ? [[key, edits.get(key)!] as const] : []));
    return readLines(stream, [...wanted], edited);
  });
}

/** Every row, a range of keys at a time. Each step reads the newest root, so compactions cannot starve a slow reader. */
export async function* allLines(stream: Stream, read: Log['read'], name: string): AsyncGenerator<Line[]> {
  async function step(from: string, { shelves }: Ledger): Promise<[Line[], string | undefined]> {
    const { pages, edits } = shelves.get(name) ?? EMPTY;
    const first = pageIndex(pages, from);
    const until = pages[first + AT_ONCE]?.from;
    const isInRange = ([key]: readonly [string, ...unknown[]]): boolean =>
      key >= from && (!until || key < until);
    const lines = await readLines(stream, pages.slice(first, first + AT_ONCE), [...edits].filter(isInRange));
    return [[...lines.values()].filter(isInRange), until];
  }
  for (let from: string | undefined = ''; from !== undefined;) {
    const [lines, until]: [Line[], string | undefined] = await read(step.bind(undefined, from));
    yield lines;
    from = until;
  }
}

/** The rows that were written last. Pages are in the order of their keys, so it reads them all. */
export async function recentLines(chunks: AsyncIterable<Line[]>, count: number): Promise<Line[]> {
  const newest = (lines: Line[]): Line[] => lines.sort((a, b) => b[1] - a[1]).slice(0, count);
  let kept: Line[] = [];
  for await (const lines of chunks) {
    for (const line of lines) kept.push(line);
    if (kept.length > 2 * count) kept = newest(kept);
  }
  return newest(kept);
}

/** About how many rows, without reading a page. Never 0 if there may be one. */
function countOf({ pages, edits }: Shelf): number {
  const counts = { put: 0, patch: 0, delete: 0 };
  for (const [first] of edits.values()) counts[first!.write.type]++;
  return counts.put + Math.max(sumOf(pages, 'rows') - counts.delete, Math.min(pages.length, 1));
}

export function sizesOf({ shelves }: Ledger): Map<string, number> {
  const sizes = Array.from(shelves, ([name, shelf]) => [name, countOf(shelf)] as const);
  return new Map(sizes.filter(([, size]) => size > 0));
}
