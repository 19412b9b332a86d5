import { operandOf } from '../query/filter.ts';
import type { Query } from '../query/query.ts';
import type { Follower } from '../rows/follower.ts';
import { type RowHint, type Selected, type Selection, selectionOf, type Selector } from '../rows/selector.ts';
import type { Entry } from '../trees/b-tree.ts';
import { orderingOf } from '../trees/columns.ts';
import { KeyTree } from '../trees/key-tree.ts';
import { spanOf } from '../trees/span.ts';
import type { Key } from '../values/key.ts';
import type { Scope } from './context.ts';
import { defineIndex, type Index, type Recipe } from './define.ts';

/** The handle of `hash`, and the part that `unique` and `sorted` share with it. */
export interface HashIndex<Row extends object, Value, K extends Key = Key> {
  readonly collection: Query<Row, K>['collection'];
  /** The rows with this value. O(log n) to find, to count and to page. */
  eq(value: Value): Query<Row, K>;
  /** The distinct values, in index order. O(log n) each. */
  values(): Value[];
  /** The values under which a row is, or would be, indexed. */
  valuesOf(row: Row): Value[];
}

/** Finds rows by an exact value. */
export function hash<Row extends object, const S extends Selector<Row>, K extends Key = Key>(
  selector: S | RowHint<Row>,
): Recipe<Row, HashIndex<Row, Selected<Row, S>, K>, K> {
  const selection = selectionOf(selector);
  return defineIndex(`hash(${selection.name})`, ({ scope }) => lookupIndex(scope, selection));
}

/**
 * A tree over a selection, as an index that the planner can use. Read backwards, it has its missing values at the
 * other end, so where they have been given a place, a `mirror` serves the opposite direction.
 */
export function lookupIndex<Row extends object, Value, K extends Key>(
  scope: Scope<Row, K>,
  selection: Selection,
  mirror = false,
): Index<Row, HashIndex<Row, Value, K>> & { tree: KeyTree } {
  const { columns } = selection;
  const tree = new KeyTree(orderingOf(columns), scope);
  const trees = [tree];
  if (mirror)
    trees.push(
      new KeyTree(
        orderingOf(columns.map(column => ({ ...column, missingHigh: !column.missingHigh }))),
        scope,
      ),
    );
  const valueOf = (entry: Entry): Value => selection.fromTuple(entry.slice(0, -1)) as Value;
  return {
    tree,
    routes: trees.map(each => ({ groups: [], columns: each.columns, tree: () => each })),
    ...followerOf(...trees),
    handle: {
      collection: scope.owner,
      eq: value => scope.queryFrom({ span: spanOf(tree, lookupTuple(scope, selection, value)) }),
      valuesOf: row => tree.entries(row, 0).map(valueOf),
      values: () =>
        scope.read(() => {
          tree.watchBuckets('values');
          return tree.stretches().map(([entry]) => valueOf(entry));
        }),
    },
  };
}

/** What a user looks up, checked as a filter's value is. */
export function lookupTuple<Row extends object, K extends Key>(
  scope: Scope<Row, K>,
  selection: Selection,
  value: unknown,
): Entry {
  return selection.toTuple(value).map(part => operandOf(part, scope.store.name, selection.name));
}

/** Trees of the same values throw on the same rows, so the first refuses a write before any has taken it. */
export function followerOf<Row extends object>(...trees: KeyTree[]): Follower<Row> {
  return {
    add: (row, key) => trees.forEach(tree => tree.add(row, key)),
    remove: (row, key) => trees.forEach(tree => tree.remove(row, key)),
    update: (before, after, key) => trees.forEach(tree => tree.update(before, after, key)),
    addMany: (rows, keys) => trees.forEach(tree => tree.addMany(rows, keys)),
  };
}
