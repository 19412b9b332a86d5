import { type Ordering, valueOrder } from './columns.ts';

/**
 * The order of entries that are given column by column, the keys last: their positions, sorted.
 * It is a stable radix sort by each column from last to first, so only distinct values are ever compared.
 */
export function sortedPositions({ columns, keyDesc }: Ordering, cells: readonly unknown[][]): Uint32Array {
  let positions: Uint32Array = new Uint32Array(cells[0]!.length).map((_, i) => i);
  for (let i = cells.length - 1; i >= 0; i--) {
    const { collation, desc = keyDesc } = columns[i] ?? {};
    const values = cells[i]!;
    const isNumeric = !collation && values.every(value => typeof value === 'number' && !Number.isNaN(value));
    const numbers = isNumeric ? (values as number[]) : ranksOf(values, valueOrder(collation));
    positions = sortByBytes(positions, sortableBytes(numbers, desc));
  }
  return positions;
}

/** Numbers that order as the values do. */
function ranksOf(values: readonly unknown[], order: (a: unknown, b: unknown) => number): number[] {
  const ranks = new Map<unknown, number>();
  for (const value of values) ranks.set(value, 0);
  let rank = 0;
  [...ranks.keys()].sort(order).forEach((value, i, distinct) => {
    if (i > 0 && order(distinct[i - 1], value) !== 0) rank++;
    ranks.set(value, rank);
  });
  return values.map(value => ranks.get(value)!);
}

/** Eight bytes for each number, the most significant first, that order as the numbers do. */
function sortableBytes(numbers: readonly number[], desc: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(numbers.length * 8));
  for (let i = 0, at = 0; i < numbers.length; i++, at += 8) {
    // Adding zero turns -0 into 0.
    view.setFloat64(at, (desc ? -numbers[i]! : numbers[i]!) + 0);
    // A double's bits order like an integer's once the sign is flipped, and for a negative one all the rest too.
    const high = view.getInt32(at);
    view.setInt32(at, high < 0 ? ~high : high ^ 0x80000000);
    if (high < 0) view.setInt32(at + 4, ~view.getInt32(at + 4));
  }
  return new Uint8Array(view.buffer);
}

function sortByBytes(positions: Uint32Array, bytes: Uint8Array): Uint32Array {
  const { length } = positions;
  const starts = new Uint32Array(257);
  let from = positions;
  let to: Uint32Array = new Uint32Array(length);
  for (let byte = 7; byte >= 0; byte--) {
    starts.fill(0);
    for (let i = 0; i < length; i++) starts[bytes[i * 8 + byte]! + 1]!++;
    // Whole numbers have most of their bytes in common.
    if (starts.includes(length)) continue;
    for (let digit = 1; digit < 256; digit++) starts[digit]! += starts[digit - 1]!;
    for (let i = 0; i < length; i++) to[starts[bytes[from[i]! * 8 + byte]!]!++] = from[i]!;
    [from, to] = [to, from];
  }
  return from;
}
