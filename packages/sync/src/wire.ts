import { diffFields, encodeValueAsync, type Key } from 'rowdex';
import { baseOf } from './counters.ts';
import type { WireChange, WireCommit, WireFields } from './protocol.ts';
import { isDeletion, rowId, type Entry, type QueuedChange, type State } from './state.ts';

/** A request is filled to about this much, or holds one commit that is larger. */
export const BATCH = { commits: 100, changes: 1000, characters: 500_000 };

export function keyFieldsOf({ keyFields }: QueuedChange, key: Key): WireFields {
  return Object.fromEntries(keyFields.map((field, i) => [field, [key].flat()[i]]));
}

async function encodeFields(fields: WireFields): Promise<WireFields> {
  const encoded = { ...fields };
  for (const field in encoded) encoded[field] = await encodeValueAsync(encoded[field]);
  return encoded;
}

async function encodeEdit(change: QueuedChange, before: object, after: object) {
  const { set, unset } = diffFields(before, after);
  const base = change.counters && { base: await encodeFields(baseOf(change, before, set)) };
  return { set: await encodeFields(set), unset, ...base };
}

async function toWire(change: QueuedChange): Promise<WireChange> {
  const { collection, before, after, moved, left, restores } = change;
  const key = keyFieldsOf(change, change.key);
  if (!after) return { op: 'delete', collection, key };
  const move = moved && {
    moved: {
      from: keyFieldsOf(change, moved.from),
      ...(await encodeEdit(change, { ...moved.row, ...key }, after)),
    },
  };
  if (before && (moved || !left))
    return { op: 'update', collection, key, ...(await encodeEdit(change, before, after)), ...move };
  const set = await encodeFields(diffFields(key, after).set);
  return { op: 'insert', collection, key, set, ...move, ...(restores && { restores: true }) };
}

/**
 * The entry's changes, without the deletes that a later entry takes back. That entry is still sent, as an insert
 * that leaves an existing row alone. So no tab has to know whether the delete has already reached the server.
 */
function standing(state: State, { id, changes }: Entry): readonly QueuedChange[] {
  if (!changes.some(isDeletion)) return changes;
  const later = state.pending().all();
  const restored = new Set(later.flatMap(entry => entry.changes.filter(c => c.restores === id).map(rowId)));
  return restored.size > 0 ? changes.filter(change => !restored.has(rowId(change))) : changes;
}

/** The first of these entries that fit in one request, as they go on the wire. It ends before one that cannot be read. */
export async function toBatch(state: State, entries: readonly Entry[]): Promise<WireCommit[]> {
  const commits: WireCommit[] = [];
  let changes = 0;
  let characters = 0;
  for (const entry of entries) {
    const encoded = await Promise.all(standing(state, entry).map(toWire)).catch(() => undefined);
    if (!encoded) break;
    const commit = { id: entry.id, changes: encoded, ...(entry.lost && { lost: entry.lost }) };
    changes += commit.changes.length;
    characters += JSON.stringify(commit).length;
    if (commits.length > 0 && (changes > BATCH.changes || characters > BATCH.characters)) break;
    commits.push(commit);
  }
  return commits;
}
