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
  const stored = receiptOf(outline, writer)?.id ?? 0;
  return database === outline.meta.id ? batches.filter(({ id }) => id > stored) : [];
}

/** Appends what a note holds and the log lacks. */
export async function replayNote(tx: Transaction, before: Outline, note: Note): Promise<Outline> {
  const { writer } = note;
  const { log, meta } = before;
  let outline = before;

  /** What is left of a change that was made at the position `since`. */
  async function remainder(
    { collection, clear = false, writes }: CollectionWrites<NotedWrite>,
    since: number,
  ): Promise<CollectionWrites> {
    const confirmed = log.flatMap(record =>
      record.position > since && !record.rescued ? record.changes : [],
    );
    const later = mergeChanges(confirmed).get(collection);
    if (later?.clear) return { collection, writes: [] };
    const laterWrite = ({ key }: Write | Entry) => later?.writes.get(valueId(key));

    // Where the log no longer tells what came later, the stored rows must.
    const isTrimmed = since < meta.trimmed;
    const isCleared = meta.cleared?.some(([name, position]) => name === collection && position > since);
    const isNewer = (entry: Entry | undefined): boolean => isTrimmed && !!entry && entry.written >= since + 1;
    const keys = isTrimmed ? writes.map(({ key }) => key) : [];
    const found = await readKeys(tx, before, collection, keys);
    const current = await readKeys(tx, outline, collection, keys);

    const left = writes.flatMap(({ was, ...own }, i) => {
      let write: Write | undefined = own;
      if (isNewer(found[i])) {
        const row = current[i]?.row as Record<string, unknown> | undefined;
        write = without(write, field => was?.[field] !== fingerprint(row?.[field]));
      } else if (isCleared) return [];
      return (write && beneath(write, laterWrite(own))) ?? [];
    });

    for (const entry of clear ? await readSlices(tx, slicesOf(before, collection)) : []) {
      const { key, row } = entry;
      if (laterWrite(entry)?.type === 'put' || isNewer(entry)) left.push({ type: 'put', key, row });
    }
    return { collection, clear, writes: left };
  }

  for (const { id, time, seen = note.seen ?? Infinity, changes: noted } of missingBatches(before, note)) {
    // A batch also follows the one before it, and so all that that one follows.
    const since = Math.max(seen, receiptOf(before, writer)?.position ?? 0);
    const changes: CollectionWrites[] = [];
    for (const change of noted) changes.push(await remainder(change, since));
    outline = withRecord(outline, await append(tx, { writer, id, time, changes, rescued: true }));
  }
  return outline;
}

/** What is left of a write to a row once a later one has had its way. */
function beneath(write: Write, later: Write | undefined): Write | undefined {
  if (!later) return write;
  if (later.type !== 'patch') return undefined;
  if (write.type === 'put') return { ...write, row: applyWrite(write.row, later)! };
  const { set, unset } = later.patch;
  return write.type === 'delete'
    ? write
    : without(write, field => Object.hasOwn(set, field) || unset.includes(field));
}

/** A patch without the fields that are taken. Any other write concerns the whole row, and so is left out. */
function without(write: Write, isTaken: (field: string) => boolean): Write | undefined {
  if (write.type !== 'patch') return undefined;
  const set = Object.fromEntries(Object.entries(write.patch.set).filter(([field]) => !isTaken(field)));
  const unset = write.patch.unset.filter(field => !isTaken(field));
  return { ...write, patch: { set, unset } };
}
