import type { Change } from '../rows/changes.ts';
import { applyChange, applyToEach, forwarding } from '../rows/follower.ts';
import { type RowHint, type Selected, selectionOf, type Selector } from '../rows/selector.ts';
import type { Entry } from '../trees/b-tree.ts';
import { type Column, tuplesOf } from '../trees/columns.ts';
import { valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';
import { compare } from '../values/order.ts';
import { Scope } from './context.ts';
import { checkRecipe, defineIndex, type Index, type Recipe } from './define.ts';
import { lookupTuple } from './lookup.ts';

/** The handle of `group`. */
export interface GroupIndex<Value, Handle> {
  /** The group's own handle. It stays live while the group empties and fills. O(1). */
  get(value: Value): Handle;
  /** The values that have rows, in order. */
  values(): Value[];
}

interface Group<Row, Handle> {
  readonly id: unknown;
  readonly tuple: Entry;
  readonly columns: readonly Column[];
  readonly index: Index<Row, Handle>;
  rows: number;
}

/** One index of the given recipe for each distinct value. */
export function group<Row extends object, const S extends Selector<Row>, Handle, K extends Key = Key>(
  selector: S | RowHint<Row>,
  recipe: Recipe<Row, Handle, K>,
): Recipe<Row, GroupIndex<Selected<Row, S>, Handle>, K> {
  const selection = selectionOf(selector);
  const { columns } = selection;
  const isMulti = columns.some(column => column.each);
  checkRecipe(recipe);
  return defineIndex(`group(${selection.name}, ${recipe.name})`, ({ scope }) => {
    const child = (): Scope<Row, K> =>
      Object.assign(new Scope(scope.owner, scope.store, scope.mount), { parent: scope });
    const trigger = scope.trigger();
    const filled = new Map<unknown, Group<Row, Handle>>();
    // An empty group lasts only while someone holds its handle, which must see the rows that come later.
    const empty = new Map<unknown, WeakRef<Group<Row, Handle>>>();
    const cleaner = new FinalizationRegistry(id => empty.get(id)?.deref() ?? empty.delete(id));

    const groupAt = (tuple: Entry): Group<Row, Handle> => {
      const id = valueId(selection.fromTuple(tuple));
      const known = filled.get(id) ?? empty.get(id)?.deref();
      if (known) return known;
      const inner = child();
      const made = { id, tuple, columns, index: recipe.create(inner), rows: 0 };
      inner.group = made;
      empty.set(id, new WeakRef(made));
      cleaner.register(made, id);
      return made;
    };

    /** A row's only group, where no column is an `each`. */
    const groupOf = (row: Row): Group<Row, Handle> => groupAt(columns.map(column => column.get(row) ?? null));

    const groupsOf = (row: Row | undefined): Group<Row, Handle>[] => {
      if (!row) return [];
      return isMulti ? [...new Set(tuplesOf(columns, row).map(groupAt))] : [groupOf(row)];
    };

    const resize = (target: Group<Row, Handle>, changes: readonly Change<Row>[]): void => {
      const hadRows = target.rows > 0;
      for (const { before, after } of changes) target.rows += (after ? 1 : 0) - (before ? 1 : 0);
      if (hadRows === target.rows > 0) return;
      (hadRows ? filled : empty).delete(target.id);
      if (hadRows) empty.set(target.id, new WeakRef(target));
      else filled.set(target.id, target);
      trigger.notify();
    };

    const apply = (changes: Change<Row>[]): void => {
      const work = new Map<Group<Row, Handle>, Change<Row>[]>();
      const send = (target: Group<Row, Handle>, change: Change<Row>): void => {
        if (!work.get(target)?.push(change)) work.set(target, [change]);
      };
      for (const change of changes) {
        const old = groupsOf(change.before);
        const next = groupsOf(change.after);
        for (const left of old) if (!next.includes(left)) send(left, { ...change, after: undefined });
        for (const joined of next) {
          send(joined, !change.before || old.includes(joined) ? change : { ...change, before: undefined });
        }
      }
      applyToEach(Array.from(work, ([target, share]) => [target.index, share] as const));
      work.forEach((share, target) => resize(target, share));
    };

    /** Most edits leave a row in its group, and then there is nothing to share out or to resize. */
    const update = (before: Row, after: Row, key: Key): void => {
      const target = !isMulti && groupOf(before);
      if (target && target === groupOf(after)) applyChange(target.index, { key, before, after });
      else apply([{ key, before, after }]);
    };

    const sample = recipe.create(child());
    const staying = (target: Group<Row, Handle>, before: Row | undefined): Row | undefined =>
      groupsOf(before).includes(target) ? before : undefined;
    return {
      ...forwarding(apply),
      update,
      prepare:
        sample.prepare &&
        ((row, before) =>
          groupsOf(row).reduce((next, target) => target.index.prepare!(next, staying(target, before)), row)),
      check:
        sample.check &&
        ((row, key, before) => {
          for (const target of groupsOf(row)) target.index.check!(row, key, staying(target, before));
        }),
      routes: sample.routes?.map((route, i) => ({
        groups: [...columns, ...route.groups],
        columns: route.columns,
        tree: values =>
          groupAt(values.slice(0, columns.length)).index.routes![i]!.tree(values.slice(columns.length)),
      })),
      handle: {
        get: value => groupAt(lookupTuple(scope, selection, value)).index.handle,
        values: () =>
          trigger.read(() =>
            Array.from(filled.values(), ({ tuple }) => selection.fromTuple(tuple) as Selected<Row, S>).sort(
              compare,
            ),
          ),
      },
    };
  });
}
