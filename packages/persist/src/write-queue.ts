import { type FieldPatch, type Key, valueId } from 'rowdex';
import { applyWrite } from './apply-write.ts';
import type { Batch, QueuedWrite } from './storage.ts';

interface Draft {
  readonly id: number;
  time: number;
  readonly collections: Map<string, { clear: boolean; writes: Map<unknown, QueuedWrite> }>;
  /** Set once storage has seen the draft. Later commits then start another. */
  sealed?: Batch;
}

/** What a row from storage becomes under this database's own later writes. */
export type Overlay = (collection: string, key: Key, stored: object | undefined) => object | undefined;

/** The writes that storage has not confirmed, in order and merged by row. */
export interface WriteQueue {
  add(collection: string, writes: readonly QueuedWrite[], clear?: boolean): void;
  size(): number;
  has(collection: string, key: Key): boolean;
  /** The id of the newest batch so far. */
  lastId(): number;
  holdsUpTo(id: number): boolean;
  /** The oldest `count` batches, which no commit can join from now on. */
  seal(count?: number): Batch[];
  confirmOldest(): void;
  /** Makes one batch of all, so that a later edit can mend or shrink a batch that storage refused. */
  mergeAll(): void;
  overlay: Overlay;
  /** Runs a read with an overlay that also keeps the writes confirmed meanwhile, which the read may predate. */
  duringRead<T>(read: (overlay: Overlay) => Promise<T>): Promise<T>;
}

export function createWriteQueue(): WriteQueue {
  const drafts: Draft[] = [];
  const readers = new Set<Draft[]>();
  let lastId = 0;

  function openDraft(): Draft {
    const last = drafts.at(-1);
    if (last && !last.sealed) return last;
    const draft: Draft = { id: ++lastId, time: 0, collections: new Map() };
    for (const list of [drafts, ...readers]) list.push(draft);
    return draft;
  }

  function add(collection: string, writes: Iterable<QueuedWrite>, clear = false, time = Date.now()): void {
    const draft = openDraft();
    draft.time = time;
    let queued = draft.collections.get(collection);
    if (!queued || clear) draft.collections.set(collection, (queued = { clear, writes: new Map() }));
    for (const write of writes) {
      const id = valueId(write.key);
      const earlier = queued.writes.get(id);
      // Moved to the end, because the order of a batch decides which rows count as recent.
      if (earlier) queued.writes.delete(id);
      queued.writes.set(id, earlier ? mergeWrites(earlier, write) : write);
    }
  }

  const parts = () => drafts.flatMap(draft => [...draft.collections.values()]);

  return {
    add,
    size: () => parts().reduce((size, { clear, writes }) => size + Number(clear) + writes.size, 0),
    has: (collection, key) =>
      drafts.some(draft => {
        const queued = draft.collections.get(collection);
        return queued?.clear || queued?.writes.has(valueId(key));
      }),
    lastId: () => lastId,
    holdsUpTo: id => drafts.some(draft => draft.id <= id),
    seal: count => drafts.slice(0, count).map(draft => (draft.sealed ??= toBatch(draft))),
    confirmOldest: () => void drafts.shift(),
    mergeAll() {
      for (const { collections, time } of drafts.splice(0)) {
        for (const [name, { clear, writes }] of collections) add(name, writes.values(), clear, time);
      }
    },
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

function overlayOf(drafts: readonly Draft[]): Overlay {
  return (collection, key, row) => {
    for (const draft of drafts) {
      const queued = draft.collections.get(collection);
      if (queued?.clear) row = undefined;
      const write = queued?.writes.get(valueId(key));
      if (write) row = applyWrite(row, write);
    }
    return row;
  };
}

function toBatch({ id, time, collections }: Draft): Batch {
  const changes = Array.from(collections, ([collection, { clear, writes }]) => ({
    collection,
    clear,
    writes: [...writes.values()],
  }));
  return { id, time, changes };
}

function mergeWrites(earlier: QueuedWrite, later: QueuedWrite): QueuedWrite {
  if (later.type !== 'patch') return later;
  if (earlier.type !== 'patch') return { type: 'put', key: later.key, row: later.row };
  return { ...later, patch: mergePatches(earlier.patch, later.patch) };
}

function mergePatches(earlier: FieldPatch, later: FieldPatch): FieldPatch {
  const set = { ...earlier.set, ...later.set };
  for (const field of later.unset) delete set[field];
  return { set, unset: [...earlier.unset.filter(field => !Object.hasOwn(later.set, field)), ...later.unset] };
}
