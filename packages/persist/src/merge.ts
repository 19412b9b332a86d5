import { type FieldPatch, type Key, patchFields, valueId } from 'rowdex';
import { applyWrite } from './apply-write.ts';
import type { CollectionWrites, QueuedWrite, Write } from './storage.ts';

/** Changes as one: by collection, and then with one write for each `valueId` of a key. */
export type Merged<W extends Write = Write> = Map<
  string,
  { clear: boolean; readonly writes: Map<unknown, W> }
>;

/** Merges changes, oldest first, into ones that have the same effect. Adds them to `merged`, if that is given. */
export function mergeChanges<W extends Write>(
  changes: readonly CollectionWrites<W>[],
  merged: Merged<W> = new Map(),
): Merged<W> {
  for (const { collection, clear = false, writes } of changes) {
    if (clear || !merged.has(collection)) merged.set(collection, { clear, writes: new Map() });
    const own = merged.get(collection)!.writes;
    for (const write of writes) {
      const id = valueId(write.key);
      const earlier = own.get(id);
      // Moved to the end, because the order of a batch decides which rows count as recent.
      if (earlier) own.delete(id);
      own.set(id, earlier ? (mergeWrites(earlier as QueuedWrite, write as QueuedWrite) as W) : write);
    }
  }
  return merged;
}

/** What a row, or its absence, becomes under merged changes. */
export function rowAfter(merged: Merged, collection: string, key: Key, row?: object): object | undefined {
  const change = merged.get(collection);
  const write = change?.writes.get(valueId(key));
  if (change?.clear) row = undefined;
  return write ? applyWrite(row, write) : row;
}

/** The write that leaves this row under a key, or none. */
export function writeOf(key: Key, row?: object): Exclude<Write, { type: 'patch' }> {
  return row ? { type: 'put', key, row } : { type: 'delete', key };
}

function mergeWrites(earlier: QueuedWrite, later: QueuedWrite): QueuedWrite {
  if (later.type !== 'patch') return later;
  if (earlier.type !== 'patch') return writeOf(later.key, applyWrite(applyWrite(undefined, earlier), later));
  return { ...later, patch: mergePatches(earlier.patch, later.patch), was: { ...later.was, ...earlier.was } };
}

function mergePatches(earlier: FieldPatch, later: FieldPatch): FieldPatch {
  const set = patchFields(earlier.set, later);
  return { set, unset: [...earlier.unset, ...later.unset].filter(field => !Object.hasOwn(set, field)) };
}
