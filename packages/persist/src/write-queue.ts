import { type Key, valueId } from 'rowdex';
import { applyWrite } from './apply-write.ts';
import { addChanges, type Changes, changesOf, type Merged } from './merge.ts';
import type { Batch } from './storage.ts';
import { weigh } from './weigh.ts';

/** A batch takes no further commit once it is this large. A commit is never split. */
const MOST_BYTES = 16_000_000;
const MOST_WRITES = 100_000;

/** A batch that storage has not confirmed. */
interface Draft {
  readonly id: number;
  time: number;
  readonly merged: Merged;
  /** Its commits are weighed only when another wants to join, so a lone large one never is. */
  readonly unweighed: Changes[];
  bytes: number;
}

/** What a row from storage becomes under this database's own later writes. */
export type Overlay = (collection: string, key: Key, stored: object | undefined) => object | undefined;

/**
 * The writes that storage has not confirmed. Its invariant: an id stands for the same commits from the moment that
 * storage sees it until it is confirmed. So only the newest batch takes commits, and only until it is handed out,
 * and a retry merges copies.
 */
export interface WriteQueue {
  /** Queues one commit. */
  add(commit: Changes): void;
  size(): number;
  has(collection: string, key: Key): boolean;
  lastId(): number;
  confirmedId(): number;
  /** Every batch, oldest first. */
  unsaved(): Batch[];
  /** The oldest batch. For a retry, later ones join it, so that an edit can mend or shrink what storage refused. */
  next(isRetry: boolean): Batch | undefined;
  /** Forgets the batches up to this id. */
  confirm(id: number): void;
  overlay: Overlay;
  /** Runs a read with an overlay that also keeps the writes confirmed meanwhile, which the read may predate. */
  duringRead<T>(read: (overlay: Overlay) => Promise<T>): Promise<T>;
}

export function createWriteQueue(): WriteQueue {
  const drafts: Draft[] = [];
  const readers = new Set<Draft[]>();
  /** The draft that takes commits. */
  let open: Draft | undefined;
  let lastId = 0;

  const confirmedId = (): number => lastId - drafts.length;

  /** One batch that stands for these drafts. */
  function handOut(covered: readonly Draft[], changes: Changes): Batch {
    const last = covered.at(-1)!;
    if (last === open) open = undefined;
    return { id: last.id, after: covered[0]!.id - 1, time: last.time, changes };
  }

  return {
    add(commit) {
      if (!open || isFull(open)) {
        open = { id: ++lastId, time: 0, merged: new Map(), unweighed: [], bytes: 0 };
        for (const list of [drafts, ...readers]) list.push(open);
      }
      open.time = Date.now();
      open.unweighed.push(commit);
      addChanges(open.merged, commit);
    },
    size: () => drafts.reduce((size, draft) => size + sizeOf(draft), 0),
    has: (collection, key) =>
      drafts.some(draft => {
        const queued = draft.merged.get(collection);
        return queued?.clear || queued?.writes.has(valueId(key));
      }),
    lastId: () => lastId,
    confirmedId,
    unsaved: () => drafts.map(draft => handOut([draft], changesOf(draft.merged, true))),
    next(isRetry) {
      const [oldest] = drafts;
      if (!oldest) return undefined;
      if (!isRetry) return handOut([oldest], changesOf(oldest.merged));
      let bytes = 0;
      const joins = drafts.map(draft => (bytes += bytesOf(draft)) <= MOST_BYTES || overlaps(oldest, draft));
      const covered = drafts.slice(0, joins.lastIndexOf(true) + 1 || 1);
      const merged: Merged = new Map();
      for (const draft of covered) addChanges(merged, changesOf(draft.merged));
      return handOut(covered, changesOf(merged));
    },
    confirm: id => void drafts.splice(0, id - confirmedId()),
    overlay: overlayOf(drafts),
    async duringRead(read) {
      const seen = [...drafts];
      readers.add(seen);
      try {
        return await read(overlayOf(seen));
      } finally {
        readers.delete(seen);
      }
    },
  };
}

function sizeOf({ merged }: Draft): number {
  let size = 0;
  for (const { clear, writes } of merged.values()) size += Number(clear) + writes.size;
  return size;
}

/** At least as many as it takes: a row that changed repeatedly counts each time. */
function bytesOf(draft: Draft): number {
  return (draft.bytes += weigh(draft.unweighed.splice(0)));
}

function isFull(draft: Draft): boolean {
  if (sizeOf(draft) >= MOST_WRITES) return true;
  if (bytesOf(draft) < MOST_BYTES) return false;
  // Counted afresh. Asking for half keeps that rare.
  return (draft.bytes = weigh(changesOf(draft.merged))) > MOST_BYTES / 2;
}

/** Whether the later draft changes a row of the earlier. */
function overlaps(earlier: Draft, later: Draft): boolean {
  return [...later.merged].some(([collection, { clear, writes }]) => {
    const rows = earlier.merged.get(collection)?.writes;
    return rows && (clear || [...writes.keys()].some(id => rows.has(id)));
  });
}

function overlayOf(drafts: readonly Draft[]): Overlay {
  return (collection, key, row) => {
    for (const draft of drafts) {
      const queued = draft.merged.get(collection);
      if (queued?.clear) row = undefined;
      const write = queued?.writes.get(valueId(key));
      if (write) row = applyWrite(row, write);
    }
    return row;
  };
}
