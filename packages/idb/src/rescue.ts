import { valueId } from 'rowdex';
import { applyWrite, type CollectionWrites, mergeChanges, type Write } from 'rowdex/persist';
import type { Transaction } from './format.ts';
import { fingerprint, type Note, type NotedWrite } from './notes.ts';
import { append, type Outline, receiptOf, withRecord } from './outline.ts';
import type { Entry } from './page.ts';
import { readKeys } from './reads.ts';
import { readSlices, slicesOf } from './slices.ts';

// A noted batch comes after all that its page had seen, and before what others have confirmed since. The log has no
// room in its past, so the batch is appended without the parts that those later writes would have replaced.

/** The batches of a note that belong in this database and are not in it yet. */
export function missingBatches(
  outline: Outline,
  { writer, database = outline.meta.id, batches }: Note,
): Note['batches'] {
  return batches.filter(
    ({ id }) => database === outline.meta.id && id > (receiptOf(outline, writer)?.id ?? 0),
  );
}

/** Appends what a note holds and the log lacks. */
export async function replayNote(tx: Transaction, before: Outline, note: Note): Promise<Outline> {
  const { writer } = note;
  const { log, meta } = before;
  let outline = before;

  for (const { id, time, seen = note.seen ?? Infinity, changes: noted } of missingBatches(before, note)) {
    // A batch also follows the one before it, and so all that that one follows.
    const since = Math.max(seen, receiptOf(before, writer)?.position ?? 0);
    const confirmed = mergeChanges(
      log.flatMap(record => (record.position > since && !record.rescued ? record.changes : [])),
    );
    // Where the log no longer tells what came later, the stored rows must.
    const isTrimmed = since < meta.trimmed;
    const isNewer = (entry: Entry | undefined) => isTrimmed && entry && entry.written >= since + 1;
    const changes: CollectionWrites[] = [];

    for (const { collection, clear = false, writes } of noted) {
      const later = confirmed.get(collection);
      if (later?.clear) continue;
      const isCleared = meta.cleared?.some(([name, position]) => name === collection && position > since);
      const keys = isTrimmed ? writes.map(({ key }) => key) : [];
      const found = await readKeys(tx, before, collection, keys);
      const current = await readKeys(tx, outline, collection, keys);
      const left = writes.flatMap((write, i) => {
        const other = later?.writes.get(valueId(write.key));
        if (isNewer(found[i])) return beneath(write, other, current[i]?.row ?? {});
        return isCleared ? [] : beneath(write, other);
      });
      for (const entry of clear ? await readSlices(tx, slicesOf(before, collection)) : []) {
        const { key, row } = entry;
        if (later?.writes.get(valueId(key))?.type === 'put' || isNewer(entry))
          left.push({ type: 'put', key, row });
      }
      changes.push({ collection, clear, writes: left });
    }
    outline = withRecord(outline, await append(tx, { writer, id, time, changes, rescued: true }));
  }
  return outline;
}

/**
 * What is left of a noted write to a row, once the later ones have had their way.
 * @param later Those that the log still holds, as one.
 * @param newer The stored row, if it may also hold some that the log does not.
 */
function beneath({ was, ...write }: NotedWrite, later: Write | undefined, newer?: object): Write | [] {
  if (later && later.type !== 'patch') return [];
  if (write.type !== 'patch') {
    if (newer) return [];
    return later && write.type === 'put' ? { ...write, row: applyWrite(write.row, later)! } : write;
  }
  const isFree = (field: string): boolean =>
    !(later && (Object.hasOwn(later.patch.set, field) || later.patch.unset.includes(field))) &&
    (!newer || was?.[field] === fingerprint(newer[field as keyof object]));
  const set = Object.fromEntries(Object.entries(write.patch.set).filter(([field]) => isFree(field)));
  return { ...write, patch: { set, unset: write.patch.unset.filter(isFree) } };
}
