import type { Key } from '../values/key.ts';
import { type Column, type Ordering, valueOrder } from './columns.ts';

// These loops run once over very many rows, where `map` and `every` take several times as long.

/** Entries, column by column, with the keys last. */
export type Cells = readonly (readonly unknown[])[];

export function cellsOf(columns: readonly Column[], rows: readonly object[], keys: readonly Key[]): Cells {
  const cells = columns.map(({ get }) => {
    const values: unknown[] = rows.slice();
    for (let i = 0; i < rows.length; i++) values[i] = get(rows[i]!) ?? null;
    return values;
  });
  return [...cells, keys];
}

/**
 * The positions of the entries, in sorted order.
 * It is a stable radix sort by each column from last to first, so only distinct values are ever compared.
 */
export function sortedPositions({ columns, keyDesc }: Ordering, cells: Cells): Int32Array {
  let positions: Int32Array = new Int32Array(cells[0]!.length);
  for (let i = 0; i < positions.length; i++) positions[i] = i;
  for (let i = cells.length - 1; i >= 0; i--) {
    const { collation, desc = keyDesc } = columns[i] ?? {};
    const words = (!collation && wordsOf(cells[i]!)) || [ranksOf(cells[i]!, valueOrder(collation))];
    for (const word of words) positions = sortByWord(positions, word, desc);
  }
  return positions;
}

/** For numbers: integers that order as they do, the least significant first. */
function wordsOf(values: readonly unknown[]): Int32Array[] | undefined {
  const low = new Int32Array(values.length);
  let whole = 0;
  for (; whole < values.length; whole++) {
    const value = values[whole];
    if (typeof value !== 'number' || (value | 0) !== value) break;
    low[whole] = value;
  }
  if (whole === values.length) return [low];

  const high = new Int32Array(values.length);
  const bits = new DataView(new ArrayBuffer(8));
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value !== 'number' || Number.isNaN(value)) return undefined;
    // A double's bits rise with its size, so those of a negative one are inverted. Adding zero turns -0 into 0.
    bits.setFloat64(0, value + 0);
    const flip = value < 0 ? -1 : 0;
    high[i] = bits.getInt32(0) ^ (flip >>> 1);
    low[i] = bits.getInt32(4) ^ flip ^ 0x80000000;
  }
  return [low, high];
}

/** For any values: each one's place among the distinct ones. */
function ranksOf(values: readonly unknown[], order: (a: unknown, b: unknown) => number): Int32Array {
  const ids = new Map<unknown, number>();
  const word = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    let id = ids.get(values[i]);
    if (id === undefined) ids.set(values[i], (id = ids.size));
    word[i] = id;
  }
  const distinct = [...ids.keys()].sort(order);
  const ranks = new Int32Array(distinct.length);
  for (let i = 1, rank = 0; i < distinct.length; i++) {
    if (order(distinct[i - 1], distinct[i]) !== 0) rank++;
    ranks[ids.get(distinct[i])!] = rank;
  }
  for (let i = 0; i < word.length; i++) word[i] = ranks[word[i]!]!;
  return word;
}

function sortByWord(positions: Int32Array, word: Int32Array, desc: boolean): Int32Array {
  // Makes the words order as unsigned ones, upside down if descending.
  const flip = desc ? 0x7fffffff : 0x80000000;
  const varying = varyingBits(word);
  // Wider digits mean fewer passes, but more counters to clear in each.
  const width = positions.length > 4000 ? 12 : 6;
  const mask = (1 << width) - 1;
  let sorted = positions;
  for (let shift = 0; shift < 32; shift += width) {
    if ((varying >>> shift) & mask) sorted = sortByDigit(sorted, word, flip | 0, shift, mask);
  }
  return sorted;
}

function varyingBits(word: Int32Array): number {
  let bits = 0;
  for (let i = 1; i < word.length; i++) bits |= word[i]! ^ word[0]!;
  return bits;
}

function sortByDigit(
  from: Int32Array,
  word: Int32Array,
  flip: number,
  shift: number,
  mask: number,
): Int32Array {
  const starts = new Int32Array(mask + 2);
  const to = new Int32Array(from.length);
  for (let i = 0; i < word.length; i++) starts[(((word[i]! ^ flip) >>> shift) & mask) + 1]!++;
  for (let digit = 1; digit <= mask; digit++) starts[digit]! += starts[digit - 1]!;
  for (let i = 0; i < from.length; i++) to[starts[((word[from[i]!]! ^ flip) >>> shift) & mask]!++] = from[i]!;
  return to;
}
