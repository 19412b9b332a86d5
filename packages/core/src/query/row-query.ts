import { describe, RowdexError } from '../errors.ts';
import { untracked } from '../reactive/tracking.ts';
import { columnOf, sortedBy, sortOptionsOf } from '../rows/selector.ts';
import type { Store } from '../rows/store.ts';
import type { Edit } from '../values/edit.ts';
import { checkKey, type Key } from '../values/key.ts';
import { cost } from './cost.ts';
import { readCounts } from './count-by.ts';
import { readCount, readIndexOf, readResult } from './execute.ts';
import { invalidQuery, operandOf, parseFilter } from './filter.ts';
import type { Filter } from './filter-types.ts';
import { Logged } from './logged.ts';
import { planQuery } from './planner.ts';
import type { Explanation, Query } from './query.ts';
import { intersectSpecs, uniteSpecs } from './set-operations.ts';
import { followsSource, type Source, type Spec, specOf } from './spec.ts';

export function queryOf<Row extends object, K extends Key>(
  collection: Query<Row, K>['collection'],
  store: Store<Row>,
  source?: Source,
): Query<Row, K> {
  return new RowQuery(collection, specOf(store as unknown as Store<object>, source));
}

export class RowQuery<Row extends object, K extends Key> extends Logged<Row> implements Query<Row, K> {
  readonly collection: Query<Row, K>['collection'];
  readonly spec: Spec;

  constructor(collection: Query<Row, K>['collection'], spec: Spec) {
    super();
    this.collection = collection;
    this.spec = spec;
  }

  where(filter: Filter<Row>): Query<Row, K> {
    const { spec } = this;
    return this.with({ ...spec, filter: parseFilter(filter, spec.store.name, spec.filter.slice()) });
  }

  orderBy(field: unknown, direction: unknown = 'asc', sorting?: unknown): Query<Row, K> {
    if (typeof direction !== 'string') return this.orderBy(field, 'asc', direction);
    if (direction !== 'asc' && direction !== 'desc') {
      throw invalidQuery(
        this.spec.store.name,
        `${describe(direction)} is not a direction. Use "asc" or "desc".`,
      );
    }
    const column = { ...columnOf(field, 'INVALID_QUERY'), desc: direction === 'desc' };
    const order = [...this.spec.order, sortedBy(column, sortOptionsOf(sorting, 'INVALID_QUERY'))];
    return this.with({ ...this.spec, order });
  }

  reverse(): Query<Row, K> {
    return this.with({ ...this.spec, reversed: !this.spec.reversed });
  }

  offset(rows: number): Query<Row, K> {
    return this.with({ ...this.spec, offset: checkCount(this.spec, 'offset', rows) });
  }

  limit(rows: number): Query<Row, K> {
    return this.with({
      ...this.spec,
      limit: rows === Infinity ? rows : checkCount(this.spec, 'limit', rows),
    });
  }

  after(row: Row): Query<Row, K> {
    const { store } = this.spec;
    if (typeof row !== 'object' || !row)
      throw invalidQuery(this.spec.store.name, `after takes a row, not ${describe(row)}.`);
    store.keyOf(row);
    return this.with({
      ...this.spec,
      after: Object.isFrozen(row) ? row : operandOf(row, store.name, 'after'),
    });
  }

  union(other: unknown): Query<Row, K> {
    return this.with(uniteSpecs(this.spec, specOfPeer(this.spec, other)));
  }

  intersect(other: unknown): Query<Row, K> {
    return this.with(intersectSpecs(this.spec, specOfPeer(this.spec, other)));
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

  countBy(field: unknown): Map<never, number> {
    return readCounts(this.spec, columnOf(field, 'INVALID_QUERY')) as Map<never, number>;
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
}

function checkCount({ store }: Spec, name: string, rows: number): number {
  if (Number.isInteger(rows) && rows >= 0) return rows;
  throw invalidQuery(store.name, `The ${name} is ${describe(rows)}. Use a whole number, 0 or more.`);
}

function specOfPeer({ store }: Spec, other: unknown): Spec {
  if (other instanceof RowQuery && other.spec.store === store) return other.spec;
  throw invalidQuery(store.name, 'union and intersect take another query of the same collection.');
}
