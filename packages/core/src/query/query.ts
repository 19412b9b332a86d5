import type { Collection } from '../db/collection.ts';
import type { Field } from '../rows/selector.ts';
import type { Collation } from '../trees/columns.ts';
import type { Edit } from '../values/edit.ts';
import type { Key } from '../values/key.ts';
import type { ValueAt } from '../values/path.ts';
import type { Filter } from './filter-types.ts';

/** The way a sort field runs. */
export type Direction = 'asc' | 'desc';

/** What may follow the field in `orderBy`. */
export type OrderOptions<Row, By> =
  | [direction?: Direction, collation?: Collation<SortValue<Row, By>>]
  | [collation: Collation<SortValue<Row, By>>];

type SortValue<Row, By> = NonNullable<By extends (row: never) => infer Value ? Value : ValueAt<Row, By>>;

/** How a query was answered. */
export interface Explanation {
  /** The index that served it, or `null` for none. */
  index: string | null;
  /** How many rows it looked at. */
  examined: number;
  /** Whether the rows had to be sorted, because the index did not give their order. */
  sorted: boolean;
}

/**
 * An immutable description of some rows. Every read runs it afresh, returns a snapshot and can be watched.
 * As in SQL, filters apply first, then the order, the cursor, the offset and the limit, however they were chained.
 */
export interface Query<Row extends object, K extends Key = Key> {
  readonly collection: Collection<Row, K>;
  /** Narrows to the rows that also pass this filter. */
  where(filter: Filter<Row>): Query<Row, K>;
  /** Sorts by a field; called again, by the next. Ties break by key, in the last field's direction. */
  orderBy<const By extends Field<Row>>(field: By, ...options: OrderOptions<Row, By>): Query<Row, K>;
  reverse(): Query<Row, K>;
  /** Skips rows. O(log n) when an index gives the order. */
  offset(rows: number): Query<Row, K>;
  limit(rows: number): Query<Row, K>;
  /** Starts past this row's place in the order, whether or not the row still exists. */
  after(row: Row): Query<Row, K>;
  /** The rows of either query, in this one's `orderBy`, or else by key. */
  union(other: Query<Row>): Query<Row, K>;
  /** The rows of both queries, in this one's order. */
  intersect(other: Query<Row>): Query<Row, K>;
  all(): Row[];
  /** Watched, it does not wake for an edit that keeps the rows and their order. */
  keys(): K[];
  first(): Row | undefined;
  /** The only row. Otherwise `NOT_FOUND` or `NOT_UNIQUE`. */
  one(): Row;
  /** The length of `all()`. O(log n) when an index serves the whole filter. */
  count(): number;
  /** The row's position in `all()`, or -1. O(log n) when an index gives the order. */
  indexOf(key: K): number;
  /** Edits every row, all or none, and returns how many matched. */
  update(edit: Edit<Row>): number;
  /** Deletes every row, and returns how many. */
  delete(): number;
  /** Runs the query and tells how. */
  explain(): Explanation;
}
