import { Topics } from '../reactive/topics.ts';
import { type Keeper, type Kept, type Notice, Subscriber, within } from '../reactive/tracking.ts';
import type { Change } from '../rows/changes.ts';
import { applyChanges } from '../rows/follower.ts';
import { KeyTree } from '../trees/key-tree.ts';
import { canonical, valueId } from '../values/identity.ts';
import { cost } from './cost.ts';
import { passes } from './filter.ts';
import { planQuery } from './planner.ts';
import { findMatches, watchCandidates } from './scan.ts';
import { callsUser, identify, orderOf, type Spec } from './spec.ts';

/** The tree of a watched query's whole result, which the observer keeps while it asks the same query. */
export function viewTree(keeper: Keeper, spec: Spec): KeyTree {
  const id = canonical(identify(spec));
  return keeper.keep(id, onDirty => createView(spec, keeper, onDirty)).read();
}

interface View extends Kept {
  read(): KeyTree;
}

/** A query's result as an index of its own: one scan builds it, and it then tests only the rows that change. */
function createView(asked: Spec, keeper: Keeper, onDirty: () => void): View {
  const spec = { ...asked, reversed: false, offset: 0, limit: Infinity, after: undefined };
  const { store, source, filter } = spec;
  const members = new Map<unknown, object>();
  /** The candidates written since the last refresh. */
  const written = new Map<unknown, Notice>();
  const readers = new Topics();
  const candidates = new Subscriber(notice => {
    written.set(valueId(notice!.key), notice!);
    onDirty();
  });
  /** Follows the indexes, a list of keys, and whatever a predicate read in other collections. A change calls for a new scan. */
  const inputs = new Subscriber(() => {
    current = undefined;
    onDirty();
  });
  let current: KeyTree | undefined;
  /** How many more tests may add edges to `inputs`, before a new scan sheds the stale ones. */
  let room = 0;

  function refresh(): void {
    const tree = current;
    if (tree && written.size === 0) return;
    // Unset meanwhile, so that a predicate that throws leaves the view to be built afresh.
    current = undefined;
    const run = (): KeyTree => within(() => (tree && room > 0 ? patch(tree) : build()), inputs);
    current = callsUser(spec) ? keeper.runPredicates(run) : run();
  }

  function dispose(): void {
    candidates.unsubscribe();
    inputs.unsubscribe();
  }

  function build(): KeyTree {
    dispose();
    written.clear();
    members.clear();
    readers.wake();
    room = 2 * store.rows.size + 10_000;
    const plan = planQuery(spec, false);
    const tree = new KeyTree(orderOf(spec));
    const listed = source?.list?.();
    if (listed) {
      for (const key of listed) {
        within(() => store.rowReaders.track(valueId(key)), candidates);
        written.set(valueId(key), { key, inside: true });
      }
      return patch(tree);
    }
    within(() => watchCandidates(spec, plan), candidates);
    const { keys, rows } = findMatches(spec, plan);
    tree.addMany(rows, keys);
    keys.forEach((key, i) => members.set(valueId(key), rows[i]!));
    return tree;
  }

  function patch(tree: KeyTree): KeyTree {
    const changes: Change[] = [];
    for (const [id, { key, inside }] of written) {
      cost.examined++;
      const { last } = inputs;
      const row = store.rows.get(id);
      const before = members.get(id);
      const after = row && (inside || !source) && passes(filter, row) ? row : undefined;
      if (inputs.last !== last) room--;
      if (after) members.set(id, after);
      else members.delete(id);
      if (before !== after) changes.push({ key, before, after });
    }
    written.clear();
    applyChanges(tree, changes);
    return tree;
  }

  return {
    refresh,
    dispose,
    read() {
      try {
        refresh();
      } finally {
        readers.track();
      }
      return current!;
    },
    reset() {
      if (callsUser(spec)) current = undefined;
    },
  };
}
