import {
  type Change,
  type Collection,
  type Db,
  diffFields,
  equal,
  type FullCommit,
  type Key,
  type Origin,
  reportError,
  RowdexError,
  valueId,
} from 'rowdex';
import { mergeChanges, rowAfter, writeOf } from './merge.ts';
import type { Warmup } from './persistence.ts';
import type { CollectionWrites, QueuedWrite, StoredRow } from './storage.ts';
import { type Changes, type Draft, overlay, type WriteQueue } from './write-queue.ts';

/** A declared collection, and how much of what is stored it holds. */
export interface Mirror {
  readonly collection: Collection<object>;
  warmup: Warmup;
  /** Asking for more rows makes it `'due'` again, also while it is `'running'`. */
  load: 'due' | 'running' | 'done';
  /** How many rows the last load has read. */
  loaded: number;
  evicted?: boolean;
  /** Whether a stored row has been reported for lying under another key than its own. */
  isMiskeyed?: boolean;
  /** The keys that storage holds for the first screen, once they have been recalled. */
  screen?: readonly Key[];
  /** The first keys that watchers showed. */
  first?: readonly Key[];
  /** The keys of rows that are only shown. The replica's invariant does not hold for these, so no write is stored meanwhile. */
  placeholders: readonly Key[];
}

type Rows = readonly (object | undefined)[];
type Report = (error: RowdexError) => void;

/**
 * The memory side of persistence. Its invariant: a row in memory is the stored row, as of the last catch-up or
 * later, with the queued writes on top.
 */
export interface Replica {
  readonly db: Db;
  readonly queue: WriteQueue;
  readonly mirrors: Map<string, Mirror>;
  /** The stored reserved collections that are not declared. Their rows' keys are unknown, so changes wait beside them. */
  readonly unclaimed: Map<string, [rows: Rows, changes: CollectionWrites[]]>;
  /** Row counts of the stored collections, as far as they are known. */
  readonly stored: Map<string, number>;
}

/** Whether memory holds every stored row of the collection. */
export function isWhole(mirror: Mirror | undefined): boolean {
  return mirror?.warmup === 'all' && mirror.load === 'done' && !mirror.evicted;
}

/** Reserved collections hold the state of extensions. */
export function isReserved(name: string): boolean {
  return name[0] === '$';
}

/**
 * Rows as puts: by default those in memory, and with `clear` as the collection's whole content. A stored row without a
 * valid key is reported and left out.
 */
export function putsOf(
  collection: Collection<object>,
  clear: boolean,
  rows: Rows = collection.all(),
  report: Report = reportError,
): CollectionWrites<Extract<QueuedWrite, { type: 'put' }>> {
  const writes = [];
  for (const row of rows) {
    try {
      if (row) writes.push({ type: 'put' as const, key: collection.keyOf(row), row });
    } catch (cause) {
      const message = `A stored row of ${collection.name} has no valid key, so it was not loaded. Migrate it.`;
      report(new RowdexError('UNREADABLE', message, { cause }));
    }
  }
  return { collection: collection.name, clear, writes };
}

/** Reports, once, that the collection gives a stored row another key than the one that it lies under. */
export function checkKey(mirror: Mirror | undefined, { key, row }: StoredRow, report: Report): void {
  if (!mirror || mirror.isMiskeyed) return;
  const { collection: name, writes } = putsOf(mirror.collection, false, [row], report);
  if (writes.every(write => equal(write.key, key))) return;
  mirror.isMiskeyed = true;
  const message = `Row ${JSON.stringify(key)} of ${name} was stored under another key than it has now, so changes to such rows are lost. Add the migration step { ${name}: row => row }.`;
  report(new RowdexError('KEY_CHANGED', message));
}

/** What a commit asks to have saved. */
export function changesIn(
  { origin, changes, absent, cleared }: FullCommit,
  mirrors: Replica['mirrors'],
): Changes {
  if (origin === 'storage' || origin === 'tab') return [];
  return [...new Set([...changes.keys(), ...absent.keys(), ...cleared.keys()])].flatMap(collection => {
    const mirror = mirrors.get(collection)!;
    const how = cleared.get(collection);
    if (origin === 'evict') return ((mirror.evicted = true), []);
    if (how === 'clear' || (how && !isWhole(mirror))) return putsOf(mirror.collection, true);
    const writes = (changes.get(collection) ?? []).map(queuedWrite);
    for (const key of absent.get(collection) ?? []) writes.push(writeOf(key));
    return writes.length > 0 ? { collection, writes } : [];
  });
}

function queuedWrite({ key, before, after: row }: Change): QueuedWrite {
  if (!row || !before) return writeOf(key, row);
  const patch = diffFields(before, row);
  const fields = [...Object.keys(patch.set), ...patch.unset];
  const was = Object.fromEntries(fields.map(field => [field, before[field as keyof object]]));
  return { type: 'patch', key, patch, row, was };
}

/** Adds the stored rows that memory lacks, beneath the writes from this draft on. `apply` keeps the others current. */
export function fill(collection: Collection<object>, rows: Rows, from: Draft, report: Report): void {
  const put: object[] = [];
  for (const { key, row } of putsOf(collection, false, rows, report).writes) {
    const current = !collection.has(key) && overlay(from, collection.name, key, row);
    if (current) put.push(current);
  }
  collection.db.transaction(() => collection.accept({ put, owned: true }), { origin: 'storage' });
}

/**
 * Applies stored writes in one commit, beneath the queued ones. Writes that memory already reflects do no harm,
 * provided that all the later ones follow.
 */
export function apply(
  { db, queue, mirrors }: Replica,
  changes: readonly CollectionWrites[],
  origin: Origin,
): void {
  const merged = mergeChanges(changes);
  function applyAll(): void {
    for (const [name, { clear, writes }] of merged) {
      const mirror = mirrors.get(name);
      if (!mirror) continue;
      const { collection } = mirror;
      const put: object[] = [];
      const gone: Key[] = [];
      const keys = clear ? collection.keys().filter(key => !writes.has(valueId(key))) : [];
      for (const { key } of writes.values()) keys.push(key);
      for (const key of keys) {
        // A lazy collection leaves such a row on disk. As an absent key, it still tells a cache that there is news.
        const isWanted = origin !== 'tab' || mirror.warmup !== 'lazy' || collection.has(key);
        const current =
          isWanted && overlay(queue[0], name, key, rowAfter(merged, name, key, collection.get(key)));
        if (current) put.push(current);
        else gone.push(key);
      }
      collection.accept({ put, delete: gone, owned: true });
    }
  }
  db.transaction(applyAll, { origin });
}

/** Fills a collection that has just been declared with its unclaimed rows, if it has any. */
export function claim(replica: Replica, mirror: Mirror, report: Report): void {
  const { collection } = mirror;
  const found = replica.unclaimed.get(collection.name);
  if (!found) return;
  const [rows, changes] = found;
  replica.unclaimed.delete(collection.name);
  mirror.load = 'done';
  apply(replica, [putsOf(collection, false, rows, report), ...changes], 'storage');
}
