import { equal } from 'rowdex';
import { type StoredRow, weigh } from 'rowdex/persist';
import type { Page, PageKey } from './format.ts';

export interface Entry extends StoredRow {
  readonly written: number;
}

/** Cuts rows in key order into pages of even size, so that a page that overflows splits in the middle. A large row has its own. */
export function* toPages(collection: string, entries: readonly Entry[]): Generator<[Page, PageKey]> {
  // Chromium moves a value of over 64 kB into a file of its own, which is slower to write and to read.
  const PAGE_BYTES = 56_000;
  const PAGE_ROWS = 512;
  const shares = entries.map(({ row }) =>
    Math.min(1, Math.max(1 / PAGE_ROWS, weigh(Object.values(row)) / PAGE_BYTES)),
  );
  const total = shares.reduce((sum, share) => sum + share, 0);
  const target = total / Math.ceil(total);
  for (let start = 0, end = 0; start < entries.length; start = end) {
    for (let filled = 0; end < entries.length && filled < target - 1e-9 && (filled += shares[end]!) <= 1;)
      end++;
    const page = encodePage(entries.slice(start, end));
    yield [page, [collection, page.keys[0]!, end - start, Math.max(...page.written)]];
  }
}

function encodePage(entries: readonly Entry[]): Page {
  const shapes: string[][] = [];
  const values: unknown[] = [];
  let shape = -1;
  for (const { row } of entries) {
    // Most rows have the shape of the one before.
    if (shape < 0 || !hasShape(row, shapes[shape]!)) {
      const names = Object.keys(row);
      shape = shapes.findIndex(known => equal(known, names));
      if (shape < 0) shape = shapes.push(names) - 1;
    }
    values.push(shape);
    for (const name in row) values.push(row[name as keyof object]);
  }
  const written = new Float64Array(entries.map(entry => entry.written));
  return { keys: entries.map(entry => entry.key), written, shapes, values };
}

function hasShape(row: object, names: readonly string[]): boolean {
  let field = 0;
  for (const name in row) if (name !== names[field++]) return false;
  return field === names.length;
}

/** The rows of a page, or `undefined` if the value is not the page that its key describes. */
export function decodePage(page: Page | undefined, [, , count]: PageKey): Entry[] | undefined {
  try {
    const { keys, written, shapes, values } = page!;
    // Copies of a parsed object hold their fields inline, which saves memory, and take `__proto__` as plain data.
    const blanks = shapes.map((shape): object =>
      JSON.parse(`{${shape.map(name => `${JSON.stringify(name)}:null`)}}`),
    );
    let next = 0;
    const entries = keys.map((key, i) => {
      const shape = values[next++] as number;
      const row: Record<string, unknown> = { ...blanks[shape] };
      for (const name of shapes[shape]!) row[name] = values[next++];
      return { key, row, written: written[i]! };
    });
    return entries.length === count && next === values.length ? entries : undefined;
  } catch {
    return undefined;
  }
}
