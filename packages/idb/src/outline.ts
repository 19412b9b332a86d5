import { equal } from 'rowdex';
import { type Batch, type CollectionWrites, type QueuedWrite, weigh } from 'rowdex/persist';
import {
  emptyMeta,
  type LogRecord,
  type Meta,
  type PageKey,
  type Receipt,
  type Transaction,
} from './format.ts';
import { answer, unlessLost, unreadable } from './requests.ts';

/** The least that a write weighs, so that the log is bounded in writes too: at 4,000. */
export const WRITE_WEIGHT = 250;

/** A record that has no place in the log yet. */
export type NewRecord = Omit<LogRecord, 'position' | 'weight'> & { readonly weight?: number };

/** The database at one moment, without the contents of its pages. Immutable, and bounded by the log's limits. */
export interface Outline {
  readonly meta: Meta;
  /** The log after `meta.trimmed`. */
  readonly log: readonly (LogRecord & { readonly damaged?: true })[];
  readonly pages: readonly PageKey[];
  /** The last position written. */
  readonly end: number;
}

/** The current outline. Reads only what an earlier one lacks, and returns that one if nothing is new. */
export async function readOutline(tx: Transaction, known?: Outline): Promise<Outline> {
  const [stored, added] = await Promise.all([
    unlessLost<Meta>(tx, 'meta', () => tx.objectStore('meta').get('meta')),
    readLog(tx, known?.end ?? 0),
  ]);
  const isSound =
    Array.isArray(stored?.receipts) && Array.isArray(stored.damaged) && stored.folded >= stored.trimmed;
  // Without it the whole log is replayed, which repeats some writes in their order and so changes nothing.
  const meta = isSound ? stored : emptyMeta('');
  if (!isSound && !known) tx.report(unreadable('The bookkeeping record'));
  const isFoldKnown = known?.meta.folded === meta.folded && known.meta.revision === meta.revision;
  if (isFoldKnown && added.length === 0) return known;

  for (const { damaged, position } of added)
    if (damaged) tx.report(unreadable(`Batch ${position} of the log`));
  const log = [...(known?.log ?? []), ...added].filter(record => record.position > meta.trimmed);
  const pages = isFoldKnown ? known.pages : await listPages(tx, meta);
  return { meta, log, pages, end: log.at(-1)?.position ?? meta.trimmed };
}

async function listPages(tx: Transaction, { damaged }: Meta): Promise<PageKey[]> {
  // Chromium reads every page to list their keys, so each fold leaves a copy of the list. Format 1 has none.
  let keys = await unlessLost(tx, 'directory', () => tx.objectStore('meta').get('directory'));
  if (!Array.isArray(keys) || !keys.every(Array.isArray))
    keys = await answer(tx.objectStore('pages').getAllKeys());

  return (keys as PageKey[]).filter(key => !damaged.some(bad => equal(bad, key)));
}

async function readLog(tx: Transaction, after: number): Promise<Outline['log']> {
  const store = tx.objectStore('log');
  const range = IDBKeyRange.lowerBound(after, true);
  // One lost value fails this whole read. Single reads then tell which it is.
  const records = await unlessLost(tx, 'log', () => store.getAll(range));
  if (records?.every(isRecord)) return records;
  return Promise.all(
    ((await answer(store.getAllKeys(range))) as number[]).map(async position => {
      const record = await unlessLost(tx, position, () => store.get(position));
      return isRecord(record)
        ? record
        : { position, writer: '?', id: 0, time: 0, weight: 0, changes: [], damaged: true };
    }),
  );
}

function isRecord(record: LogRecord | undefined): record is LogRecord {
  return areChanges(record?.changes) && record.weight >= 0;
}

export function areChanges(
  changes: readonly CollectionWrites[] | undefined,
): changes is readonly CollectionWrites[] {
  try {
    return changes!.every(({ writes }) =>
      writes.every(write => {
        // Throws unless this is a key.
        IDBKeyRange.only(write.key);
        return write.type === 'put' ? write.row : write.type === 'delete' || Array.isArray(write.patch.unset);
      }),
    );
  } catch {
    return false;
  }
}

/** Appends a batch to the log. This needs no read, and fixes its place in the one order that all tabs agree on. */
export async function append(tx: Transaction, entry: NewRecord, commit?: boolean): Promise<LogRecord> {
  /** The least that a record weighs, which bounds the log at 500. */
  const RECORD_WEIGHT = 2000;
  let weight = 0;
  for (const { writes } of entry.changes)
    for (const write of writes) weight += Math.max(WRITE_WEIGHT, weigh(write));
  const record = { weight: Math.max(RECORD_WEIGHT, weight), ...entry };
  const adding = answer(tx.objectStore('log').add(record));
  // Saves the round trip in which the browser would ask whether more requests follow.
  if (commit) tx.commit?.();
  return { ...record, position: (await adding) as number };
}

export function withRecord(outline: Outline, record: LogRecord): Outline {
  return { ...outline, log: [...outline.log, record], end: record.position };
}

/** A writer's last stored batch. */
export function receiptOf({ meta, log }: Outline, writer: string): Receipt | undefined {
  return [...meta.receipts, ...log].findLast(receipt => receipt.writer === writer);
}

/** Whether the database has never held a row. Only a migration, which has no writer, may have been stored. */
export function isUnused({ meta, log, pages }: Outline): boolean {
  return pages.length === 0 && ![...meta.receipts, ...log].some(({ writer }) => writer);
}

/** A batch's changes as they are stored: a patch without the rest of its row, and with what `extra` adds. */
export function loggedChanges(
  { changes }: Batch,
  extra?: (patch: Extract<QueuedWrite, { type: 'patch' }>) => object,
): CollectionWrites[] {
  return changes.map(change => ({
    ...change,
    writes: change.writes.map(write =>
      write.type === 'patch'
        ? { type: 'patch', key: write.key, patch: write.patch, ...extra?.(write) }
        : write,
    ),
  }));
}

/** The collections that a batch clears. */
export function clearedBy({ changes }: Pick<LogRecord, 'changes'>): string[] {
  return changes.filter(change => change.clear).map(change => change.collection);
}
