import { equal, newId, type Change, type Collection, type FullCommit } from 'rowdex';
import { rowId, type Entry, type QueuedChange, type State } from './state.ts';
import { keyFieldsOf } from './wire.ts';

/** The orders below this are those of a first upload. */
export const FIRST_ORDER = 2 ** 31;

export function queued(
  { name, keyFields = [] }: Collection<object>,
  { key, before, after }: Change,
): QueuedChange {
  return { collection: name, keyFields, key, before, after };
}

/** What a commit did to the synced collections. */
export function syncedChanges(state: State, { changes, absent }: FullCommit): QueuedChange[] {
  return [...state.collections].flatMap(([name, collection]) => {
    const unloaded = (absent.get(name) ?? []).map(key => ({ key, before: undefined, after: undefined }));
    return [...(changes.get(name) ?? []), ...unloaded].map(change => queued(collection, change));
  });
}

/** The first pending change of each row, by its `rowId`. */
export function earliestChanges(state: State): Map<string, QueuedChange> {
  const changes = state
    .pending()
    .all()
    .flatMap(entry => entry.changes);
  return new Map(changes.reverse().map(change => [rowId(change), change]));
}

/** Marks the inserts that put back, as it was, a row whose delete is still in the outbox. */
function markRestores(state: State, changes: readonly QueuedChange[]): readonly QueuedChange[] {
  if (state.outbox.size === 0) return changes;
  const rowsOf = new Map<Entry, Map<string, object | undefined>>();
  return changes.map(change => {
    if (change.before || !change.after || change.moved) return change;
    const id = rowId(change);
    const [entry] = state
      .deleting(id)
      .filter(({ user }) => user === null || user === state.user())
      .toSorted((a, b) => b.order - a.order);
    if (!entry) return change;
    if (!rowsOf.has(entry)) rowsOf.set(entry, new Map(entry.changes.map(old => [rowId(old), old.before])));
    return equal(rowsOf.get(entry)?.get(id), change.after) ? { ...change, restores: entry.id } : change;
  });
}

export function enqueue(state: State, changes: readonly QueuedChange[], stamp: Entry['stamp']): void {
  // The clock orders a commit after stored ones that have not loaded yet.
  const order = Math.max(Date.now(), FIRST_ORDER, (state.outbox.query().reverse().first()?.order ?? 0) + 1);
  const user = state.user() ?? null;
  state.outbox.insert({ order, id: newId(), user, stamp, changes: markRestores(state, changes) });
}

/**
 * Tells the entries that wait which of the rows they may build on were never inserted. Only keys with a number can
 * come from a sequence, and so be another row's. The server knows which do, and which fields refer to them.
 */
export function noteOutcome(
  state: State,
  { changes }: Entry,
  refused: boolean,
  waiting: readonly Entry[],
): void {
  if (!refused && !waiting.some(entry => entry.lost)) return;
  const rows = changes
    .filter(
      ({ key, before, after, restores }) =>
        !before && after && !restores && [key].flat().some(Number.isFinite),
    )
    .map(change => ({ collection: change.collection, key: keyFieldsOf(change, change.key) }));
  const ids = new Set(rows.map(row => JSON.stringify(row)));
  for (const { order, id } of rows.length > 0 ? waiting : []) {
    const entry = state.outbox.get([order, id]);
    if (!entry) continue;
    const values = new Set(
      entry.changes.flatMap(({ key, after }) => [key, Object.values(after ?? {})].flat()),
    );
    const added = refused ? rows.filter(row => Object.values(row.key).every(part => values.has(part))) : [];
    const lost = (entry.lost ?? []).filter(row => !ids.has(JSON.stringify(row))).concat(added);
    if (entry.lost || lost.length > 0) state.outbox.put({ ...entry, lost });
  }
}
