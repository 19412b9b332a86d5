import { compare, equal } from 'rowdex';
import { type CollectionWrites, weigh } from 'rowdex/persist';
import type { LogRecord, Meta, PageKey, Transaction } from './format.ts';
import { append, clearedBy, type Outline, type Report, withRecord } from './outline.ts';
import { awaitsColumns, bytesOf, type Entry, isLoneRow, toPages } from './page.ts';
import { collectionsOf } from './reads.ts';
import { readSlices, type Slice, slicesOf, unfolded } from './slices.ts';

/** The weight at which the log is due for a fold. */
const FULL = 1_000_000;
/** The least that a record and a write weigh, so that the log is bounded in these too: at 500 and 4,000. */
const RECORD_WEIGHT = 2000;
const WRITE_WEIGHT = 250;
/** The most that a record holds. A browser limits the size of one value, and every tab reads each record whole. */
const RECORD_BYTES = 16 * FULL;
/** How much of the log outlives a fold, for tabs that are a little behind. */
const TAIL = FULL / 4;
const MAX_RECEIPTS = 256;

/** Whether a batch should skip the log, where every start would have to replay it. */
function isLarge(changes: readonly CollectionWrites[]): boolean {
  const count = changes.reduce((sum, { writes }) => sum + writes.length, 0);
  return count * WRITE_WEIGHT > FULL || weigh(changes) > RECORD_BYTES;
}

/** Whether a batch must go through `writeBulk`, because an append is not enough for it. */
export function isBulk(changes: readonly CollectionWrites[]): boolean {
  return changes.some(change => change.clear) || isLarge(changes);
}

export function weighChanges(changes: readonly CollectionWrites[]): number {
  let weight = 0;
  for (const { writes } of changes) {
    for (const write of writes) weight += Math.max(WRITE_WEIGHT, weigh(write));
  }
  return Math.max(RECORD_WEIGHT, weight);
}

/** How full the log is: a fold is due from 1. */
export function pressure(outline: Outline): number {
  return unfolded(outline).reduce((sum, record) => sum + record.weight, 0) / FULL;
}

/** Whether the log is full, or its deletes would free as much room as a full one takes, or pages await converting. */
export function isFoldDue(outline: Outline): boolean {
  let dead = 0;
  for (const name of collectionsOf(outline)) {
    for (const { page, writes } of slicesOf(outline, name)) {
      if (awaitsColumns(page)) return true;
      for (const { write } of writes) if (page && write.type === 'delete') dead += bytesOf(page) / page[2];
    }
  }
  return pressure(outline) + dead / FULL >= 1;
}

/**
 * Stores a batch and folds it at once. A large one never enters the log, where its position only tells other tabs
 * that they missed something.
 */
export async function writeBulk(
  tx: Transaction,
  outline: Outline,
  batch: Omit<LogRecord, 'position' | 'weight'>,
  report: Report,
  isMigration?: boolean,
): Promise<number> {
  const { changes } = batch;
  const record = await append(
    tx,
    isMigration || isLarge(changes)
      ? { ...batch, weight: Infinity, changes: [] }
      : { ...batch, weight: weighChanges(changes) },
  );
  await fold(tx, withRecord(outline, { ...record, changes }), report, { isMigration });
  return record.position;
}

interface FoldOptions {
  /** The last record's clears only stand for a rewrite, so they keep what is unreadable and are not remembered. */
  isMigration?: boolean | undefined;
  /** How many pages of format 1 to rewrite, beside those that change. */
  convert?: number;
  /**
   * For a full disk: only takes deleted rows out of the pages, and rewrites about this many bytes at most. The log
   * stays unfolded, which no reader can tell, since to apply a delete early changes nothing.
   */
  room?: number;
  /** With `room`, for a disk that takes no write at all: stores nothing, and only deletes the pages that end up empty. */
  isBare?: boolean;
}

/**
 * Moves the log's writes into the pages, working from what is stored and never from a tab's memory. Nothing is left
 * of the rows that it clears. Returns about how many bytes of pages that has freed.
 */
export async function fold(
  tx: Transaction,
  outline: Outline,
  report: Report,
  { isMigration, convert = 0, room, isBare }: FoldOptions = {},
): Promise<number> {
  // No write is awaited: a failure aborts the transaction.
  const pages = tx.objectStore('pages');
  const { meta } = outline;
  const damaged = new Set<PageKey | undefined>(meta.damaged);
  const directory = new Set(outline.pages);
  let freed = 0;

  function remove(page: PageKey): void {
    pages.delete(page as IDBValidKey);
    directory.delete(page);
    freed += bytesOf(page);
  }

  function read(slice: Slice): Promise<Entry[]> {
    return readSlices(tx, [slice], error => {
      damaged.add(slice.page);
      report(error);
    });
  }

  const cleared = unfolded(outline).flatMap(clearedBy);
  for (const page of [...outline.pages, ...meta.damaged]) {
    if (!cleared.includes(page[0])) continue;
    if (!isMigration) damaged.delete(page);
    else if (!damaged.has(page)) await read({ page, writes: [] });
    if (!damaged.has(page)) remove(page);
  }

  let left = room ?? Infinity;
  for (const name of collectionsOf(outline)) {
    for (let { page, writes } of slicesOf(outline, name)) {
      if (room) writes = writes.filter(({ write }) => write.type === 'delete');
      if (writes.length === 0 && !(awaitsColumns(page) && convert-- > 0)) continue;
      // A value that has been read keeps its file on disk until it is collected as garbage. So a large row is read
      // neither to be deleted, nor for the sake of the rows that come after it.
      if (page && isLoneRow(page) && writes.every(({ write }) => compare(write.key, page![1]) > 0))
        page = undefined;
      const isVoid =
        page?.[2] === 1 && writes.some(({ write }) => write.type === 'delete' && equal(write.key, page![1]));
      if (left < 0 && !isVoid) continue;
      const rows = await read({ page: isVoid ? undefined : page, writes });
      if (room && rows.length > 0 && (isBare || rows.length === page![2] || (left -= bytesOf(page!)) < 0))
        continue;
      if (page && !damaged.has(page)) remove(page);
      for (const [value, key] of toPages(name, rows)) {
        pages.put(value, key as IDBValidKey);
        directory.add(key);
        freed -= bytesOf(key);
      }
    }
  }

  if (isBare) tx.objectStore('meta').delete('directory');
  if (isBare || (room && freed === 0)) return freed;
  const progress = room ? undefined : trimLog(tx, outline, isMigration);
  const revision = (meta.revision ?? 0) + 1;
  tx.objectStore('meta').put({ ...meta, ...progress, revision, damaged: [...damaged] }, 'meta');
  tx.objectStore('meta').put([...directory].sort(compare), 'directory');
  return freed;
}

/** Deletes all but the tail of a folded log, and returns what `meta` keeps in its place. */
function trimLog(tx: Transaction, { log, meta, end }: Outline, isMigration?: boolean): Partial<Meta> {
  const store = tx.objectStore('log');
  const clearsOf = (record: LogRecord) => (isMigration && record.position === end ? [] : clearedBy(record));
  // Nothing from before a clear stays, not even an unreadable record, for nobody can tell whose rows that holds.
  const lastClear = log.findLast(record => clearsOf(record).length > 0)?.position ?? 0;
  store.delete(IDBKeyRange.upperBound(lastClear, true));
  let tail = 0;
  const last = log.findLastIndex(({ weight, position }) => (tail += weight) > TAIL || position < lastClear);
  const gone = log.slice(0, last + 1);
  const receipts = new Map(meta.receipts.map(receipt => [receipt.writer, receipt]));
  const cleared = new Map(meta.cleared);
  for (const record of gone) {
    const { position, writer, id, rescued, damaged } = record;
    if (!damaged) store.delete(position);
    receipts.delete(writer);
    receipts.set(writer, { position, writer, id, ...(rescued && { rescued }) });
    for (const name of clearsOf(record)) cleared.set(name, position);
  }
  return {
    folded: end,
    trimmed: gone.at(-1)?.position ?? meta.trimmed,
    cleared: [...cleared],
    // The page behind a rescued batch may only be asleep and try again, so those are counted apart.
    receipts: [undefined, true].flatMap(kind =>
      [...receipts.values()].filter(({ rescued }) => rescued === kind).slice(-MAX_RECEIPTS),
    ),
  };
}
