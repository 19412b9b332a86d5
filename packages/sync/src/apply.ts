import { decodeValue, newId, valueId, type Collection, type Key } from 'rowdex';
import { earliestChanges, noteOutcome } from './outbox.ts';
import type { Reason, WireFields, WireResponse, WireRows } from './protocol.ts';
import { absent, rebase, type Truth } from './rebase.ts';
import { rowId, shownChanges, type Entry, type QueuedChange, type State } from './state.ts';
import { divide, putOff } from './upload.ts';

// These run inside `state.write`, so a page, its answers and its cursor are stored together or not at all.

export function retire(state: State, entry: Entry, refusal: Reason | undefined): void {
  const { id, order, user } = entry;
  // Missing if another tab has had the answer.
  if (!state.outbox.delete([order, id]) || !refusal) return;
  const { code, message } = refusal;
  state.rejected.put({ id, order, user, code, message, changes: shownChanges(entry) });
}

function takeAnswers(state: State, answered: readonly Entry[], { results }: WireResponse): void {
  const outcomes = answered.flatMap((entry, i) => {
    const refusal = results[i]?.refused;
    if (refusal && divide(state, entry)) return [];
    if (!refusal || !putOff(state, entry)) retire(state, entry, refusal);
    return { entry, refused: !!refusal };
  });
  for (const { entry, refused } of outcomes) noteOutcome(state, entry, refused, state.pending().all());
}

function decodeRow(fields: WireFields): object {
  for (const field in fields) fields[field] = decodeValue(fields[field]);
  return fields;
}

const within = (collection: Collection<object>, changes: readonly QueuedChange[]) =>
  changes.filter(change => change.collection === collection.name);

function readTruth(collection: Collection<object>, rows: WireRows, named: readonly Key[]): Truth {
  const truth = absent(named.concat(rows.delete.map(fields => collection.keyOf(decodeRow(fields)))));
  for (const fields of rows.put) {
    const row = decodeRow(fields);
    const key = collection.keyOf(row);
    truth.set(valueId(key), { key, row });
  }
  return truth;
}

/** Removes the rows that a finished load did not send. */
function sweep(state: State, collection: Collection<object>): void {
  const unseen = absent(collection.keys());
  for (const { keys } of state.seen.where({ collection: collection.name }).all()) {
    for (const key of keys) unseen.delete(valueId(key));
  }
  rebase(state, collection, unseen);
}

/** Takes in the answer to a request that carried the entries `sent`. */
export function applyResponse(state: State, sent: readonly Entry[], response: WireResponse): void {
  const { heads, seen } = state;
  const collections = [...state.collections.values()];
  const answered = sent.slice(0, response.results.length);
  takeAnswers(state, answered, response);
  const changes = answered.flatMap(entry => entry.changes);

  // A load leaves the old rows in place until it ends, so that they never flicker and going offline loses none.
  const sweeping = response.reset ? collections.some(({ size }) => size > 0) : !!heads.all()[0]?.sweeping;
  if (response.reset) seen.deleteMany(seen.keys());
  for (const collection of collections) {
    const { name } = collection;
    const named = within(collection, changes).map(change => change.key);
    const truth = readTruth(collection, response.rows[name] as WireRows, named);
    const keys = sweeping ? [...truth.values()].map(({ key }) => key) : [];
    if (keys.length > 0) seen.insert({ id: newId(), collection: name, keys });
    rebase(state, collection, truth);
    if (sweeping && !response.more) sweep(state, collection);
  }
  if (!response.more) seen.deleteMany(seen.keys());
  heads.deleteMany(heads.keys());
  const { cursor, more } = response;
  heads.insert({ id: newId(), cursor, sweeping: sweeping && more, more });
}

/** Adds a head rather than removing one, which a tab that is pulling would put back. */
export function requestLoad(state: State): void {
  state.heads.insert({ id: newId(), cursor: null, sweeping: false });
}

/** Undoes a commit that has no answer, and rejects it if there is a reason. No rows came, so a load follows. */
export function takeBack(state: State, entry: Entry, reason?: Reason): void {
  // Every pending edit is laid on top again, so each row goes back to before the first of them.
  const earliest = earliestChanges(state);
  retire(state, entry, reason);
  const later = state.pending().where({ order: { gt: entry.order } });
  noteOutcome(state, entry, true, later.all());
  for (const collection of state.collections.values()) {
    const undone = within(collection, entry.changes).map(
      change =>
        [
          valueId(change.key),
          { key: change.key, row: (earliest.get(rowId(change)) ?? change).before },
        ] as const,
    );
    rebase(state, collection, new Map(undone));
  }
  requestLoad(state);
}

/** Whether the server may have rows of this collection that a load has yet to bring. */
export function isLoading(state: State, name: string): boolean {
  const heads = state.heads.all();
  return (
    heads.length !== 1 ||
    heads[0]!.cursor === null ||
    !!heads[0]!.more ||
    !state.get('listed')?.includes(name)
  );
}
