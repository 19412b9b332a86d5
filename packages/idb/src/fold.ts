import type { CollectionWrites } from 'rowdex/persist';
import type { LogRecord, PageKey, Transaction } from './format.ts';
import { toPages } from './page.ts';
import { collectionsOf } from './reads.ts';
import { readPage, rowsOf, slicesOf, unfolded } from './slices.ts';
import { append, type Report, type Outline, withRecord } from './outline.ts';
import { weigh } from './weigh.ts';

/** The weight at which the log is due for a fold. */
const FULL = 1_000_000;
/** The least that a record and a write weigh, so that the log is bounded in these too: at 500 and 4,000. */
const RECORD_WEIGHT = 2000;
const WRITE_WEIGHT = 250;
/** How much of the log outlives a fold, for tabs that are a little behind. */
const TAIL = FULL / 4;
const MAX_RECEIPTS = 256;

/** Whether a batch has so many rows that it should skip the log, where every start would have to replay it. */
export function isBulk(changes: readonly CollectionWrites[]): boolean {
  return changes.reduce((count, { writes }) => count + writes.length, 0) * WRITE_WEIGHT > FULL;
}

export function weighChanges(changes: readonly CollectionWrites[]): number {
  let weight = 0;
  for (const { clear, writes } of changes) {
    // A clear frees its disk space only at a fold.
    if (clear) weight += FULL;
    for (const write of writes) weight += Math.max(WRITE_WEIGHT, weigh(write));
  }
  return Math.max(RECORD_WEIGHT, weight);
}

/** How full the log is: a fold is due from 1. */
export function pressure(outline: Outline): number {
  return unfolded(outline).reduce((sum, record) => sum + record.weight, 0) / FULL;
}

/** Stores a batch straight into the pages. It takes a position, which tells other tabs that they missed something. */
export async function writeBulk(
  tx: Transaction,
  outline: Outline,
  batch: Omit<LogRecord, 'position' | 'weight'>,
  report: Report,
  keepDamaged?: boolean,
): Promise<number> {
  const record = await append(tx, { ...batch, weight: Infinity, changes: [] });
  await fold(tx, withRecord(outline, { ...record, changes: batch.changes }), report, keepDamaged);
  return record.position;
}

/** Moves the log's writes into the pages, working from what is stored and never from a tab's memory. */
export async function fold(
  tx: Transaction,
  outline: Outline,
  report: Report,
  keepDamaged?: boolean,
): Promise<void> {
  // No write is awaited: a failure aborts the transaction.
  const pages = tx.objectStore('pages');
  const remove = (key: PageKey) => pages.delete(key as IDBValidKey);
  const cleared = new Set(
    unfolded(outline).flatMap(({ changes }) => changes.flatMap(c => (c.clear ? c.collection : []))),
  );
  const damaged: PageKey[] = [];

  for (const key of outline.pages) {
    if (!cleared.has(key[0])) continue;
    let isLost = false;
    const slice = { page: key, writes: [] };
    if (keepDamaged) rowsOf(slice, await readPage(tx, slice), () => (isLost = true));
    if (isLost) damaged.push(key);
    else remove(key);
  }
  for (const key of outline.meta.damaged) {
    if (keepDamaged || !cleared.has(key[0])) damaged.push(key);
    else remove(key);
  }

  for (const name of collectionsOf(outline)) {
    for (const slice of slicesOf(outline, name)) {
      if (slice.writes.length === 0) continue;
      let old = slice.page;
      const rows = rowsOf(slice, await readPage(tx, slice), error => {
        damaged.push(old!);
        old = undefined;
        report(error);
      });
      if (old) remove(old);
      for (const [page, key] of toPages(name, rows)) pages.put(page, key as IDBValidKey);
    }
  }

  let tail = 0;
  const gone = outline.log.slice(0, outline.log.findLastIndex(record => (tail += record.weight) > TAIL) + 1);
  const receipts = new Map(outline.meta.receipts.map(receipt => [receipt.writer, receipt]));
  for (const { position, writer, id, damaged: isLost } of gone) {
    if (!isLost) tx.objectStore('log').delete(position);
    receipts.delete(writer);
    receipts.set(writer, { position, writer, id });
  }
  const trimmed = gone.at(-1)?.position ?? outline.meta.trimmed;
  const meta = {
    id: outline.meta.id,
    folded: outline.end,
    trimmed,
    receipts: [...receipts.values()].slice(-MAX_RECEIPTS),
    damaged,
  };
  tx.objectStore('meta').put(meta, 'meta');
}
