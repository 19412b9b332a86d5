import { type CollectionWrites, weigh } from 'rowdex/persist';
import type { LogRecord, Meta, Transaction } from './format.ts';
import { append, clearedBy, type Outline, type Report, withRecord } from './outline.ts';
import { editPages } from './page-edit.ts';
import { bytesOf, type Entry } from './page.ts';
import { purge } from './purge.ts';
import { collectionsOf } from './reads.ts';
import { type Slice, slicesOf, unfolded } from './slices.ts';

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
/** Neighbouring pages that change are cut anew together, up to this many bytes, so that thinned ones join. */
const RUN_BYTES = 400_000;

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
  for (const { clear, writes } of changes) {
    if (clear) weight += FULL;
    for (const write of writes) weight += Math.max(WRITE_WEIGHT, weigh(write));
  }
  return Math.max(RECORD_WEIGHT, weight);
}

/** How full the log is: a fold is due from 1. */
export function pressure(outline: Outline): number {
  return unfolded(outline).reduce((sum, record) => sum + record.weight, 0) / FULL;
}

/** Whether the log is full, or its deletes would free as much room as a full one takes. */
export function isFoldDue(outline: Outline): boolean {
  let dead = 0;
  for (const name of collectionsOf(outline)) {
    for (const { page, writes } of slicesOf(outline, name)) {
      for (const { write } of writes) if (page && write.type === 'delete') dead += bytesOf(page) / page[2];
    }
  }
  return pressure(outline) + dead / FULL >= 1;
}

/**
 * Stores a batch together with its effect on the pages. A large one goes straight into them, and its position only
 * tells other tabs that they missed something. What the batch clears is gone from the disk, unless it is a migration.
 */
export async function writeBulk(
  tx: Transaction,
  outline: Outline,
  batch: Omit<LogRecord, 'position' | 'weight'>,
  report: Report,
  isMigration?: boolean,
): Promise<number> {
  const { changes } = batch;
  const skipsLog = isMigration || isLarge(changes);
  const record = await append(tx, {
    ...batch,
    ...(skipsLog ? { weight: Infinity, changes: [] } : { weight: weighChanges(changes) }),
  });
  const after = withRecord(outline, { ...record, changes });
  await (skipsLog ? fold(tx, after, report, { isMigration }) : purge(tx, after, report, 0));
  if (!isMigration && clearedBy(batch).length > 0) {
    // Nobody can tell whose rows an unreadable record holds. Only such records outlast trimming.
    const log = tx.objectStore('log');
    log.delete(IDBKeyRange.upperBound(outline.meta.trimmed));
    for (const { damaged, position } of outline.log) if (damaged) log.delete(position);
  }
  return record.position;
}

interface FoldOptions {
  /** Its clears only stand for a rewrite, so they keep unreadable pages and are not remembered. */
  isMigration?: boolean | undefined;
  /** About how many bytes of pages of format 1 to rewrite, beside the pages that change. */
  convert?: number;
}

/** Moves the log's writes into the pages, working from what is stored and never from a tab's memory. */
export async function fold(
  tx: Transaction,
  outline: Outline,
  report: Report,
  { isMigration, convert = 0 }: FoldOptions = {},
): Promise<void> {
  const pages = editPages(tx, outline, report);
  await pages.removeCleared(isMigration);

  for (const name of collectionsOf(outline)) {
    let run: Slice[] = [];
    let rows: Entry[] = [];
    let bytes = 0;
    const endRun = (): void => {
      pages.replace(name, run, rows);
      [run, rows, bytes] = [[], [], 0];
    };
    for (const slice of slicesOf(outline, name)) {
      const converts = convert > 0 && slice.page?.length === 4;
      const changes = converts || slice.writes.length > 0;
      if (changes) {
        const read = await pages.read(slice);
        run.push(slice);
        rows = rows.concat(read);
        // Weighed, because a page of format 1 may hold a row of any size.
        const size = converts ? weigh(read.map(({ row }) => row)) : bytesOf(slice.page);
        bytes += size;
        if (converts) convert -= size;
      }
      if (!changes || bytes > RUN_BYTES) endRun();
    }
    endRun();
  }
  pages.finish({ folded: outline.end, ...trimLog(tx, outline, isMigration) });
}

/** Deletes all but the tail of the log, and returns what `meta` keeps in its place. */
function trimLog(tx: Transaction, { log, meta }: Outline, isMigration: boolean | undefined): Partial<Meta> {
  let tail = 0;
  const gone = log.slice(0, log.findLastIndex(record => (tail += record.weight) > TAIL) + 1);
  const receipts = new Map(meta.receipts.map(receipt => [receipt.writer, receipt]));
  const cleared = new Map(meta.cleared);
  for (const record of gone) {
    const { position, writer, id, rescued, damaged } = record;
    if (!damaged) tx.objectStore('log').delete(position);
    receipts.delete(writer);
    receipts.set(writer, { position, writer, id, ...(rescued && { rescued }) });
    if (!isMigration || record !== log.at(-1))
      for (const name of clearedBy(record)) cleared.set(name, position);
  }
  return {
    trimmed: gone.at(-1)?.position ?? meta.trimmed,
    cleared: [...cleared],
    // The page behind a rescued batch may only be asleep and try again, so those are counted apart.
    receipts: [undefined, true].flatMap(kind =>
      [...receipts.values()].filter(({ rescued }) => rescued === kind).slice(-MAX_RECEIPTS),
    ),
  };
}
