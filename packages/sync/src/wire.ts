import { diffFields, encodeValueAsync, type Key } from 'rowdex';
import type { WireChange, WireCommit, WireFields } from './protocol.ts';
import { isDeletion, rowId, type Entry, type QueuedChange, type State } from './state.ts';

/** A request is filled to about this much, or holds one commit that is larger. */
export const BATCH = { commits: 100, changes: 1000, characters: 500_000 };

export function keyFieldsOf({ keyFields }: QueuedChange, key: Key): WireFields {
  return Object.fromEntries(keyFields.map((field, i) => [field, [key].flat()[i]]));
}

async function encodeDiff(before: object, after: object) {
  const { set: fields, unset } = diffFields(before, after);
  const set: WireFields = { ...fields };
  for (const field in set) set[field] = await encodeValueAsync(set[field]);
  return { set, unset };
}

async function toWire(change: QueuedChange): Promise<WireChange> {
  const { collection, before, after, moved, left, restores } = change;
  const key = keyFieldsOf(change, change.key);
  if (!after) return { op: 'delete', collection, key };
  const move = moved && {
    moved: { from: keyFieldsOf(change, moved.from), ...(await encodeDiff({ ...moved.row, ...key }, after)) },
  };
  if (before && (moved || !left))
    return { op: 'update', collection, key, ...(await encodeDiff(before, after)), ...move };
  const { set } = await encodeDiff(key, after);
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
