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
    yield [page, [collection, page.keys[0]!, end - start, page.written.reduce((a, b) => Math.max(a, b))]];
  }
}

function encodePage(entries: readonly Entry[]): Page {
  const shapes: string[][] = [];
  const values: unknown[] = [];
  const written = new Float64Array(entries.length);
  let shape = -1;
  const keys = entries.map(({ key, row, written: when }, i) => {
    const start = values.length;
    if (!appendRow(values, row, shape, shapes[shape])) {
      values.length = start;
      const fields = Object.keys(row);
      shape = shapes.findIndex(known => equal(known, fields));
      if (shape < 0) shape = shapes.push(fields) - 1;
      appendRow(values, row, shape, fields);
    }
    written[i] = when;
    return key;
  });
  return { keys, written, shapes, values };
}

/** Appends a row on the guess that it has these fields, as the row before it had, and says whether it does. */
function appendRow(
  values: unknown[],
  row: object,
  shape: number,
  fields: readonly string[] | undefined,
): boolean {
  if (!fields) return false;
  let count = 0;
  values.push(shape);
  for (const name in row) {
    if (name !== fields[count++]) return false;
    values.push(row[name as keyof object]);
  }
  return count === fields.length;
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
