// The first upload: the rows that a collection held before it was synced. They were never one transaction, so their
// entries can be cut up, and only a row that the server refuses by itself is rejected.

import { newId, type Collection } from 'rowdex';
import { earliestChanges, FIRST_ORDER, queued } from './outbox.ts';
import type { WireReference } from './protocol.ts';
import { rowId, type Entry, type QueuedChange, type State } from './state.ts';
import { inUploadOrder } from './upload-order.ts';
import { BATCH } from './wire.ts';

/** An entry's order is the place of its first row in the upload, plus this on its second try. */
const SECOND_TRY = FIRST_ORDER / 2;

/** So few rows go one by one in a single request, where each halving would take another. */
const FEW = 8;

/** Whether a refusal would have the entry cut up. Those after it must wait for that, since they may need its rows. */
export function isDivisible({ order, changes }: Entry): boolean {
  return order < FIRST_ORDER && changes.some((change, i) => i > 0 && !change.tied);
}

/** Queues the entry's changes in pieces of about `size`. Two tabs that do so at once make the same entries. */
function enqueuePieces(state: State, entry: Entry, size: number): Entry[] {
  const pieces: QueuedChange[][] = [];
  for (const change of entry.changes) {
    const last = pieces.at(-1);
    if (last && (change.tied || last.length < size)) last.push(change);
    else pieces.push([change]);
  }
  let next = entry.order;
  return pieces.map(changes => {
    const order = next;
    next += changes.length;
    const id = `${entry.id.split('.')[0]}.${order}.${changes.length}`;
    return state.outbox.put({ ...entry, order, id, changes });
  });
}

/** Queues, ahead of all else, the rows of these collections as they were before the pending commits. */
export function enqueueExisting(
  state: State,
  collections: readonly Collection<object>[],
  references: readonly WireReference[],
): Entry[] {
  const earliest = earliestChanges(state);
  const rows = collections.flatMap(collection => {
    const insert = (after: object) =>
      queued(collection, { key: collection.keyOf(after), before: undefined, after });
    const untouched = collection
      .all()
      .map(insert)
      .filter(change => !earliest.has(rowId(change)));
    const edited = [...earliest.values()].filter(change => change.collection === collection.name);
    return untouched.concat(edited.flatMap(({ before }) => (before ? insert(before) : [])));
  });
  const changes = inUploadOrder(rows, references);
  const whole = { order: 0, id: newId(), user: state.user() ?? null, stamp: undefined, changes };
  return enqueuePieces(state, whole, BATCH.changes);
}

/** Replaces an entry that was not accepted by smaller ones, and returns whether it could. */
export function divide(state: State, entry: Entry): boolean {
  if (!isDivisible(entry)) return false;
  const { order, id, changes } = entry;
  const lastCut = changes.findLastIndex(change => !change.tied);
  const size = changes.length <= FEW ? 1 : Math.min(Math.ceil(changes.length / 2), lastCut);
  if (state.outbox.delete([order, id])) enqueuePieces(state, entry, size);
  return true;
}

/** Gives a refused row a second try after the others, one of which a trigger or a hook may have missed. */
export function putOff(state: State, entry: Entry): boolean {
  const { order, id } = entry;
  if (order >= SECOND_TRY) return false;
  const stored = state.outbox.delete([order, id]);
  if (stored) enqueuePieces(state, { ...stored, order: order + SECOND_TRY }, Infinity);
  return true;
}
