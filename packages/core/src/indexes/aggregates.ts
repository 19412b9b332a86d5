import { describe, reportError, RowdexError } from '../errors.ts';
import { columnOf, type Each, type Field, type RowHint, type Selected } from '../rows/selector.ts';
import { orderingOf, tuplesOf } from '../trees/columns.ts';
import { ROWS } from '../trees/intervals.ts';
import { KeyTree } from '../trees/key-tree.ts';
import { canonical } from '../values/identity.ts';
import type { Key } from '../values/key.ts';
import { topEdge } from '../values/order.ts';
import type { Path, ValueAt } from '../values/path.ts';
import { defineIndex, type Recipe } from './define.ts';
import { ExactSum } from './exact-sum.ts';
import { followerOf } from './lookup.ts';

/** The handle of an aggregate. */
export interface Aggregate<Value> {
  /** Kept current by each write, never recomputed. */
  value(): Value;
}

/** A field that holds a number or is missing. */
export type NumberField<Row> =
  | {
      [P in Path<Row>]: unknown extends ValueAt<Row, P>
        ? P
        : [ValueAt<Row, P>] extends [number | null | undefined]
          ? P
          : never;
    }[Path<Row>]
  | ((row: Row) => number | null | undefined)
  | Each<Field<Row>>;

/** The steps of a `fold`. They must be pure, and `remove` must undo `add`. */
export interface Fold<Row, Value> {
  initial: Value;
  add(value: Value, row: Row, key: Key): Value;
  remove(value: Value, row: Row, key: Key): Value;
}

/** An aggregate of your own. */
export function fold<Row extends object, Value>(steps: Fold<Row, Value>): Recipe<Row, Aggregate<Value>> {
  if (typeof steps?.add !== 'function' || typeof steps.remove !== 'function') {
    throw new RowdexError(
      'INVALID_INDEX',
      'fold needs the functions add and remove. Pass { initial, add, remove }.',
    );
  }
  return folding('fold()', steps, value => value);
}

function folding<Row extends object, State, Value>(
  name: string,
  steps: Fold<Row, State>,
  finish: (state: State) => Value,
): Recipe<Row, Aggregate<Value>> {
  return defineIndex(name, context => {
    const trigger = context.trigger();
    let state = steps.initial;
    const set = (next: State): void => {
      if (Object.is(next, state)) return;
      state = next;
      trigger.notify();
    };
    return {
      add: (row, key) => set(steps.add(state, row, key)),
      remove: (row, key) => set(steps.remove(state, row, key)),
      update: (before, after, key) => set(steps.add(steps.remove(state, before, key), after, key)),
      handle: { value: () => trigger.read(() => finish(state)) },
    };
  });
}

/** The number of rows. */
export function count<Row extends object>(): Recipe<Row, Aggregate<number>> {
  return folding('count()', { initial: 0, add: rows => rows + 1, remove: rows => rows - 1 }, rows => rows);
}

/** A 128-bit hash of the rows' content, whatever the order of writes. It detects accidents, not forgery. */
export function digest<Row extends object>(): Recipe<Row, Aggregate<string>> {
  const step = (sign: number) => (lanes: number[], row: Row) => {
    const text = canonical(row);
    return lanes.map((lane, i) => (lane + sign * hashText(text, i)) >>> 0);
  };
  const toHex = (lanes: number[]): string => lanes.map(lane => lane.toString(16).padStart(8, '0')).join('');
  return folding('digest()', { initial: [0, 0, 0, 0], add: step(1), remove: step(-1) }, toHex);
}

function hashText(text: string, lane: number): number {
  let hash = lane + 1;
  // The rounds past the end mix the last characters as well as the first.
  for (let i = 0; i < text.length + 3; i++) {
    hash = Math.imul(hash ^ (text.charCodeAt(i) || 0), 0x9e3779b1 + 2 * lane);
    hash ^= hash >>> 15;
  }
  return hash;
}

/** The exact sum of a field, rounded once. Missing values are skipped, as are others that are not numbers, which is reported; with none it is 0. */
export function sum<Row extends object>(field: NoInfer<NumberField<Row>>): Recipe<Row, Aggregate<number>> {
  return summing('sum', field, total => total);
}

/** The mean of a field. Missing values are skipped, as are others that are not numbers, which is reported; with none it is `undefined`. */
export function mean<Row extends object>(
  field: NoInfer<NumberField<Row>>,
): Recipe<Row, Aggregate<number | undefined>> {
  return summing('mean', field, (total, terms) => (terms > 0 ? total / terms : undefined));
}

function summing<Row extends object, Value>(
  kind: string,
  field: unknown,
  finish: (total: number, terms: number) => Value,
): Recipe<Row, Aggregate<Value>> {
  const column = columnOf(field);
  const name = `${kind}(${column.name})`;
  // By index and not by group, so that a thousand groups report once.
  const reported = new WeakSet<object>();
  return defineIndex(name, context => {
    const { store, mount } = context.scope;
    const trigger = context.trigger();
    const total = new ExactSum();
    let terms = 0;
    const skip = (term: unknown): void => {
      if (reported.has(mount)) return;
      reported.add(mount);
      const message = `${name} of ${store.name} adds numbers only, and skips values such as the ${typeof term} ${describe(term)}. Store numbers, or pass ${kind} a function that converts them with Number().`;
      reportError(new RowdexError('INVALID_INDEX', message));
    };
    const take = (term: unknown, times: 1 | -1): void => {
      if (typeof term !== 'number') return (term ?? null) === null ? undefined : skip(term);
      total.add(term, times);
      terms += times;
      trigger.notify();
    };
    const step = (times: 1 | -1) => (row: Row) => {
      if (column.each) for (const [term] of tuplesOf([column], row)) take(term, times);
      else take(column.get(row), times);
    };
    const handle = { value: () => trigger.read(() => finish(total.value(), terms)) };
    return { add: step(1), remove: step(-1), handle };
  });
}

/** The lowest value of a field, missing ones aside. O(log n) per write. */
export function min<Row extends object, const F extends Field<Row> | Each<Field<Row>>>(
  field: F | RowHint<Row>,
): Recipe<Row, Aggregate<NonNullable<Selected<Row, F>> | undefined>> {
  return extreme('min', field);
}

/** The highest value of a field, missing ones aside. O(log n) per write. */
export function max<Row extends object, const F extends Field<Row> | Each<Field<Row>>>(
  field: F | RowHint<Row>,
): Recipe<Row, Aggregate<NonNullable<Selected<Row, F>> | undefined>> {
  return extreme('max', field);
}

function extreme<Row extends object, Value>(
  kind: 'min' | 'max',
  field: unknown,
): Recipe<Row, Aggregate<Value | undefined>> {
  const column = columnOf(field);
  return defineIndex(`${kind}(${column.name})`, ({ scope }) => {
    const tree = new KeyTree(orderingOf([{ ...column, desc: false }]), scope);
    const value = (): Value | undefined => {
      let low = { values: [null] as readonly unknown[], after: true };
      let high = { values: [topEdge()] as readonly unknown[], after: true };
      const first = tree.rank(low);
      const entry =
        first < tree.btree.size ? tree.btree.at(kind === 'min' ? first : tree.btree.size - 1) : [];
      if (entry.length > 0 && kind === 'min') high = { values: entry, after: true };
      if (entry.length > 0 && kind === 'max') low = { values: entry, after: false };
      tree.watch(low, high, ROWS);
      return entry[0] as Value | undefined;
    };
    return { ...followerOf(tree), handle: { value: () => scope.read(value) } };
  });
}
