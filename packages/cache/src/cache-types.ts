import type { Collection, Key } from 'rowdex';
import type { CacheEvent } from './events.ts';
import type { Ttl } from './expiry/lifetime.ts';
import type {
  GroupLookup,
  Loader,
  LoadOptions,
  LookupIndex,
  QueryLoader,
  QueryOptions,
  QueryResult,
  UniqueLookup,
} from './loading/types.ts';
import type { LiveOptions } from './options.ts';
import type { CacheStats } from './stats.ts';
import type { Source, WriteThrough, WriteThroughOptions } from './writing/types.ts';

/** A lifetime for the rows of one write, in place of the cache's own. */
export interface PutOptions<Row> {
  ttl?: Ttl<Row>;
  sliding?: boolean;
}

/** A collection with a policy. After `dispose()`, every call is `CLOSED`. */
export interface Cache<Row extends object, K extends Key = Key, Input = Row> {
  readonly collection: Collection<Row, K, Input>;

  /** The row, if it is in memory and its deadline has not passed. Counts as a use. O(1), watchable. */
  get(key: K | null | undefined): Row | undefined;
  // The plain key comes last, for code that infers the key's type from the method.
  get(key: K): Row | undefined;
  /** Like `get`, but neither a use nor a hit or miss. */
  peek(key: K | null | undefined): Row | undefined;
  peek(key: K): Row | undefined;
  /** Inserts or replaces a row and starts its lifetime. */
  put(row: Input, options?: PutOptions<Row>): Row;
  /** `put` for several rows, atomically. */
  putMany(rows: readonly Input[], options?: PutOptions<Row>): Row[];
  /** Stores `next(row)` and keeps the deadline. With no live row in memory, stores `next(undefined)` as `put` does. */
  upsert(key: K, next: (row: Row | undefined) => Input, options?: PutOptions<Row>): Row;
  /** Deletes a row from memory, storage and every query result. */
  delete(key: K): Row | undefined;
  /** Deletes the rows whose key starts so: in memory at once, in storage by the time this resolves. */
  deletePrefix(prefix: string | readonly (string | number)[]): Promise<void>;

  /** When the row expires, in ms since the epoch: `Infinity` for never, `undefined` with no such row. */
  expiresAt(key: K): number | undefined;
  /** Restarts the row's lifetime, or gives it a new one. False if there is no live row. */
  renew(key: K, ttl?: Ttl<Row>): boolean;
  /** Moves the row's deadline later by `ms`. False if there is no live row. */
  extend(key: K, ms: number): boolean;
  /** Removes every row whose deadline has passed, and returns how many. */
  sweep(): number;

  /** Keeps a key from eviction, though not from expiry, until the returned function is called. */
  pin(key: K): () => void;
  /** Changes limits, or turns caching on or off, with immediate effect. */
  configure(options: LiveOptions): void;

  /** The row from memory, else storage, else the loader. `undefined` if it does not exist. */
  load(key: K, options?: LoadOptions<Row, K>): Promise<Row | undefined>;
  /** `load` for several keys. Results keep the keys' positions. */
  loadMany(keys: readonly K[], options?: LoadOptions<Row, K>): Promise<(Row | undefined)[]>;
  /** Reads and loads through a unique index of the collection. */
  byUnique<Value>(index: LookupIndex<Row, Value>, load?: Loader<Row, Value>): UniqueLookup<Row, Value>;
  /** Loads all the rows of a value through a `hash` or `sorted` index of the collection. */
  byGroup<Value>(index: LookupIndex<Row, Value>, load?: Loader<Row, Value>): GroupLookup<Row, Value>;
  /** The result of a remote query, cached under `queryKey`, which is any plain data. */
  loadQuery(queryKey: unknown, load: QueryLoader<Row>, options?: QueryOptions): Promise<QueryResult<Row>>;
  /** The cached result, if it and all its rows are in memory. Not a use. Watchable. */
  peekQuery(queryKey: unknown): QueryResult<Row> | undefined;

  /** Drops a row from memory and storage, or the memory of its absence, so that the next load asks again. */
  invalidate(key: K): void;
  /** Drops the rows that match: in memory at once, in storage by the time this resolves. */
  invalidateWhere(matches: (row: Row) => boolean): Promise<void>;
  /** Forgets one query result. Its rows stay. */
  invalidateQuery(queryKey: unknown): void;
  /** Forgets the query results whose key matches, or all of them. */
  invalidateQueries(matches?: (queryKey: unknown) => boolean): void;
  /** Drops every row and result. */
  invalidateAll(): void;
  /** Rises with each invalidation. Watch it to learn when an answer that was not kept is worth asking for again. */
  generation(): number;

  /** Writes that go to `source` first, and whose answers the cache stores. */
  writeThrough<Draft = Row>(
    source: Source<Row, K, Draft>,
    options?: WriteThroughOptions<Row, Draft>,
  ): WriteThrough<Row, K, Draft>;

  /** Calls `listener` for each row that enters, changes or leaves. Returns the function that stops it. */
  subscribe(listener: (event: CacheEvent<Row, K>) => void): () => void;
  /** Watchable. */
  stats(): CacheStats;
  /** Sets the counters to zero. */
  resetStats(): void;
  /** Stops the timer and aborts open requests. The rows stay in the collection. */
  dispose(): void;
}
