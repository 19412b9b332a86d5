import { compare, type Key } from 'rowdex';
import { type StoredRow, weigh } from 'rowdex/persist';
import { packColumn, unpackColumn } from './columns.ts';
import type { Page, PageKey, StoredPage } from './format.ts';

// Chromium moves a value of over 64 kB into a file of its own, which is slower to write and to read.
const PAGE_BYTES = 56_000;
const PAGE_ROWS = 1024;
// But only such a file gives its room back as soon as it is deleted, so the rows that can fill a disk get larger pages.
const LARGE_ROW_BYTES = 4000;
const LARGE_PAGE_BYTES = 256_000;

export interface Entry extends StoredRow {
  readonly written: number;
}

/** A page's rows in key order, each at the index of its key and of when it was written. */
export interface PageRows {
  readonly keys: ArrayLike<Key>;
  readonly written: ArrayLike<number>;
  readonly rows: object[];
}

/**
 * Cuts rows in key order into pages of even size, so that a page that overflows splits in the middle. A row that
 * fills a page has it to itself.
 */
export function* toPages(collection: string, entries: readonly Entry[]): Generator<[Page, PageKey]> {
  const sizes = sizesOf(entries);
  const total = sizes.reduce((sum, size) => sum + shareOf(size), 0);
  const target = total / Math.ceil(total) - 1e-9;
  for (let start = 0, end = 0; start < entries.length; start = end) {
    let [filled, bytes, newest] = [0, 0, 0];
    for (; end < entries.length && filled < target && (filled += shareOf(sizes[end]!)) <= 1; end++) {
      bytes += sizes[end]!;
      newest = Math.max(newest, entries[end]!.written);
    }
    yield [
      encodePage(entries.slice(start, end)),
      [collection, entries[start]!.key, end - start, newest, bytes],
    ];
  }
}

/** How much of a page a row of this size takes. */
function shareOf(bytes: number): number {
  return Math.min(
    1,
    Math.max(1 / PAGE_ROWS, bytes / (bytes > LARGE_ROW_BYTES ? LARGE_PAGE_BYTES : PAGE_BYTES)),
  );
}

/** About how many bytes a page takes. One of format 1 does not say, and is taken to be full. */
export function bytesOf(page: PageKey | undefined): number {
  return page?.[4] ?? PAGE_BYTES;
}

/** About how many bytes each row takes in a page, where it shares the names of the row before it. */
function sizesOf(entries: readonly Entry[]): number[] {
  const names: string[] = [];
  return entries.map(({ row }) => {
    let size = 8;
    let i = 0;
    for (const name in row) {
      if (names[i] !== name) size += (names[i] = name).length;
      size += weigh(row[name as keyof object]);
      i++;
    }
    return size;
  });
}

function encodePage(entries: readonly Entry[]): Page {
  const columns = new Map<string, unknown[]>();
  const shapes = new Map<string, number>();
  // The shape of the row before, which is most often that of the next.
  let shape = 0;
  let names: string[] | undefined;
  let targets: unknown[][] = [];

  const shapeOf = entries.map(({ row }) => {
    if (!names || !hasShape(row, names)) {
      names = Object.keys(row);
      targets = names.map(name => columns.get(name) ?? columns.set(name, []).get(name)!);
      const text = JSON.stringify(names);
      shape = shapes.get(text) ?? shapes.set(text, shapes.size).size - 1;
    }
    let i = 0;
    for (const name in row) targets[i++]!.push(row[name as keyof object]);
    return shape;
  });

  const keys = entries.map(entry => entry.key);
  const keyField = [...columns].find(([, values]) => keys.every((key, i) => Object.is(key, values[i])));
  return {
    keys: keyField?.[0] ?? packColumn(keys),
    written: new Float64Array(entries.map(entry => entry.written)),
    shapes: `[${[...shapes.keys()]}]`,
    ...(shapes.size > 1 && { shapeOf: new Uint16Array(shapeOf) }),
    columns: new Map(Array.from(columns, ([name, values]) => [name, packColumn(values)])),
  };
}

function hasShape(row: object, names: readonly string[]): boolean {
  let i = 0;
  for (const name in row) if (name !== names[i++]) return false;
  return i === names.length;
}

/** Values, and how many of them rows have taken. */
interface Cursor {
  readonly values: ArrayLike<unknown>;
  next: number;
}

/**
 * The rows of a page of either format, or `undefined` if the value is not the page that its key describes.
 * @param wanted Keys in order. Only their rows are made, with holes for the others.
 */
export function decodePage(
  page: StoredPage,
  [, , count]: PageKey,
  wanted?: readonly Key[],
): PageRows | undefined {
  try {
    const cursors = new Map<string, Cursor>();
    // Format 1 has all the values in one list, each row's after the index of its shape.
    const flat = 'values' in page! ? { values: page.values, next: 0 } : undefined;
    const { keys: keyColumn, shapes, shapeOf, columns = [], written } = page as Page;
    for (const [name, column] of columns) cursors.set(name, { values: unpackColumn(column), next: 0 });
    const keys = (
      typeof keyColumn === 'string' ? cursors.get(keyColumn)!.values : unpackColumn(keyColumn)
    ) as Key[];
    const layouts = ((flat ? shapes : JSON.parse(shapes)) as string[][]).map(names => ({
      names,
      sources: names.map(name => flat ?? cursors.get(name)!),
      // Copies of a parsed object hold their fields inline, which saves memory, and take `__proto__` as plain data.
      blank: JSON.parse(`{${names.map(name => `${JSON.stringify(name)}:null`)}}`) as object,
    }));

    const rows: object[] = [];
    for (let i = 0, next = 0; i < count; i++) {
      while (wanted && next < wanted.length && compare(wanted[next], keys[i]) < 0) next++;
      const layout = layouts[flat ? (flat.values[flat.next++] as number) : shapeOf ? shapeOf[i]! : 0]!;
      if (!wanted || compare(wanted[next], keys[i]) === 0) rows[i] = takeRow(layout);
      else for (const source of layout.sources) source.next++;
    }
    const isWhole = (flat ? [flat] : [...cursors.values()]).every(
      ({ values, next }) => next === values.length,
    );
    return isWhole && keys.length === count && written.length === count ? { keys, written, rows } : undefined;
  } catch {
    return undefined;
  }
}

function takeRow({ names, sources, blank }: { names: string[]; sources: Cursor[]; blank: object }): object {
  const row: Record<string, unknown> = { ...blank };
  for (let i = 0; i < names.length; i++) {
    const source = sources[i]!;
    row[names[i]!] = source.values[source.next++];
  }
  return row;
}
