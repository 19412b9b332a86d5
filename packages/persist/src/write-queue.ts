import { type Key, valueId } from 'rowdex';
import { type Merged, mergeChanges, rowAfter, writeOf } from './merge.ts';
import type { Batch, QueuedWrite } from './storage.ts';
import { weigh } from './weigh.ts';

/** A batch takes no further commit once it is this large. A commit is never split. */
const MOST_BYTES = 16_000_000;

export type Changes = Batch['changes'];

/** A batch that storage has not confirmed. */
export interface Draft {
  readonly id: number;
  time: number;
  readonly merged: Merged<QueuedWrite>;
  /** The changes of those of its commits that only delete or clear. */
  readonly removals: Changes[number][];
  /** Its commits are weighed only when another wants to join, so a lone large one never is. */
  readonly unweighed: Changes[];
  bytes: number;
  /** The one after it, also once it has left the queue. */
  next?: Draft;
}

/**
 * The writes that storage has not confirmed, oldest first. Its invariant: an id stands for the same commits from the
 * moment that storage sees it until it is confirmed. So only the last draft takes commits, storage never sees that
 * one, and a retry merges copies.
 */
export type WriteQueue = [oldest: Draft, ...later: Draft[]];

export function emptyDraft(id: number): Draft {
  return { id, time: 0, merged: new Map(), removals: [], unweighed: [], bytes: 0 };
}

/** Queues one commit, and returns the id of its batch. */
export function enqueue(queue: WriteQueue, commit: Changes): number {
  if (isFull(queue.at(-1)!)) seal(queue);
  const open = queue.at(-1)!;
  open.time = Date.now();
  open.unweighed.push(commit);
  if (commit.every(({ writes }) => writes.every(({ type }) => type === 'delete')))
    open.removals.push(...commit);
  mergeChanges(commit, open.merged);
  return open.id;
}

/** Lets no later commit join those that are queued, and returns their drafts, which storage may now see. */
export function seal(queue: WriteQueue): Draft[] {
  const last = queue.at(-1)!;
  if (last.merged.size > 0) queue.push((last.next = emptyDraft(last.id + 1)));
  return queue.slice(0, -1);
}

/** One batch that stands for these drafts. */
export function batchOf(drafts: readonly Draft[], changes: Changes): Batch {
  const { id, time } = drafts.at(-1)!;
  return { id, after: id - drafts.length, time, changes };
}

/** The oldest batch. For a retry, later ones join it, so that an edit can mend or shrink what storage refused. */
export function nextBatch(queue: WriteQueue, isRetry: boolean): Batch {
  const [oldest] = queue;
  if (!oldest.next) seal(queue);
  if (!isRetry) return batchOf([oldest], changesOf(oldest.merged));
  let bytes = 0;
  const joins = seal(queue).map(draft => (bytes += bytesOf(draft)) <= MOST_BYTES || overlaps(oldest, draft));
  const covered = queue.slice(0, joins.lastIndexOf(true) + 1 || 1);
  return batchOf(covered, changesOf(mergeChanges(covered.flatMap(draft => changesOf(draft.merged)))));
}

/** Forgets the batches up to this id. */
export function confirm(queue: WriteQueue, id: number): void {
  while (queue[0].next && queue[0].id <= id) queue.shift();
}

/** Forgets the `removals` of these drafts, and the earlier writes that they make void. No read may be under way. */
export function confirmRemovals(drafts: readonly Draft[]): void {
  drafts.forEach(({ merged, removals }, i) => {
    for (const { collection, clear, writes } of removals.splice(0)) {
      const own = merged.get(collection)!;
      if (clear) own.clear = false;
      for (const { key } of writes)
        if (own.writes.get(valueId(key))?.type === 'delete') own.writes.delete(valueId(key));
      for (const earlier of drafts.slice(0, i)) {
        if (clear) earlier.merged.delete(collection);
        for (const { key } of writes) earlier.merged.get(collection)?.writes.delete(valueId(key));
      }
    }
  });
}

/** A backend may store a write as it comes, so what a patch replaced is left out unless asked for. */
export function changesOf(merged: Draft['merged'], withWas?: boolean): Changes {
  return [...merged].map(([collection, { clear, writes }]) => ({
    collection,
    clear,
    writes: [...writes.values()].map(write =>
      write.type !== 'patch' || withWas
        ? write
        : { type: 'patch', key: write.key, patch: write.patch, row: write.row },
    ),
  }));
}

/**
 * What a row from storage becomes under the writes of a draft and of all after it. A read may predate the writes that
 * are confirmed while it runs, so it passes the draft that was the oldest when it began.
 */
export function overlay(from: Draft, collection: string, key: Key, row?: object): object | undefined {
  for (let draft: Draft | undefined = from; draft; draft = draft.next)
    row = rowAfter(draft.merged, collection, key, row);
  return row;
}

/** Makes the edits of a row that was only shown into edits of the stored row, or into a put if there is none. */
export function rebase(queue: WriteQueue, collection: string, key: Key, row?: object): void {
  for (const { merged } of queue) {
    const writes = merged.get(collection)?.writes;
    const write = writes?.get(valueId(key));
    row = rowAfter(merged, collection, key, row);
    if (write?.type === 'patch')
      writes!.set(valueId(key), row ? { ...write, row } : writeOf(key, (row = write.row)));
  }
}

export function isQueued(queue: WriteQueue, collection: string, key: Key): boolean {
  // Any write or clear would replace it.
  const untouched = {};
  return overlay(queue[0], collection, key, untouched) !== untouched;
}

/** How many row writes and clears they hold. */
export function sizeOf(drafts: readonly Draft[]): number {
  let size = 0;
  for (const { merged } of drafts)
    for (const { clear, writes } of merged.values()) size += Number(clear) + writes.size;
  return size;
}

/** At least as many as it takes: a row that changed repeatedly counts each time. */
function bytesOf(draft: Draft): number {
  return (draft.bytes += weigh(draft.unweighed.splice(0)));
}

function isFull(draft: Draft): boolean {
  const MOST_WRITES = 100_000;
  if (sizeOf([draft]) >= MOST_WRITES) return true;
  // Counted afresh. Asking for half keeps that rare.
  return bytesOf(draft) >= MOST_BYTES && (draft.bytes = weigh(changesOf(draft.merged))) > MOST_BYTES / 2;
}

/** Whether the later draft changes a row of the earlier. */
function overlaps(earlier: Draft, later: Draft): boolean {
  return [...later.merged].some(([collection, { clear, writes }]) => {
    const rows = earlier.merged.get(collection)?.writes;
    return rows && (clear || [...writes.keys()].some(id => rows.has(id)));
  });
}
