import type { Collection, ReadonlyCollection } from '../db/collection.ts';
import type { Field, Selected, Sorting } from '../rows/selector.ts';
import type { Edit, Patch } from '../values/edit.ts';
import type { Key } from '../values/key.ts';
import type { ValueAt } from '../values/path.ts';
import type { Filter } from './filter-types.ts';

/** The way a sort field runs. */
export type Direction = 'asc' | 'desc';

/** What may follow the field in `orderBy`. */
export type OrderOptions<Row, By> =
  | [direction?: Direction | undefined, options?: Sorting<SortValue<Row, By>> | undefined]
  | [options: Sorting<SortValue<Row, By>>];

export type SortValue<Row, By> = NonNullable<
  By extends (row: never) => infer Value ? Value : ValueAt<Row, By>
>;

/** How a query was answered. */
export interface Explanation {
  /** The index that served it, or `null` for none. */
  index: string | null;
  /** How many rows it looked at. */
  examined: number;
  /** Whether the rows had to be sorted, because the index did not give their order. */
  sorted: boolean;
}

/** The second form matches nothing. It gives `or(…)` and the like their types, which the first overload settles. */
export type Guard<Row, Narrow extends Row> = ((row: Row) => row is Narrow) | (Filter<Row> & { hint: never });

/**
 * Has the compiler name the fields that it knows a row type to have. In generic code they are those of the type's
 * constraint, and a filter can be checked against them though the type itself is still open.
 */
export interface Having<Fields> {
  all(): readonly { [F in keyof Fields]: Fields[F] }[];
}

/** The type of the rows of a collection, a derived collection or a query: `RowOf<typeof issues>`. */
export type RowOf<Source> = Source extends { all(): (infer Row)[] } ? Row : unknown;

// The compiler compares overloads, and two instances of one method, with their type parameters erased to `any`. So
// an `Erased` parameter, which is `never` in every call, keeps a method from tying its interface to one row type.

/**
 * An immutable description of some rows. Every read runs it afresh, returns a snapshot and can be watched.
 * As in SQL, filters apply first, then the order, the cursor, the offset and the limit, however they were chained.
 * A query of wider rows serves where one of fewer fields is asked for.
 */
export interface ReadonlyQuery<out Row extends object, out K extends Key = Key> {
  readonly collection: ReadonlyCollection<Row, K>;
  /** Narrows to the rows that pass this type guard, and to its type. */
  where<Narrow extends Row, Erased extends never = never>(
    guard: Guard<Row, Narrow> | NoInfer<Erased>,
  ): ReadonlyQuery<Narrow, K>;
  /** Narrows to the rows that also pass this filter. */
  where<Erased extends never = never>(filter: Filter<Row> | NoInfer<Erased>): ReadonlyQuery<Row, K>;
  /** Narrows by the fields that a generic row type is known to have. */
  where<Fields>(this: Having<Fields>, filter: NoInfer<Filter<Fields>>): ReadonlyQuery<Row, K>;
  /** On a union of queries, where the compiler offers only an overload that they have in common. */
  where<Self>(this: Self, filter: Filter<RowOf<Self>>): Self;
  // Again, because errors and `Parameters` go by the last overload.
  where<Erased extends never = never>(filter: Filter<Row> | NoInfer<Erased>): ReadonlyQuery<Row, K>;
  /** Sorts by a field; called again, by the next. Ties break by key, in the last field's direction. */
  orderBy<const By extends Field<Row>>(
    field: By,
    options: Sorting<SortValue<Row, By>>,
  ): ReadonlyQuery<Row, K>;
  orderBy<const By extends Field<Row>>(
    field: By,
    direction?: Direction,
    options?: Sorting<SortValue<Row, By>>,
  ): ReadonlyQuery<Row, K>;
  reverse(): ReadonlyQuery<Row, K>;
  /** Skips rows. O(log n) when an index gives the order. */
  offset(rows: number): ReadonlyQuery<Row, K>;
  limit(rows: number): ReadonlyQuery<Row, K>;
  /** Starts past this row's place in the order, whether or not the row still exists. */
  after(row: Row): ReadonlyQuery<Row, K>;
  /** The rows of either query, in this one's `orderBy`, or else by key. */
  union(other: ReadonlyQuery<Row>): ReadonlyQuery<Row, K>;
  /** The rows of both queries, in this one's order. */
  intersect(other: ReadonlyQuery<Row>): ReadonlyQuery<Row, K>;
  all(): Row[];
  /** Watched, it does not wake for an edit that keeps the rows and their order. */
  keys(): K[];
  first(): Row | undefined;
  /** The only row. Otherwise `NOT_FOUND` or `NOT_UNIQUE`. */
  one(): Row;
  /** The length of `all()`. O(log n) when an index serves the whole filter. */
  count(): number;
  /** How many rows have each value, in the order of the values. A missing one counts under `null`. */
  countBy<const By extends Field<Row>>(field: By): Map<Selected<Row, By>, number>;
  /** The row's position in `all()`, or -1. O(log n) when an index gives the order. */
  indexOf(key: K): number;
  /** Runs the query and tells how. */
  explain(): Explanation;
}

/** A query of a collection that can be written, so that its rows can be edited or deleted together. */
export interface Query<
  /** @ts-ignore Like an array, it passes for one of fewer fields, though its writes do not. */
  out Row extends object,
  out K extends Key = Key,
> extends ReadonlyQuery<Row, K> {
  readonly collection: Collection<Row, K>;
  where<Narrow extends Row>(guard: Guard<Row, Narrow>): NarrowedQuery<Narrow, K, Row>;
  where(filter: Filter<Row>): Query<Row, K>;
  where<Fields>(this: Having<Fields>, filter: NoInfer<Filter<Fields>>): Query<Row, K>;
  where<Self>(this: Self, filter: Filter<RowOf<Self>>): Self;
  where(filter: Filter<Row>): Query<Row, K>;
  orderBy<const By extends Field<Row>>(field: By, ...options: OrderOptions<Row, By>): Query<Row, K>;
  reverse(): Query<Row, K>;
  offset(rows: number): Query<Row, K>;
  limit(rows: number): Query<Row, K>;
  after(row: Row): Query<Row, K>;
  union(other: ReadonlyQuery<Row>): Query<Row, K>;
  intersect(other: ReadonlyQuery<Row>): Query<Row, K>;
  /** Edits every row, all or none, and returns how many matched. */
  update(edit: Edit<Row>): number;
  /** Deletes every row, and returns how many. */
  delete(): number;
}

/** What a type guard leaves of a query of `Whole` rows. It gives the narrow rows, and still takes any. */
export type NarrowedQuery<Row extends Whole, K extends Key, Whole extends object> = Narrowed<Row, K, Whole> &
  Query<Row, K>;

// The compiler infers type guards, so a plain predicate lands here too, and must not lose what `Query<Whole>` allows.
interface Narrowed<Row extends Whole, K extends Key, Whole extends object> {
  where<Narrow extends Row>(guard: Guard<Row, Narrow>): NarrowedQuery<Narrow, K, Whole>;
  where(filter: Filter<Row>): this;
  where(filter: Filter<Whole>): this;
  orderBy<const By extends Field<Row>>(field: By, ...options: OrderOptions<Row, By>): this;
  orderBy<const By extends Field<Whole>>(field: By, ...options: OrderOptions<Whole, By>): this;
  reverse(): this;
  offset(rows: number): this;
  limit(rows: number): this;
  after(row: Whole): this;
  union(other: ReadonlyQuery<Row>): this;
  union(other: ReadonlyQuery<Whole>): Query<Whole, K>;
  intersect(other: ReadonlyQuery<Whole>): this;
  update(edit: Patch<Whole> | ((row: Row) => Whole)): number;
}
