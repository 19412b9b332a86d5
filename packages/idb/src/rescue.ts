import { valueId } from 'rowdex';
import type { CollectionWrites } from 'rowdex/persist';
import { weighChanges } from './fold.ts';
import type { Transaction } from './format.ts';
import type { Note } from './notes.ts';
import { readKeys } from './reads.ts';
import { readSlices, slicesOf } from './slices.ts';
import { append, receiptOf, type Report, type Outline, withRecord } from './outline.ts';

/** The batches of a note that belong in this database and are not in it yet. */
export function missingBatches(
  outline: Outline,
  { writer, database = outline.meta.id, batches }: Note,
): Note['batches'] {
  return database === outline.meta.id
    ? batches.filter(({ id }) => id > (receiptOf(outline, writer)?.id ?? 0))
    : [];
}

/**
 * Appends what a note holds and the log lacks. The log has no room in its past, so each batch is followed, in the
 * same record, by what others wrote to its rows later: the result is as if it had been stored in time.
 */
export async function replayNote(
  tx: Transaction,
  outline: Outline,
  note: Note,
  report: Report,
): Promise<Outline> {
  const { writer, seen = Infinity } = note;
  const before = outline;
  const since = Math.max(seen, receiptOf(outline, writer)?.position ?? 0);

  for (const { id, time, changes: own } of missingBatches(outline, note)) {
    const others = outline.log.filter(
      record => record.writer !== writer && !(record.rescued && record.time < time),
    );
    const first = others.findIndex(record => record.time >= time);
    const later = first < 0 ? [] : others.slice(first).flatMap(record => record.changes);
    const changes = [...own];
    for (const change of own) {
      if (since < outline.meta.trimmed) changes.push(await trimmedWrites(tx, before, change, since, report));
      changes.push(...limitTo(change, later));
    }
    const weight = weighChanges(changes);
    outline = withRecord(outline, await append(tx, { writer, id, time, weight, changes, rescued: true }));
  }
  return outline;
}

/** Those of the later changes that concern the rows of `change`. */
function limitTo(change: CollectionWrites, later: readonly CollectionWrites[]): CollectionWrites[] {
  const { collection } = change;
  const relevant = later.filter(other => other.collection === collection);
  if (change.clear) return relevant;
  const keys = new Set(change.writes.map(({ key }) => valueId(key)));
  const deletes = change.writes.map(({ key }) => ({ type: 'delete' as const, key }));
  return relevant
    .map(({ clear, writes }) => ({
      collection,
      writes: [...(clear ? deletes : []), ...writes.filter(({ key }) => keys.has(valueId(key)))],
    }))
    .filter(({ writes }) => writes.length > 0);
}

/** Where the log no longer tells what happened, a row that changed unseen by the note's writer stays as it is. */
async function trimmedWrites(
  tx: Transaction,
  outline: Outline,
  { collection, clear, writes }: CollectionWrites,
  since: number,
  report: Report,
): Promise<CollectionWrites> {
  const entries = clear
    ? await readSlices(tx, slicesOf(outline, collection), report)
    : await readKeys(
        tx,
        outline,
        collection,
        writes.map(({ key }) => key),
        report,
      );
  return {
    collection,
    writes: entries.flatMap(entry =>
      entry && entry.written >= since + 1 ? { type: 'put' as const, key: entry.key, row: entry.row } : [],
    ),
  };
}
