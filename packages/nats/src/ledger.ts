import type { Write } from 'rowdex/persist';
import type { Changes, Entry, Page, Root, RootEntry, WritingEntry } from './format.ts';

/** An entry with its place in the log, and the server's time. */
export interface Logged<E extends Entry = Exclude<Entry, RootEntry>> {
  readonly entry: E;
  readonly seq: number;
  readonly time: number;
  readonly bytes: number;
  /** Its writes, if it was accepted. */
  readonly changes?: Changes;
}

/** The writes to one row that its page lacks, oldest first. */
export type Edits = readonly { readonly write: Write; readonly clock: number }[];

/** A stored collection. */
export interface Shelf {
  readonly pages: readonly Page[];
  readonly edits: Map<string, Edits>;
}

/**
 * The store as of one entry: a root, and the entries since. The server takes any entry, and these rules say which
 * count. Their invariant: they read nothing but the log, so every process comes to the same verdict.
 */
export interface Ledger {
  readonly base: Omit<RootEntry, 'type' | 'body'> & { root: Root; seq: number; parts: readonly number[] };
  version: number;
  clock: number;
  readonly receipts: Map<string, Root['receipts'][number][1]>;
  readonly holds: Map<string, Root['holds'][number][1]>;
  readonly shelves: Map<string, Shelf>;
  /** The entries since the root, each with what a compaction would have saved by then, in bytes. */
  readonly tail: (Logged & { readonly weight: number })[];
}

/** A request costs about as much as reading this many bytes. */
const ENTRY_WEIGHT = 1024;

const NO_ROOT: Ledger['base'] = {
  generation: 0,
  upTo: 0,
  floor: 0,
  seq: 0,
  parts: [],
  root: { version: 0, clock: 0, receipts: [], holds: [], collections: [] },
};

export function createLedger(base: Ledger['base'] = NO_ROOT): Ledger {
  const { version, clock, receipts, holds, collections } = base.root;
  const shelves = new Map(collections.map(([name, pages]) => [name, { pages, edits: new Map() }]));
  return { base, version, clock, receipts: new Map(receipts), holds: new Map(holds), shelves, tail: [] };
}

export const sumOf = (pages: readonly Page[], field: 'rows' | 'bytes'): number =>
  pages.reduce((sum, page) => sum + page[field], 0);

export const weightOf = ({ tail }: Ledger): number => tail.at(-1)?.weight ?? 0;

/** The last batch of this connection that counted, or 0. */
export const storedId = ({ receipts }: Ledger, by: string): number => receipts.get(by)?.id ?? 0;

export function isMigrating({ holds }: Ledger, time: number): boolean {
  return [...holds.values()].some(hold => hold.migrating && hold.until > time);
}

/** Whether the next entry of the log, which carries writes, takes effect. */
export function accepts(ledger: Ledger, entry: WritingEntry, time: number): boolean {
  if (entry.version !== ledger.version) return false;
  // Without its hold, its parts may be gone, and a migration may have missed a batch.
  if (entry.hold !== undefined && entry.hold !== ledger.holds.get(entry.by)?.seq) return false;
  if (entry.type === 'migration') return true;
  if (isMigrating(ledger, time)) return false;
  if (entry.type === 'seed') return ledger.clock === 0;
  // An attempt counts only if its sender knew of the last one that did, so a batch is stored once.
  return storedId(ledger, entry.by) <= entry.after;
}

/** Adds the next entry of the log. */
export function record(ledger: Ledger, logged: Logged): void {
  const { entry, seq, time, bytes, changes } = logged;
  const { holds, receipts } = ledger;
  // Only another's entry ends a hold that is overdue, so a slow process that is alone still gets through.
  for (const [by, { until }] of holds) if (until <= time && by !== entry.by) holds.delete(by);

  if (entry.type === 'hold' && entry.version === ledger.version) {
    holds.set(entry.by, { seq, until: time + entry.ms, migrating: entry.migrating });
  } else if (entry.type === 'release') {
    holds.delete(entry.by);
    if (entry.leaving) receipts.delete(entry.by);
  } else if (entry.type === 'batch' && changes) {
    holds.delete(entry.by);
    receipts.set(entry.by, { id: entry.id, time });
  } else if (entry.type === 'seed') {
    holds.delete(entry.by);
  } else if (entry.type === 'migration' && changes) {
    holds.clear();
    ledger.version = entry.to;
  }
  const freed = changes ? shelve(ledger, changes) : 0;
  ledger.tail.push({ ...logged, weight: weightOf(ledger) + ENTRY_WEIGHT + bytes + freed });
}

/** Returns about how many bytes of pages the changes delete. */
function shelve(ledger: Ledger, changes: Changes): number {
  let freed = 0;
  for (const { collection, clear, writes } of changes) {
    let shelf = ledger.shelves.get(collection);
    if (shelf && clear) freed += sumOf(shelf.pages, 'bytes');
    if (!shelf || clear) ledger.shelves.set(collection, (shelf = { pages: [], edits: new Map() }));
    let deletes = 0;
    for (const write of writes) {
      const key = write.key as string;
      const earlier = (write.type === 'patch' && shelf.edits.get(key)) || [];
      if (write.type === 'delete') deletes++;
      else ledger.clock++;
      // A new array, so that a read under way keeps the edits that it began with.
      shelf.edits.set(key, [...earlier, { write, clock: ledger.clock }]);
    }
    if (deletes > 0) freed += (deletes * sumOf(shelf.pages, 'bytes')) / (sumOf(shelf.pages, 'rows') || 1);
  }
  return freed;
}
