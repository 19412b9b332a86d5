import { describe, RowdexError } from '../errors.ts';
import { columnOf, type Field } from '../indexes/selector.ts';
import { untracked } from '../reactive/tracking.ts';
import type { Collection } from '../store/collection.ts';
import type { Store } from '../store/store.ts';
import type { Edit } from '../store/writes.ts';
import type { Collation } from '../tables/columns.ts';
import { checkKey, type Key } from '../values/key.ts';
import type { ValueAt } from '../values/path.ts';
import { readCount, readIndexOf, readResult } from './execute.ts';
import type { Filter } from './filter-types.ts';
import { invalidQuery, operandOf, parseFilter } from './filter.ts';
import { planQuery } from './planner.ts';
import { cost } from './cost.ts';
import { intersectSpecs, uniteSpecs } from './set-operations.ts';
import { followsSource, type Source, type Spec, specOf } from './spec.ts';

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

export function queryOf<Row extends object, K extends Key>(
  collection: Collection<Row, K>,
  store: Store<Row>,
  source?: Source,
): Query<Row, K> {
  return new RowQuery(collection, specOf(store as unknown as Store<object>, source));
}

class RowQuery<Row extends object, K extends Key> implements Query<Row, K> {
  readonly collection: Collection<Row, K>;
  private readonly spec: Spec;

  constructor(collection: Collection<Row, K>, spec: Spec) {
    this.collection = collection;
    this.spec = spec;
  }

  where(filter: Filter<Row>): Query<Row, K> {
    const { spec } = this;
    return this.with({ ...spec, filter: parseFilter(filter, spec.store.name, spec.filter.slice()) });
  }

  orderBy(field: unknown, ...[direction = 'asc', collation]: unknown[]): Query<Row, K> {
    if (typeof direction !== 'string') return this.orderBy(field, 'asc', direction);
    if (direction !== 'asc' && direction !== 'desc') {
      throw this.invalid(`${describe(direction)} is not a direction. Use "asc" or "desc".`);
    }
    const column = columnOf(field, collation as Collation | undefined, 'INVALID_QUERY');
    const order = [...this.spec.order, direction === 'desc' ? { ...column, desc: true } : column];
    return this.with({ ...this.spec, order });
  }

  reverse(): Query<Row, K> {
    return this.with({ ...this.spec, reversed: !this.spec.reversed });
  }

  offset(rows: number): Query<Row, K> {
    return this.with({ ...this.spec, offset: this.checkCount('offset', rows) });
  }

  limit(rows: number): Query<Row, K> {
    return this.with({ ...this.spec, limit: rows === Infinity ? rows : this.checkCount('limit', rows) });
  }

  after(row: Row): Query<Row, K> {
    const { store } = this.spec;
    if (typeof row !== 'object' || !row) throw this.invalid(`after takes a row, not ${describe(row)}.`);
    store.keyOf(row);
    return this.with({ ...this.spec, after: operandOf(row, store.name, 'after') });
  }

  union(other: Query<Row>): Query<Row, K> {
    return this.with(uniteSpecs(this.spec, this.specOfPeer(other)));
  }

  intersect(other: Query<Row>): Query<Row, K> {
    return this.with(intersectSpecs(this.spec, this.specOfPeer(other)));
  }

  all(): Row[] {
    return readResult(this.spec, true) as Row[];
  }

  keys(): K[] {
    return readResult(this.spec, false) as K[];
  }

  first(): Row | undefined {
    return this.take(1)[0];
  }

  one(): Row {
    const [row, another] = this.take(2);
    const { name } = this.spec.store;
    if (!row)
      throw new RowdexError('NOT_FOUND', `No row of ${name} matches. Use first() if that is expected.`);
    if (!another) return row;
    const keys = [row, another].map(match => describe(this.spec.store.keyOf(match))).join(' and ');
    throw new RowdexError(
      'NOT_UNIQUE',
      `Rows ${keys} of ${name} both match. Narrow the query, or use first().`,
    );
  }

  count(): number {
    return readCount(this.spec);
  }

  indexOf(key: K): number {
    return readIndexOf(this.spec, checkKey(key, this.spec.store.name));
  }

  update(edit: Edit<Row>): number {
    return this.collection.updateMany(
      untracked(() => this.keys()),
      edit,
    ).length;
  }

  delete(): number {
    return this.collection.deleteMany(untracked(() => this.keys()));
  }

  explain(): Explanation {
    return untracked(() => {
      const start = cost.examined;
      this.all();
      const { index, direction, spans } = planQuery(this.spec, true);
      return {
        index,
        examined: cost.examined - start,
        sorted: !followsSource(this.spec) && (!direction || spans!.length > 1),
      };
    });
  }

  private with(spec: Spec): Query<Row, K> {
    return new RowQuery(this.collection, spec);
  }

  private take(rows: number): Row[] {
    return readResult({ ...this.spec, limit: Math.min(this.spec.limit, rows) }, true) as Row[];
  }

  private checkCount(name: string, rows: number): number {
    if (Number.isInteger(rows) && rows >= 0) return rows;
    throw this.invalid(`The ${name} is ${describe(rows)}. Use a whole number, 0 or more.`);
  }

  private specOfPeer(other: unknown): Spec {
    if (other instanceof RowQuery && other.spec.store === this.spec.store) return other.spec;
    throw this.invalid('union and intersect take another query of the same collection.');
  }

  private invalid(message: string): RowdexError {
    return invalidQuery(this.spec.store.name, message);
  }
}
