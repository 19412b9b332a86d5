import {
  type Collection,
  type Db,
  diffFields,
  type FullCommit,
  type Key,
  type Origin,
  RowdexError,
  valueId,
} from 'rowdex';
import { applyWrite } from './apply-write.ts';
import type { Warmup } from './persistence.ts';
import type { CollectionWrites, QueuedWrite } from './storage.ts';
import type { Overlay, WriteQueue } from './write-queue.ts';

/** A declared collection, and how much of what is stored it holds. */
export interface Table {
  readonly collection: Collection<object>;
  warmup: Warmup;
  warm?: boolean;
  evicted?: boolean;
  /** More rows were asked for after the last load began, so that one is not enough. */
  widened?: boolean;
}

/**
 * The memory side of persistence. Its invariant: a row in memory is the stored row, as of the last catch-up or
 * later, with the queued writes on top.
 */
export interface Replica {
  readonly tables: Map<string, Table>;
  /** Queues what a commit changed. Returns whether there was anything to save. */
  record(commit: FullCommit): boolean;
  /** Queues the rows in memory, with `clear` as the collection's whole content. */
  recordAll(table: Table, clear: boolean): void;
  /** Adds the rows that memory lacks. Those that it has are kept current by `apply`. */
  fill(table: Table, rows: readonly (object | undefined)[], overlay: Overlay): void;
  /** Applies stored writes in one commit, beneath the queued ones. */
  apply(changes: readonly CollectionWrites[], origin: Origin): void;
  /** Stored rows as writes. A row without a valid key is reported and left out. */
  putsOf(table: Table, rows: readonly (object | undefined)[]): Put[];
}

type Put = Extract<QueuedWrite, { type: 'put' }>;

/** Rows by `valueId` of their key. A deleted row stays listed, without its `row`. */
export type RowStates = Map<unknown, { key: Key; row: object | undefined }>;

/** Whether memory holds every stored row of the collection. */
export function isWhole(table: Table | undefined): boolean {
  return table?.warmup === 'all' && !!table.warm && !table.evicted;
}

export function createReplica(db: Db, queue: WriteQueue, report: (error: RowdexError) => void): Replica {
  const tables = new Map<string, Table>();

  function storedKey(collection: Collection<object>, row: object): Key | undefined {
    try {
      return collection.keyOf(row);
    } catch (cause) {
      const message = `A stored row of ${collection.name} has no valid key, so it was not loaded. Migrate it.`;
      report(new RowdexError('UNREADABLE', message, { cause }));
      return undefined;
    }
  }

  function putsOf({ collection }: Table, rows: readonly (object | undefined)[]): Put[] {
    const puts: Put[] = [];
    for (const row of rows) {
      const key = row ? storedKey(collection, row) : undefined;
      if (row && key !== undefined) puts.push({ type: 'put', key, row });
    }
    return puts;
  }

  function recordAll(table: Table, clear: boolean): void {
    queue.add(table.collection.name, putsOf(table, table.collection.all()), clear);
  }

  return {
    tables,
    putsOf,
    recordAll,

    record({ origin, changes, absent, cleared }) {
      if (origin === 'storage' || origin === 'tab') return false;
      const names = new Set([...changes.keys(), ...absent.keys(), ...cleared.keys()]);
      for (const name of names) {
        const table = tables.get(name)!;
        const how = cleared.get(name);
        if (origin === 'evict') table.evicted = true;
        else if (how === 'clear' || (how && !isWhole(table))) recordAll(table, true);
        else {
          const writes = (changes.get(name) ?? []).map(({ key, before, after: row }): QueuedWrite => {
            if (!row) return { type: 'delete', key };
            return before
              ? { type: 'patch', key, patch: diffFields(before, row), row }
              : { type: 'put', key, row };
          });
          for (const key of absent.get(name) ?? []) writes.push({ type: 'delete', key });
          if (writes.length > 0) queue.add(name, writes);
        }
      }
      return origin !== 'evict' && names.size > 0;
    },

    fill(table, rows, overlay) {
      const { collection } = table;
      const put: object[] = [];
      for (const row of rows) {
        const key = row ? storedKey(collection, row) : undefined;
        const current = key !== undefined && !collection.has(key) && overlay(collection.name, key, row);
        if (current) put.push(current);
      }
      if (put.length > 0)
        db.transaction(() => collection.accept({ put, owned: true }), { origin: 'storage' });
    },

    apply(changes, origin) {
      const applyTo = (name: string): void => {
        const table = tables.get(name);
        if (!table) return;
        const { collection } = table;
        const put: object[] = [];
        const gone: Key[] = [];
        for (const { key, row } of replay(collection, changes).values()) {
          if (origin === 'tab' && table.warmup === 'lazy' && !collection.has(key)) continue;
          const current = queue.overlay(name, key, row);
          if (current) put.push(current);
          else gone.push(key);
        }
        collection.accept({ put, delete: gone, owned: true });
      };
      const names = new Set(changes.map(change => change.collection));
      if (names.size > 0) db.transaction(() => names.forEach(applyTo), { origin });
    },
  };
}

/**
 * The rows that these writes touch, as they end up. Replaying writes that `base` already reflects is harmless,
 * provided that all the later ones follow.
 */
export function replay(
  base: Pick<Collection<object>, 'name' | 'get' | 'keys'>,
  changes: readonly CollectionWrites[],
): RowStates {
  let states: RowStates = new Map();
  for (const { collection, clear, writes } of changes) {
    if (collection !== base.name) continue;
    if (clear) states = new Map(base.keys().map(key => [valueId(key), { key, row: undefined }]));
    for (const write of writes) {
      const { key } = write;
      const known = states.get(valueId(key));
      states.set(valueId(key), { key, row: applyWrite(known ? known.row : base.get(key), write) });
    }
  }
  return states;
}
