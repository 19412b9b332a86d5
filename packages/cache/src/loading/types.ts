import type { Key } from 'rowdex';
import type { Ttl } from '../expiry/lifetime.ts';

type Answer<T> = T | PromiseLike<T>;

/** Fetches the rows that exist for some keys or index values, in any order. */
export type Loader<Row, Value = Key> = (values: Value[], signal: AbortSignal) => Answer<readonly Row[]>;

/** Options of one load. */
export interface LoadOptions<Row, Value = Key> {
  /** Stops this caller's wait. The request is aborted once no caller is left. */
  signal?: AbortSignal;
  /** A loader in place of the usual one. */
  load?: Loader<Row, Value>;
  /** A lifetime for the rows that this call fetches. */
  ttl?: Ttl<Row>;
  /** Asks the loader even if the answer is cached. */
  refresh?: boolean;
}

/** What a lookup needs of a `unique`, `hash` or `sorted` handle. */
export interface LookupIndex<Row, Value> {
  readonly collection: { readonly name: string };
  valuesOf(row: Row): unknown[];
  eq(value: Value): { all(): Row[] };
}

/** The cache, read through a unique index. */
export interface UniqueLookup<Row, Value> {
  /** The live row in memory. Counts as a use of it. Watchable. */
  get(value: Value): Row | undefined;
  load(value: Value, options?: LoadOptions<Row, Value>): Promise<Row | undefined>;
  /** Results keep the values' positions. */
  loadMany(values: readonly Value[], options?: LoadOptions<Row, Value>): Promise<(Row | undefined)[]>;
  /** Drops the row that has this value: in memory at once, in storage by the time this resolves. */
  invalidate(value: Value): Promise<void>;
}

/** The cache, read through an index whose values have many rows each. */
export interface GroupLookup<Row, Value> {
  /** All the rows that have this value, in index order. */
  load(value: Value, options?: LoadOptions<Row, Value>): Promise<Row[]>;
  /** Results keep the values' positions. */
  loadMany(values: readonly Value[], options?: LoadOptions<Row, Value>): Promise<Row[][]>;
  /** Whether memory holds all the rows that have this value. */
  isComplete(value: Value): boolean;
  /** Drops the rows that have this value: in memory at once, in storage by the time this resolves. */
  invalidate(value: Value): Promise<void>;
}

/** Runs a remote query. `total` counts the matches on all pages, and defaults to the number of rows. */
export type QueryLoader<Row> = (
  signal: AbortSignal,
) => Answer<readonly Row[] | { readonly rows: readonly Row[]; readonly total?: number }>;

/** Options of one query load. */
export interface QueryOptions {
  /** Stops this caller's wait. The request is aborted once no caller is left. */
  signal?: AbortSignal;
  /** How long this result lives, in place of `queryTtl`. */
  ttl?: number;
  /** Runs the query even if its result is cached. */
  refresh?: boolean;
}

/** The rows of a remote query, in its order, each as it is now. */
export interface QueryResult<Row> {
  readonly rows: readonly Row[];
  readonly total: number;
}
