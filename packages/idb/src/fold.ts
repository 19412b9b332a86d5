import { compare, equal } from 'rowdex';
import { type CollectionWrites, weigh } from 'rowdex/persist';
import type { LogRecord, Meta, PageKey, Transaction } from './format.ts';
import { append, clearedBy, type NewRecord, type Outline, withRecord, WRITE_WEIGHT } from './outline.ts';
import { awaitsColumns, bytesOf, type Entry, isLoneRow, toPages } from './page.ts';
import { collectionsOf, readSlices, type Slice, unfolded } from './slices.ts';

/** The weight at which the log is due for a fold. */
const FULL = 1_000_000;

/** Whether a batch should skip the log, where every start would have to replay it. */
function isLarge(changes: readonly CollectionWrites[]): boolean {
  /** The most that a record holds. A browser limits the size of one value, and every tab reads each record whole. */
  const RECORD_BYTES = 16 * FULL;
  const count = changes.reduce((sum, { writes }) => sum + writes.length, 0);
  return count * WRITE_WEIGHT > FULL || weigh(changes) > RECORD_BYTES;
}

/** Whether a batch must go through `writeBulk`, because an append is not enough for it. */
export function isBulk(changes: readonly CollectionWrites[]): boolean {
  return changes.some(change => change.clear) || isLarge(changes);
}

/** How full the log is: a fold is due from 1. */
export function pressure(outline: Outline): number {
  return unfolded(outline).reduce((sum, record) => sum + record.weight, 0) / FULL;
}

/** Whether the log is full, or its deletes would free as much room as a full one takes, or pages await converting. */
export function isFoldDue(outline: Outline): boolean {
  let dead = 0;
  for (const { page, writes } of [...collectionsOf(outline).values()].flat()) {
    if (awaitsColumns(page)) return true;
    for (const { write } of writes) if (page && write.type === 'delete') dead += bytesOf(page) / page[2];
  }
  return pressure(outline) + dead / FULL >= 1;
}

function isVoid({ page, writes }: Slice): boolean {
  return page?.[2] === 1 && writes.some(({ key, write }) => write.type === 'delete' && equal(key, page[1]));
}

/**
 * Stores a batch and folds it at once. A large one never enters the log, where its position only tells other tabs
 * that they missed something.
 */
export async function writeBulk(tx: Transaction, outline: Outline, entry: NewRecord): Promise<LogRecord> {
  const { changes } = entry;
  // A migration has no writer.
  const skipsLog = !entry.writer || isLarge(changes);
  const record = await append(tx, skipsLog ? { ...entry, weight: Infinity, changes: [] } : entry);
  await fold(tx, withRecord(outline, { ...record, changes }));
  return record;
}

/** The collections of which a record leaves no trace. A migration's clears only stand for a rewrite. */
function wipedBy(record: LogRecord): string[] {
  return record.writer ? clearedBy(record) : [];
}

interface FoldOptions {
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
 * of the rows that it clears, though a migration keeps what is unreadable.
 * Returns about how many bytes of pages that has freed.
 */
export async function fold(
  tx: Transaction,
  outline: Outline,
  { convert = 0, room, isBare }: FoldOptions = {},
): Promise<number> {
  // No write is awaited: a failure aborts the transaction.
  const pages = tx.objectStore('pages');
  const { meta } = outline;
  const damaged = new Set<PageKey | undefined>(meta.damaged);
  const directory = new Set(outline.pages);
  let freed = 0;

  function remove(page: PageKey | undefined): void {
    if (!page || damaged.has(page)) return;
    pages.delete(page as IDBValidKey);
    directory.delete(page);
    freed += bytesOf(page);
  }

  function read(slice: Slice): Promise<Entry[]> {
    return readSlices(tx, [slice], error => {
      damaged.add(slice.page);
      tx.report(error);
    });
  }

  const cleared = unfolded(outline).flatMap(clearedBy);
  const wiped = unfolded(outline).flatMap(wipedBy);
  for (const page of [...outline.pages, ...meta.damaged]) {
    if (!cleared.includes(page[0])) continue;
    if (wiped.includes(page[0])) damaged.delete(page);
    else if (!damaged.has(page)) await read({ page, writes: [] });
    remove(page);
  }

  let left = room ?? Infinity;
  for (const [name, slices] of collectionsOf(outline)) {
    for (let { page, writes } of slices) {
      if (room) writes = writes.filter(({ write }) => write.type === 'delete');
      if (writes.length === 0 && !(awaitsColumns(page) && convert-- > 0)) continue;
      // A value that has been read keeps its file on disk until it is collected as garbage. So a large row is read
      // neither to be deleted, nor for the sake of the rows that come after it.
      if (page && isLoneRow(page) && writes.every(({ key }) => compare(key, page![1]) > 0)) page = undefined;
      const isGone = isVoid({ page, writes });
      if (left < 0 && !isGone) continue;
      const rows = await read(isGone ? { writes } : { page, writes });
      if (room && rows.length > 0 && (isBare || rows.length === page![2] || (left -= bytesOf(page!)) < 0))
        continue;
      remove(page);
      for (const [value, key] of toPages(name, rows)) {
        pages.put(value, key as IDBValidKey);
        directory.add(key);
        freed -= bytesOf(key);
      }
    }
  }

  if (isBare) tx.objectStore('meta').delete('directory');
  if (isBare || (room && freed === 0)) return freed;
  const progress = room ? undefined : trimLog(tx, outline);
  tx.objectStore('meta').put(
    { ...meta, ...progress, revision: (meta.revision ?? 0) + 1, damaged: [...damaged] },
    'meta',
  );
  tx.objectStore('meta').put([...directory].sort(compare), 'directory');
  return freed;
}

/** Deletes all but the tail of a folded log, and returns what `meta` keeps in its place. */
function trimLog(tx: Transaction, { log, meta, end }: Outline): Partial<Meta> {
  /** How much of the log outlives a fold, for tabs that are a little behind. */
  const TAIL = FULL / 4;
  const MAX_RECEIPTS = 256;
  const store = tx.objectStore('log');
  // Nothing from before a clear stays, not even an unreadable record, for nobody can tell whose rows that holds.
  const lastClear = log.findLast(record => wipedBy(record).length > 0)?.position ?? 0;
  store.delete(IDBKeyRange.upperBound(lastClear, true));
  let tail = 0;
  const last = log.findLastIndex(({ weight, position }) => (tail += weight) > TAIL || position < lastClear);
  let { trimmed } = meta;
  const receipts = new Map(meta.receipts.map(receipt => [receipt.writer, receipt]));
  const cleared = new Map(meta.cleared);
  for (const record of log.slice(0, last + 1)) {
    const { position, writer, id, rescued, damaged } = record;
    if (!damaged) store.delete(position);
    trimmed = position;
    receipts.delete(writer);
    receipts.set(writer, { position, writer, id, rescued });
    for (const name of wipedBy(record)) cleared.set(name, position);
  }
  return {
    folded: end,
    trimmed,
    cleared: [...cleared],
    // The page behind a rescued batch may only be asleep and try again, so those are counted apart.
    receipts: [undefined, true].flatMap(kind =>
      [...receipts.values()].filter(({ rescued }) => rescued === kind).slice(-MAX_RECEIPTS),
    ),
  };
}
