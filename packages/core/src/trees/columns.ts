import type { Key } from '../values/key.ts';
import { elementsOf } from '../values/kinds.ts';
import { compare, Edge, typeRank } from '../values/order.ts';
import type { Getter } from '../values/path.ts';
import type { CompareAt, Entry } from './b-tree.ts';

/** Another order for values of one type: a collator orders strings, a comparator any two values. */
export type Collation<Value = never> = Pick<Intl.Collator, 'compare'> | ((a: Value, b: Value) => number);

/** One sort field of an index or a query. */
export interface Column {
  readonly name: string;
  readonly get: Getter;
  readonly desc: boolean;
  /** Whether each element of the value gets an entry of its own. */
  readonly each: boolean;
  readonly collation: Collation | undefined;
  /** Whether missing values count as the highest instead of the lowest. */
  readonly missingHigh: boolean;
}

/** Columns, and the direction of the key that breaks their ties. */
export interface Ordering {
  readonly columns: readonly Column[];
  readonly keyDesc: boolean;
}

export function orderingOf(columns: readonly Column[]): Ordering {
  return { columns, keyDesc: columns[columns.length - 1]?.desc ?? false };
}

/** The ascending order of one column's values. Types keep their places under any collation. */
export function valueOrder(column?: Column): (a: unknown, b: unknown) => number {
  const order = collated(column?.collation);
  if (!column?.missingHigh) return order;
  return (a, b) => +((a ?? null) === null) - +((b ?? null) === null) || order(a, b);
}

function collated(collation: Collation | undefined): (a: unknown, b: unknown) => number {
  if (!collation) return compare;
  return (a, b) => {
    if (typeof collation !== 'function') {
      return typeof a === 'string' && typeof b === 'string' ? collation.compare(a, b) : compare(a, b);
    }
    const isOrdinary = a !== null && a !== undefined && !(a instanceof Edge) && typeRank(a) === typeRank(b);
    return isOrdinary ? collation(a as never, b as never) || 0 : compare(a, b);
  };
}

export function entryOrder({ columns, keyDesc }: Ordering): CompareAt {
  const signs = [...columns.map(column => (column.desc ? -1 : 1)), keyDesc ? -1 : 1];
  const orders = [...columns.map(valueOrder), compare];
  const isCollated = columns.some(column => column.collation);
  return (probe, cells, at) => {
    for (let i = 0; i < probe.length; i++) {
      const a = probe[i];
      const b = cells[at + i];
      // Searches spend their time here, so the two common types are settled without a call.
      if (!isCollated) {
        if (typeof a === 'number' && typeof b === 'number') {
          if (a === b) continue;
          if (a < b) return -signs[i]!;
          if (a > b) return signs[i]!;
        } else if (typeof a === 'string' && typeof b === 'string') {
          if (a === b) continue;
          return a < b ? -signs[i]! : signs[i]!;
        }
      }
      const order = orders[i]!(a, b);
      if (order) return order * signs[i]!;
    }
    return 0;
  };
}

/** The row's entry under columns that have no `each`. */
export function entryOf(columns: readonly Column[], row: object, key: Key): Entry {
  // oxlint-disable-next-line no-new-array
  const entry = new Array<unknown>(columns.length + 1);
  for (let i = 0; i < columns.length; i++) entry[i] = columns[i]!.get(row) ?? null;
  entry[columns.length] = key;
  return entry;
}

/** Every combination of the row's values, repeats included. A missing array counts as one missing value. */
export function tuplesOf(columns: readonly Column[], row: object): unknown[][] {
  let tuples: unknown[][] = [[]];
  for (const column of columns) {
    const value = column.get(row) ?? null;
    const values = column.each && value !== null ? elementsOf(value) : [value];
    tuples = tuples.flatMap(tuple => values.map(item => [...tuple, item ?? null]));
  }
  return tuples;
}
