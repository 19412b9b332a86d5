import { type FieldPatch, valueId } from 'rowdex';
import type { CollectionWrites, QueuedWrite } from './storage.ts';

export type Changes = readonly CollectionWrites<QueuedWrite>[];

/** Commits as one: by collection, and then with one write for each `valueId` of a key. */
export type Merged = Map<string, { clear: boolean; readonly writes: Map<unknown, QueuedWrite> }>;

export function addChanges(merged: Merged, changes: Changes): void {
  for (const { collection, clear = false, writes } of changes) {
    let queued = merged.get(collection);
    if (!queued || clear) merged.set(collection, (queued = { clear, writes: new Map() }));
    for (const write of writes) {
      const id = valueId(write.key);
      const earlier = queued.writes.get(id);
      // Moved to the end, because the order of a batch decides which rows count as recent.
      if (earlier) queued.writes.delete(id);
      queued.writes.set(id, earlier ? mergeWrites(earlier, write) : write);
    }
  }
}

/** A backend may store a write as it comes, so what a patch replaced is left out unless asked for. */
export function changesOf(merged: Merged, withWas?: boolean): Changes {
  return Array.from(merged, ([collection, { clear, writes }]) => ({
    collection,
    clear,
    writes: [...writes.values()].map(write =>
      write.type !== 'patch' || withWas
        ? write
        : { type: write.type, key: write.key, patch: write.patch, row: write.row },
    ),
  }));
}

function mergeWrites(earlier: QueuedWrite, later: QueuedWrite): QueuedWrite {
  if (later.type !== 'patch') return later;
  if (earlier.type !== 'patch') return { type: 'put', key: later.key, row: later.row };
  return { ...later, patch: mergePatches(earlier.patch, later.patch), was: { ...later.was, ...earlier.was } };
}

function mergePatches(earlier: FieldPatch, later: FieldPatch): FieldPatch {
  const set = { ...earlier.set, ...later.set };
  for (const field of later.unset) delete set[field];
  return { set, unset: [...earlier.unset.filter(field => !Object.hasOwn(later.set, field)), ...later.unset] };
}
