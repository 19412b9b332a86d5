import { equal, type Key, valueId } from 'rowdex';
import { type StoredRow, weigh } from 'rowdex/persist';
import { packColumn, unpackColumn } from './columns.ts';
import type { Page, PageKey } from './format.ts';

// Chromium moves a value of over 64 kB into a file of its own, which is slower to write and to read.
const FILE_BYTES = 65_536;
const PAGE_BYTES = 56_000;
const PAGE_ROWS = 1024;
// But only such a file gives its room back as soon as it is deleted, so the rows that can fill a disk get larger pages.
const LARGE_ROW_BYTES = 4000;
const LARGE_PAGE_BYTES = 256_000;

export interface Entry extends StoredRow {
  readonly written: number;
}

/**
 * Cuts rows in key order into pages of even size, so that a page that overflows splits in the middle. A row that
 * fills a page has it to itself.
 */
export function* toPages(collection: string, entries: readonly Entry[]): Generator<[Page, PageKey]> {
  const sizes = entries.map(({ row }) => weigh(Object.values(row)));
  const total = sizes.reduce((sum, size) => sum + shareOf(size), 0);
  const target = total / Math.ceil(total) - 1e-9;
  for (let start = 0, end = 0; start < entries.length; start = end) {
    let bytes = 0;
    for (let filled = 0; end < entries.length && filled < target && (filled += shareOf(sizes[end]!)) <= 1;) {
      bytes += sizes[end++]!;
    }
    const page = encodePage(entries.slice(start, end));
    yield [page, [collection, entries[start]!.key, end - start, Math.max(...page.written), bytes]];
  }
}

/** How much of a page a row of this size takes. */
function shareOf(bytes: number): number {
  if (bytes > FILE_BYTES) return 1;
  return Math.max(1 / PAGE_ROWS, bytes / (bytes > LARGE_ROW_BYTES ? LARGE_PAGE_BYTES : PAGE_BYTES));
}

/** About how many bytes a page takes. One of format 1 does not say, but the fewer its rows, the larger they are. */
export function bytesOf(page: PageKey): number {
  return page[4] ?? Math.max(PAGE_BYTES, 1_000_000 / page[2]);
}

/** Whether a page holds one row, which is too large to share it. */
export function isLoneRow(page: PageKey): boolean {
  return page[2] === 1 && bytesOf(page) > FILE_BYTES;
}

/** Whether a page is of format 1, and would gain by columns. A single row, which may be very large, would not. */
export function awaitsColumns(page: PageKey | undefined): boolean {
  return page?.length === 4 && page[2] > 1;
}

function encodePage(entries: readonly Entry[]): Page {
  const shapes: string[][] = [];
  const columns = new Map<string, unknown[]>();
  let shape = -1;
  /** The column of each of that shape's fields. */
  let targets: unknown[][] = [];
  const values = entries.map(({ row }) => {
    // Most rows have the shape of the one before.
    if (shape < 0 || !hasShape(row, shapes[shape]!)) {
      const names = Object.keys(row);
      shape = shapes.findIndex(known => equal(known, names));
      if (shape < 0) shape = shapes.push(names) - 1;
      targets = names.map(name => columns.get(name) ?? columns.set(name, []).get(name)!);
    }
    let field = 0;
    for (const name in row) targets[field++]!.push(row[name as keyof object]);
    return shape;
  });
  return {
    keys: packColumn(entries.map(entry => entry.key)),
    written: new Float64Array(entries.map(entry => entry.written)),
    shapes,
    values: packColumn(values),
    columns: new Map(Array.from(columns, ([name, column]) => [name, packColumn(column)])),
  };
}

function hasShape(row: object, names: readonly string[]): boolean {
  let field = 0;
  for (const name in row) if (name !== names[field++]) return false;
  return field === names.length;
}

/**
 * The rows of a page, or `undefined` if the value is not the page that its key describes.
 * @param wanted Has the `valueId` of the keys whose rows to make, if not all. The first is always made.
 */
export function decodePage(
  page: Page | undefined,
  [, , count]: PageKey,
  wanted?: Pick<Set<unknown>, 'has'>,
): Entry[] | undefined {
  try {
    const { written, shapes, columns = [] } = page!;
    const keys = unpackColumn(page!.keys) as readonly Key[];
    const rest = { values: unpackColumn(page!.values), next: 0 };
    const cursors = new Map(
      Array.from(columns, ([name, column]) => [name, { values: unpackColumn(column), next: 0 }]),
    );
    const sources = shapes.map(names => names.map(name => cursors.get(name) ?? rest));
    // Copies of a parsed object hold their fields inline, which saves memory, and take `__proto__` as plain data.
    const blanks = shapes.map((names): object =>
      JSON.parse(`{${names.map(name => `${JSON.stringify(name)}:null`)}}`),
    );

    const entries: Entry[] = [];
    keys.forEach((key, i) => {
      const shape = rest.values[rest.next++] as number;
      const names = shapes[shape]!;
      const from = sources[shape]!;
      const row: Record<string, unknown> | undefined =
        !wanted || i === 0 || wanted.has(valueId(key)) ? { ...blanks[shape] } : undefined;
      for (let field = 0; field < names.length; field++) {
        const source = from[field]!;
        if (row) row[names[field]!] = source.values[source.next];
        source.next++;
      }
      if (row) entries.push({ key, row, written: written[i]! });
    });
    const isUsedUp = [rest, ...cursors.values()].every(({ values, next }) => next === values.length);
    return isUsedUp && keys.length === count ? entries : undefined;
  } catch {
    return undefined;
  }
}
