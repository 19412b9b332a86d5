import { diffFields, encodeValueAsync, newId, type Change, type Collection, type FullCommit } from 'rowdex';
import type { WireChange, WireCommit, WireFields } from './protocol.ts';
import type { Entry, QueuedChange, State } from './state.ts';

/** A request is filled to about this much, or holds one commit that is larger. */
const BATCH = { changes: 1000, characters: 500_000 };
export const MAX_BATCH_COMMITS = 100;

function queued({ name, keyFields = [] }: Collection<object>, { key, before, after }: Change): QueuedChange {
  return { collection: name, keyFields, key, before, after };
}

/** What a commit did to the synced collections. */
export function syncedChanges(state: State, { changes, absent }: FullCommit): QueuedChange[] {
  return [...state.collections].flatMap(([name, collection]) => {
    const unloaded = (absent.get(name) ?? []).map(key => ({ key, before: undefined, after: undefined }));
    return [...(changes.get(name) ?? []), ...unloaded].map(change => queued(collection, change));
  });
}

export function enqueue(state: State, changes: readonly QueuedChange[], stamp: Entry['stamp']): void {
  // The clock orders a commit after stored ones that have not loaded yet.
  const order = Math.max(Date.now(), (state.outbox.query().reverse().first()?.order ?? 0) + 1);
  state.outbox.insert({ order, id: newId(), user: state.user() ?? null, stamp, changes });
}

/** Queues, ahead of all else, the rows that these collections held before they were first synced. */
export function enqueueExisting(state: State, collections: readonly Collection<object>[]): Entry[] {
  const pending = state
    .pending()
    .all()
    .flatMap(entry => entry.changes);
  const changes = collections.flatMap(collection => {
    const inserts = pending.filter(change => change.collection === collection.name && !change.before);
    const queuedRows = new Set(inserts.map(change => collection.get(change.key)));
    return collection
      .all()
      .filter(row => !queuedRows.has(row))
      .map(after => queued(collection, { key: collection.keyOf(after), before: undefined, after }));
  });
  return Array.from({ length: Math.ceil(changes.length / BATCH.changes) }, (_, order) => {
    const some = changes.slice(order * BATCH.changes, (order + 1) * BATCH.changes);
    return state.outbox.insert({
      order,
      id: newId(),
      user: state.user() ?? null,
      stamp: undefined,
      changes: some,
    });
  });
}

async function toWire({
  collection,
  keyFields,
  key: parts,
  before,
  after,
}: QueuedChange): Promise<WireChange> {
  const key = Object.fromEntries(keyFields.map((field, i) => [field, [parts].flat()[i]]));
  if (!after) return { op: 'delete', collection, key };
  const { set: fields, unset } = diffFields(before ?? key, after);
  const set: WireFields = { ...fields };
  for (const field in set) set[field] = await encodeValueAsync(set[field]);
  return before ? { op: 'update', collection, key, set, unset } : { op: 'insert', collection, key, set };
}

/** The first of these entries that fit in one request, as they go on the wire. It ends before one that cannot be read. */
export async function toBatch(entries: readonly Entry[]): Promise<WireCommit[]> {
  const commits: WireCommit[] = [];
  let changes = 0;
  let characters = 0;
  for (const entry of entries) {
    const encoded = await Promise.all(entry.changes.map(toWire)).catch(() => undefined);
    if (!encoded) break;
    const commit = { id: entry.id, changes: encoded };
    changes += commit.changes.length;
    characters += JSON.stringify(commit).length;
    if (commits.length > 0 && (changes > BATCH.changes || characters > BATCH.characters)) break;
    commits.push(commit);
  }
  return commits;
}
