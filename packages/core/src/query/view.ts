import { afterCommit } from '../reactive/scheduler.ts';
import { Topics } from '../reactive/topics.ts';
import { type Keeper, type Notice, Subscriber, within } from '../reactive/tracking.ts';
import type { Change } from '../rows/changes.ts';
import { applyChanges } from '../rows/follower.ts';
import { KeyTree } from '../trees/key-tree.ts';
import { canonical, valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';
import { cost } from './cost.ts';
import { type Condition, passes } from './filter.ts';
import { planQuery } from './planner.ts';
import { findMatches } from './scan.ts';
import { callsUser, identify, isPredicate, orderOf, type Spec } from './spec.ts';

/** Spelling out a long `in` is slow, and a watcher reads the same spec after each commit. */
const ids = new WeakMap<Spec, string>();

/**
 * The tree of a watched query's whole result, which is kept for as long as anyone reads it. Watchers share it,
 * unless it calls the user's functions, whose answers may depend on what these close over.
 */
export function viewTree(keeper: Keeper, spec: Spec): KeyTree {
  const { store, source, filter, order } = spec;
  if (!ids.has(spec)) ids.set(spec, canonical([identify(source), filter, order]));
  const owner = callsUser(spec) ? keeper : undefined;
  const id = ids.get(spec)! + owner?.epoch;
  const read = store.views.get(id) ?? createView(spec, id, owner);
  return read();
}

/** A query's result as an index of its own: one scan builds it, and it then tests only the rows that change. */
function createView(spec: Spec, name: string, owner?: Keeper): () => KeyTree {
  const { store, source, filter } = spec;
  // Predicates cost most, so they see only the rows that pass all else.
  const predicates = filter.filter(isPredicate);
  const plain = withoutPredicates(filter);
  const members = new Map<unknown, object>();
  /** The candidates to test again. */
  const written = new Map<unknown, Notice>();
  /** By row, what its predicates read, if anything. */
  const tests = new Map<unknown, Subscriber>();
  const readers = new Topics();
  const candidates = new Subscriber(notice => markWritten(notice!));
  /** Follows the indexes, a list of keys, and what the order's functions read. A change calls for a new scan. */
  const inputs = new Subscriber(() => {
    current = undefined;
    readers.wake();
  });
  let current: KeyTree | undefined;
  /** How many more updates may add edges to `inputs`, before a new scan sheds the stale ones. */
  let room = 0;

  function markWritten(notice: Notice): void {
    if (written.size === 0) for (const reader of readers.readersOf()) reader.keeper!.expect(catchUp);
    written.set(valueId(notice.key), notice);
  }

  function catchUp(): void {
    if (current) refresh();
    else readers.wake();
  }

  function refresh(): void {
    const tree = current;
    if (tree && written.size === 0) return;
    // Unset meanwhile, so that a predicate that throws leaves the view to be built afresh.
    current = undefined;
    const run = (): KeyTree => within(() => (tree && room > 0 ? patch(tree) : build()), inputs);
    try {
      current = owner ? owner.runPredicates(run) : run();
    } finally {
      // A predicate's read can refill an index, which marks rows while the readers are not listening.
      if (written.size > 0) afterCommit(() => readers.wake());
    }
  }

  function clear(): void {
    for (const reader of [candidates, inputs, ...tests.values()]) reader.unsubscribe();
    for (const held of [members, written, tests]) held.clear();
  }

  function accepts(row: object, key: Key): boolean {
    if (predicates.length === 0) return true;
    const test = new Subscriber(() => markWritten(written.get(valueId(key)) ?? { key, inside: true }));
    try {
      return test.follow(() => passes(predicates, row));
    } finally {
      if (test.nextEdge) tests.set(valueId(key), test);
    }
  }

  function build(): KeyTree {
    clear();
    readers.wake();
    room = store.rows.size + 10_000;
    const plan = planQuery(spec, false);
    const tree = new KeyTree(orderOf(spec));
    const listed = source?.list?.();
    const spans = plan.spans?.map(span => (span.arm ? { ...span, arm: withoutPredicates(span.arm) } : span));
    const rest = { ...plan, spans, residual: withoutPredicates(plan.residual) };
    const { keys, rows } = within(() => findMatches(spec, rest, Infinity, accepts, listed), candidates);
    tree.addMany(rows, keys);
    keys.forEach((key, i) => members.set(valueId(key), rows[i]!));
    return tree;
  }

  function patch(tree: KeyTree): KeyTree {
    const { last } = inputs;
    const changes: Change[] = [];
    const batch = [...written];
    written.clear();
    for (const [id, { key, inside }] of batch) {
      cost.examined++;
      tests.get(id)?.unsubscribe();
      tests.delete(id);
      const row = store.rows.get(id);
      const before = members.get(id);
      const after = row && (inside || !source) && passes(plain, row) && accepts(row, key) ? row : undefined;
      if (after) members.set(id, after);
      else members.delete(id);
      if (before !== after) changes.push({ key, before, after });
    }
    applyChanges(tree, changes);
    if (inputs.last !== last) room -= changes.length;
    return tree;
  }

  function read(): KeyTree {
    try {
      refresh();
    } finally {
      readers.track();
    }
    return current!;
  }

  // A watcher whose reads come in another order lets go of the view, and may take it up again in the same run.
  readers.onUnread = () =>
    afterCommit(() => {
      if (readers.has() || store.views.get(name) !== read) return;
      clear();
      store.views.delete(name);
    });
  store.views.set(name, read);
  return read;
}

function withoutPredicates(filter: readonly Condition[]): Condition[] {
  return filter.filter(condition => !isPredicate(condition));
}
