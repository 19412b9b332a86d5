import type { Key } from '../values/key.ts';
import { type Column, type Ordering, valueOrder } from './columns.ts';

// These loops run once over very many rows. `map` takes several times as long there, and so does a second
// loop in one function, which the engine has to compile anew when it gets to it.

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
  const { length } = cells[0]!;
  /** What to sort by next, by position. */
  const word = new Int32Array(length);
  let spare: Int32Array = new Int32Array(length);
  let positions = identity(length);
  const sortByWord = (desc: boolean): void => {
    // Makes the words order as unsigned ones, upside down if descending.
    const flip = desc ? 0x7fffffff : ~0x7fffffff;
    const varying = isSorted(positions, word, desc) ? 0 : varyingBits(word);
    // Wider digits mean fewer passes, but more counters to clear in each.
    const width = length > 2000 ? 12 : 6;
    const mask = (1 << width) - 1;
    for (let shift = 0; shift < 32; shift += width) {
      if (((varying >>> shift) & mask) === 0) continue;
      // The count of each digit becomes the place where its positions begin.
      const starts = countDigits(word, flip, shift, mask);
      for (let digit = mask, end = length; digit >= 0; digit--) starts[digit] = end -= starts[digit]!;
      scatter(positions, spare, word, flip, shift, mask, starts);
      [positions, spare] = [spare, positions];
    }
  };
  for (let i = cells.length - 1; i >= 0; i--) {
    const { collation, desc = keyDesc } = columns[i] ?? {};
    const values = cells[i]!;
    if (collation || !fillWhole(word, values)) {
      if (!collation && fillBits(word, values, 4)) {
        sortByWord(desc);
        fillBits(word, values, 0);
      } else {
        fillRanks(word, values, valueOrder(columns[i]));
      }
    }
    sortByWord(desc);
  }
  return positions;
}

/** Takes the values as they are, if all are 32-bit integers. */
function fillWhole(word: Int32Array, values: readonly unknown[]): boolean {
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value !== 'number' || (value | 0) !== value) return false;
    word[i] = value;
  }
  return true;
}

/** Takes the high (0) or the low (4) half of each double, if all values are numbers other than NaN. */
function fillBits(word: Int32Array, values: readonly unknown[], half: 0 | 4): boolean {
  const bits = new DataView(new ArrayBuffer(8));
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value !== 'number' || Number.isNaN(value)) return false;
    // A double's bits rise with its size, so those of a negative one are inverted. Adding zero turns -0 into 0.
    bits.setFloat64(0, value + 0);
    const flip = value < 0 ? -1 : 0;
    word[i] = bits.getInt32(half) ^ (half ? flip ^ 0x80000000 : flip >>> 1);
  }
  return true;
}

/** Takes each value's place among the distinct ones. */
function fillRanks(
  word: Int32Array,
  values: readonly unknown[],
  order: (a: unknown, b: unknown) => number,
): void {
  const ids = fillIds(word, values);
  const distinct = [...ids.keys()].sort(order);
  const ranks = new Int32Array(distinct.length);
  for (let i = 1, rank = 0; i < distinct.length; i++) {
    if (order(distinct[i - 1], distinct[i]) !== 0) rank++;
    ranks[ids.get(distinct[i])!] = rank;
  }
  translate(word, ranks);
}

function fillIds(word: Int32Array, values: readonly unknown[]): Map<unknown, number> {
  const ids = new Map<unknown, number>();
  for (let i = 0; i < values.length; i++) {
    // Equal values often come in runs, and comparing two strings is cheaper than hashing one.
    let id = i > 0 && values[i] === values[i - 1] ? word[i - 1] : ids.get(values[i]);
    if (id === undefined) ids.set(values[i], (id = ids.size));
    word[i] = id;
  }
  return ids;
}

function translate(word: Int32Array, table: Int32Array): void {
  for (let i = 0; i < word.length; i++) word[i] = table[word[i]!]!;
}

function identity(length: number): Int32Array {
  const positions = new Int32Array(length);
  for (let i = 0; i < length; i++) positions[i] = i;
  return positions;
}

function isSorted(positions: Int32Array, word: Int32Array, desc: boolean): boolean {
  for (let i = 1; i < positions.length; i++) {
    const rise = word[positions[i]!]! - word[positions[i - 1]!]!;
    if (desc ? rise > 0 : rise < 0) return false;
  }
  return true;
}

function varyingBits(word: Int32Array): number {
  let bits = 0;
  for (let i = 1; i < word.length; i++) bits |= word[i]! ^ word[0]!;
  return bits;
}

function countDigits(word: Int32Array, flip: number, shift: number, mask: number): Int32Array {
  const counts = new Int32Array(mask + 1);
  for (let i = 0; i < word.length; i++) counts[((word[i]! ^ flip) >>> shift) & mask]!++;
  return counts;
}

function scatter(
  from: Int32Array,
  to: Int32Array,
  word: Int32Array,
  flip: number,
  shift: number,
  mask: number,
  starts: Int32Array,
): void {
  for (let i = 0; i < from.length; i++) to[starts[((word[from[i]!]! ^ flip) >>> shift) & mask]!++] = from[i]!;
}
