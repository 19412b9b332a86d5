import type { Recipe } from '../indexes/define.ts';
import type { ReadonlyHandle } from '../indexes/readonly-handle.ts';
import type { Filter } from '../query/filter-types.ts';
import type {
  Direction,
  Guard,
  Having,
  NarrowedQuery,
  OrderOptions,
  Query,
  ReadonlyQuery,
  RowOf,
  SortValue,
} from '../query/query.ts';
import type { Change } from '../rows/changes.ts';
import type { Field, Sorting } from '../rows/selector.ts';
import type { Edit } from '../values/edit.ts';
import type { Key } from '../values/key.ts';
import type { Db } from './db.ts';

/** An index of a collection, as `indexes()` lists it. */
export interface IndexInfo {
  /** The recipe as it was written, such as `sorted(country, population)`. `explain` uses the same name. */
  readonly name: string;
  readonly handle: object;
}

/** Rows from outside the app, for `Collection.accept`. */
export interface Incoming<Row> {
  put?: readonly Row[];
  /** Applied before `put`. */
  delete?: readonly Key[];
  /** Says that nothing else holds these objects, so that they are frozen in place instead of copied. */
  owned?: boolean;
}

/** The reads of a collection, each of which can be watched. A derived collection has no more than these. */
export interface ReadonlyCollection<out Row extends object, out K extends Key = Key> extends Iterable<Row> {
  readonly name: string;
  readonly db: Db;
  /** The fields that make up the key, unless a function computes it. */
  readonly keyFields: readonly string[] | undefined;
  /** The number of rows in memory. */
  readonly size: number;
  keyOf(row: Row): K;

  /** O(1). `null` and `undefined`, as in an empty foreign key, are absent keys. */
  get(key: K | null | undefined): Row | undefined;
  // The plain key comes last, for code that infers the key's type from the method.
  get(key: K): Row | undefined;
  /** One place for each key, with `undefined` for an absent one. */
  getMany(keys: Iterable<K | null | undefined>): (Row | undefined)[];
  getMany(keys: Iterable<K>): (Row | undefined)[];
  has(key: K | null | undefined): boolean;
  has(key: K): boolean;
  /** A snapshot in key order. */
  all(): Row[];
  /** A snapshot in key order. */
  keys(): K[];

  /** Calls the listener with this collection's part of each commit. Returns a function that unsubscribes. */
  subscribe(listener: (changes: readonly Change<Row, K>[]) => void): () => void;

  /** All rows, in key order. */
  query(): ReadonlyQuery<Row, K>;
  /** The rows that pass this type guard, with its type. */
  where<Narrow extends Row, Erased extends never = never>(
    guard: Guard<Row, Narrow> | NoInfer<Erased>,
  ): ReadonlyQuery<Narrow, K>;
  /** The rows that pass this filter. */
  where<Erased extends never = never>(filter: Filter<Row> | NoInfer<Erased>): ReadonlyQuery<Row, K>;
  where<Fields>(this: Having<Fields>, filter: NoInfer<Filter<Fields>>): ReadonlyQuery<Row, K>;
  where<Self extends { query(): unknown }>(
    this: Self,
    filter: Filter<RowOf<Self>>,
  ): ReturnType<Self['query']>;
  where<Erased extends never = never>(filter: Filter<Row> | NoInfer<Erased>): ReadonlyQuery<Row, K>;
  orderBy<const By extends Field<Row>>(
    field: By,
    options: Sorting<SortValue<Row, By>>,
  ): ReadonlyQuery<Row, K>;
  orderBy<const By extends Field<Row>>(
    field: By,
    direction?: Direction,
    options?: Sorting<SortValue<Row, By>>,
  ): ReadonlyQuery<Row, K>;
  /** The rows whose key starts with this string, or with these parts. O(log n). */
  prefix(start: string | readonly (string | number)[]): ReadonlyQuery<Row, K>;

  /** Not for calling: it makes `index` overloaded, which `Erased` needs. */
  index(recipe: never, none: never): unknown;
  /** Builds an index of the rows and keeps it current. If a row is refused, nothing changes. */
  index<Handle extends object, Erased extends never = never>(
    recipe: Recipe<Row, Handle, K> | NoInfer<Erased>,
  ): ReadonlyHandle<Handle>;
  /** Removes an index. Its handle then throws `INVALID_INDEX`; queries carry on without it. */
  dropIndex(handle: object): void;
  indexes(): IndexInfo[];
}

/**
 * Rows by key. Every read can be watched. Every write is atomic, and stores a deeply frozen copy.
 * `Input` is what a write takes, where a schema or `autoKey` makes that differ from what is stored.
 */
export interface Collection<
  Row extends object,
  K extends Key = Key,
  Input = NoInfer<Row>,
> extends ReadonlyCollection<Row, K> {
  /** Returns the stored row. `DUPLICATE_KEY` if the key exists. */
  insert(row: Input): Row;
  insertMany(rows: Iterable<Input>): Row[];
  /** Inserts or replaces. */
  put(row: Input): Row;
  /** Of rows with equal keys, the last wins. */
  putMany(rows: Iterable<Input>): Row[];
  /** Returns the new row. `NOT_FOUND` if there is none. The key cannot change. */
  update(key: K, edit: Edit<Row>): Row;
  updateMany(keys: Iterable<K>, edit: Edit<Row>): Row[];
  /** The row with this key, which `make` supplies if there is none. */
  getOrInsert(key: K, make: (key: K) => Input): Row;
  /** Moves a row to a key that is free. */
  rekey(from: K, to: K): Row;
  /** Returns the removed row, if it was in memory. */
  delete(key: K): Row | undefined;
  /** Returns how many of the rows were in memory. */
  deleteMany(keys: Iterable<K>): number;
  clear(): void;
  /** Makes the collection equal to these rows, changing only what differs. */
  replaceAll(rows: Iterable<Input>): void;
  /**
   * For extensions: takes in rows from storage, a tab or a server. Neither the schema nor an index can refuse
   * them. Call it in a transaction that names their origin.
   */
  accept(incoming: Incoming<Row>): void;

  query(): Query<Row, K>;
  where<Narrow extends Row>(guard: Guard<Row, Narrow>): NarrowedQuery<Narrow, K, Row>;
  where(filter: Filter<Row>): Query<Row, K>;
  where<Fields>(this: Having<Fields>, filter: NoInfer<Filter<Fields>>): Query<Row, K>;
  where<Self extends { query(): unknown }>(
    this: Self,
    filter: Filter<RowOf<Self>>,
  ): ReturnType<Self['query']>;
  where(filter: Filter<Row>): Query<Row, K>;
  orderBy<const By extends Field<Row>>(field: By, ...options: OrderOptions<Row, By>): Query<Row, K>;
  prefix(start: string | readonly (string | number)[]): Query<Row, K>;
  index<Handle extends object, Erased extends never = never>(
    recipe: Recipe<Row, Handle, K> | NoInfer<Erased>,
  ): Handle;
}
