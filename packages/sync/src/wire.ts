import { diffFields, encodeValueAsync, equal, type Key } from 'rowdex';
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

/** Whether the change only clears fields, as `references` does, and `later` sets them again. */
function isClearedUntil(change: QueuedChange, later: QueuedChange | undefined): boolean {
  const { before, after, counters = [] } = change;
  if (!before || !after || !later || [change, later].some(each => each.moved || each.left)) return false;
  const { set, unset } = diffFields(before, after);
  return (
    Object.values(set).every(value => value === null || value === undefined) &&
    !counters.some(field => field in set || unset.includes(field)) &&
    equal([before, after], [later.after, later.before])
  );
}

/**
 * The entry's changes, without the deletes that a later entry takes back, and what they cleared. That entry is still
 * sent, as an insert that leaves an existing row alone. So no tab has to know whether the delete has reached the server.
 */
function standing(state: State, { id, changes }: Entry): readonly QueuedChange[] {
  if (!changes.some(isDeletion)) return changes;
  const undoing = state
    .pending()
    .all()
    .flatMap(entry => (entry.changes.some(change => change.restores === id) ? entry.changes : []));
  const restored = new Set(undoing.filter(change => change.restores === id).map(rowId));
  if (restored.size === 0) return changes;
  const later = new Map(undoing.map(change => [rowId(change), change]));
  return changes.filter(
    change => !restored.has(rowId(change)) && !isClearedUntil(change, later.get(rowId(change))),
  );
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
