import { describe, RowdexError } from '../errors.ts';
import type { Query } from '../query/query.ts';
import { type RowHint, type Selected, selectionOf, type Selector } from '../rows/selector.ts';
import type { Entry } from '../trees/b-tree.ts';
import { without } from '../trees/key-tree.ts';
import { spanOf } from '../trees/span.ts';
import { equal } from '../values/equal.ts';
import type { Key } from '../values/key.ts';
import { defineIndex, type Recipe } from './define.ts';
import { type HashIndex, lookupIndex } from './lookup.ts';

/** Rows that share a value of a unique index. */
export interface Conflict<Value, K extends Key = Key> {
  value: Value;
  /** In key order. */
  keys: K[];
}

/** The handle of `unique`. */
export interface UniqueIndex<Row extends object, Value, K extends Key = Key> extends HashIndex<
  Row,
  Value,
  K
> {
  /** The row with this value; of rows that clash, the one with the lowest key. O(log n). */
  get(value: Value): Row | undefined;
  /** The clashes between rows that came from storage, another tab or a server. O(n log n). */
  conflicts(): Conflict<Value, K>[];
}

/** Finds the one row with a value, and refuses a local write that would repeat it. Missing values never clash. */
export function unique<Row extends object, const S extends Selector<Row>, K extends Key = Key>(
  selector: S | RowHint<Row>,
): Recipe<Row, UniqueIndex<Row, Selected<Row, S>, K>, K> {
  type Value = Selected<Row, S>;
  const selection = selectionOf(selector);
  return defineIndex(`unique(${selection.name})`, ({ scope }) => {
    const index = lookupIndex<Row, Value, K>(scope, selection);
    const { tree, handle } = index;

    const inKeyOrder = (query: Query<Row, K>): Query<Row, K> => (tree.keyDesc ? query.reverse() : query);

    const conflictAt = (entry: Entry): Conflict<Value, K> | undefined => {
      const values = entry.slice(0, -1);
      if (values.includes(null) || tree.btree.rank(values, true) - tree.btree.rank(values, false) < 2)
        return undefined;
      const span = spanOf(tree, values);
      return {
        value: selection.fromTuple(values) as Value,
        keys: inKeyOrder(scope.queryFrom({ span })).keys(),
      };
    };

    const conflicts = (): Conflict<Value, K>[] => {
      tree.watchBuckets('clashes');
      return tree.stretches().flatMap(([entry, size]) => (size > 1 && conflictAt(entry)) || []);
    };

    return {
      ...index,
      check(row, key, before) {
        // A row that already clashes can still be edited, as long as it claims no new value.
        const entries = tree.entries(row, key);
        for (const entry of before ? without(entries, tree.entries(before, key)) : entries) {
          const conflict = conflictAt(entry);
          if (!conflict) continue;
          const owner = describe(conflict.keys.find(other => !equal(other, key)));
          throw new RowdexError(
            'UNIQUE_VIOLATION',
            `${scope.store.name}.${selection.name} ${describe(conflict.value)} already belongs to row ${owner}, so row ${describe(key)} cannot have it. Change the value, or update row ${owner}.`,
          );
        }
      },
      handle: {
        ...handle,
        // Not `first()`: a window that is full is watched as a range, which costs more than a value.
        get: value => inKeyOrder(handle.eq(value)).limit(2).all()[0],
        conflicts: () => scope.read(conflicts),
      },
    };
  });
}
