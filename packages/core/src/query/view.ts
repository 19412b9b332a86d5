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
  return keeper.keep(id, onDirty => new View(spec, keeper, onDirty)).read();
}

/** A query's result as an index of its own: one scan builds it, and it then tests only the rows that change. */
class View implements Kept {
  private readonly spec: Spec;
  private readonly keeper: Keeper;
  private tree: KeyTree | undefined;
  private members = new Map<unknown, object>();
  /** The candidates written since the last refresh, and whether each is still within the lookup. */
  private readonly written = new Map<unknown, Notice>();
  private readonly readers = new Topics();
  private readonly candidates: Subscriber;
  /** Follows the indexes, a list of keys, and whatever a predicate read in other collections. A change calls for a new scan. */
  private readonly inputs: Subscriber;
  /** The rows tested since the scan, and the last edge that the scan made. */
  private tested = 0;
  private lastOfScan: unknown;

  constructor(spec: Spec, keeper: Keeper, onDirty: () => void) {
    this.keeper = keeper;
    this.spec = { ...spec, reversed: false, offset: 0, limit: Infinity, after: undefined };
    this.candidates = new Subscriber(notice => {
      this.written.set(valueId(notice!.key), notice!);
      onDirty();
    });
    this.inputs = new Subscriber(() => {
      this.tree = undefined;
      onDirty();
    });
  }

  read(): KeyTree {
    try {
      this.refresh();
    } finally {
      this.readers.track();
    }
    return this.tree!;
  }

  refresh(): void {
    const { tree } = this;
    if (tree && this.written.size === 0) return;
    // Unset meanwhile, so that a predicate that throws leaves the view to be built afresh.
    this.tree = undefined;
    // Each test by a predicate that reads the store adds subscriptions. A new scan sheds the stale ones.
    const isBloated =
      this.tested > this.spec.store.rows.size + 10_000 && this.inputs.last !== this.lastOfScan;
    const run = (): KeyTree =>
      within(() => (tree && !isBloated ? this.patch(tree) : this.rebuild()), this.inputs);
    this.tree = callsUser(this.spec) ? this.keeper.runPredicates(run) : run();
  }

  reset(): void {
    if (callsUser(this.spec)) this.tree = undefined;
  }

  dispose(): void {
    this.candidates.unsubscribe();
    this.inputs.unsubscribe();
  }

  private rebuild(): KeyTree {
    const tree = this.build();
    this.tested = 0;
    this.lastOfScan = this.inputs.last;
    return tree;
  }

  private build(): KeyTree {
    const { spec } = this;
    this.dispose();
    this.written.clear();
    this.readers.wake();
    const plan = planQuery(spec, false);
    const tree = new KeyTree(orderOf(spec));
    const listed = spec.source?.list?.();
    this.members = new Map();
    if (listed) {
      within(() => listed.forEach(key => spec.store.rowReaders.track(valueId(key))), this.candidates);
      for (const key of listed) this.written.set(valueId(key), { key, inside: true });
      return this.patch(tree);
    }
    within(() => watchCandidates(spec, plan), this.candidates);
    const { keys, rows } = findMatches(spec, plan);
    tree.addMany(rows, keys);
    keys.forEach((key, i) => this.members.set(valueId(key), rows[i]!));
    return tree;
  }

  private patch(tree: KeyTree): KeyTree {
    const { store, source, filter } = this.spec;
    const changes: Change[] = [];
    for (const [id, { key, inside }] of this.written) {
      cost.examined++;
      this.tested++;
      const row = store.rows.get(id);
      const before = this.members.get(id);
      const after = row && (inside || !source) && passes(filter, row) ? row : undefined;
      if (after) this.members.set(id, after);
      else this.members.delete(id);
      if (before !== after) changes.push({ key, before, after });
    }
    this.written.clear();
    applyChanges(tree, changes);
    return tree;
  }
}
