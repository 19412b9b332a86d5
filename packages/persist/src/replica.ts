import {
  type Change,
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
export interface Mirror {
  readonly collection: Collection<object>;
  warmup: Warmup;
  /** Asking for more rows makes it `'due'` again, also while it is `'running'`. */
  load: 'due' | 'running' | 'done';
  /** How many rows the last load has read. */
  loaded: number;
  evicted?: boolean;
}

/** A stored reserved collection that is not declared. Its rows' keys are unknown, so changes wait beside them. */
export interface Unclaimed {
  readonly rows: readonly object[];
  readonly changes: CollectionWrites[];
}

/**
 * The memory side of persistence. Its invariant: a row in memory is the stored row, as of the last catch-up or
 * later, with the queued writes on top.
 */
export interface Replica {
  readonly mirrors: Map<string, Mirror>;
  readonly unclaimed: Map<string, Unclaimed>;
  /** Row counts of the stored collections, as far as they are known. */
  readonly stored: Map<string, number>;
  /** What a commit asks to have saved. */
  changesIn(commit: FullCommit): CollectionWrites<QueuedWrite>[];
  /** The rows in memory, with `clear` as the collection's whole content. */
  contentOf(mirror: Mirror, clear: boolean): CollectionWrites<QueuedWrite>;
  /** Adds the rows that memory lacks. Those that it has are kept current by `apply`. */
  fill(mirror: Mirror, rows: readonly (object | undefined)[], overlay: Overlay): void;
  /** Applies stored writes in one commit, beneath the queued ones. */
  apply(changes: readonly CollectionWrites[], origin: Origin): void;
  /** Stored rows as writes. A row without a valid key is reported and left out. */
  putsOf(mirror: Mirror, rows: readonly (object | undefined)[]): Put[];
  /** Fills a collection that has just been declared with its unclaimed rows, if it has any. */
  claim(mirror: Mirror): void;
  /** Whether memory holds every stored row. */
  holdsAll(): boolean;
}

type Put = Extract<QueuedWrite, { type: 'put' }>;

/** Rows by `valueId` of their key. A deleted row stays listed, without its `row`. */
export type RowStates = Map<unknown, { key: Key; row: object | undefined }>;

/** Whether memory holds every stored row of the collection. */
export function isWhole(mirror: Mirror | undefined): boolean {
  return mirror?.warmup === 'all' && mirror.load === 'done' && !mirror.evicted;
}

/** Reserved collections hold the state of extensions. */
export function isReserved(name: string): boolean {
  return name[0] === '$';
}

export function createReplica(db: Db, queue: WriteQueue, report: (error: RowdexError) => void): Replica {
  const mirrors = new Map<string, Mirror>();
  const unclaimed = new Map<string, Unclaimed>();
  const stored = new Map<string, number>();

  function storedKey(collection: Collection<object>, row: object): Key | undefined {
    try {
      return collection.keyOf(row);
    } catch (cause) {
      const message = `A stored row of ${collection.name} has no valid key, so it was not loaded. Migrate it.`;
      report(new RowdexError('UNREADABLE', message, { cause }));
      return undefined;
    }
  }

  function putsOf({ collection }: Mirror, rows: readonly (object | undefined)[]): Put[] {
    const puts: Put[] = [];
    for (const row of rows) {
      const key = row ? storedKey(collection, row) : undefined;
      if (row && key !== undefined) puts.push({ type: 'put', key, row });
    }
    return puts;
  }

  function contentOf(mirror: Mirror, clear: boolean): CollectionWrites<QueuedWrite> {
    return { collection: mirror.collection.name, clear, writes: putsOf(mirror, mirror.collection.all()) };
  }

  const replica: Replica = {
    mirrors,
    unclaimed,
    stored,
    putsOf,
    contentOf,
    holdsAll: () => [...mirrors.keys(), ...stored.keys()].every(name => isWhole(mirrors.get(name))),

    claim(mirror) {
      const collection = mirror.collection.name;
      const found = unclaimed.get(collection);
      if (!found) return;
      unclaimed.delete(collection);
      mirror.load = 'done';
      replica.apply([{ collection, writes: putsOf(mirror, found.rows) }, ...found.changes], 'storage');
    },

    changesIn({ origin, changes, absent, cleared }) {
      if (origin === 'storage' || origin === 'tab') return [];
      return [...new Set([...changes.keys(), ...absent.keys(), ...cleared.keys()])].flatMap(collection => {
        const mirror = mirrors.get(collection)!;
        const how = cleared.get(collection);
        if (origin === 'evict') return ((mirror.evicted = true), []);
        if (how === 'clear' || (how && !isWhole(mirror))) return contentOf(mirror, true);
        const writes = (changes.get(collection) ?? []).map(writeOf);
        for (const key of absent.get(collection) ?? []) writes.push({ type: 'delete', key });
        return writes.length > 0 ? { collection, writes } : [];
      });
    },

    fill(mirror, rows, overlay) {
      const { collection } = mirror;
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
        const mirror = mirrors.get(name);
        if (!mirror) return;
        const { collection } = mirror;
        const put: object[] = [];
        const gone: Key[] = [];
        for (const { key, row } of replay(collection, changes).values()) {
          if (origin === 'tab' && mirror.warmup === 'lazy' && !collection.has(key)) continue;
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
  return replica;
}

function writeOf({ key, before, after: row }: Change): QueuedWrite {
  if (!row) return { type: 'delete', key };
  if (!before) return { type: 'put', key, row };
  const patch = diffFields(before, row);
  const fields = [...Object.keys(patch.set), ...patch.unset];
  const was = Object.fromEntries(fields.map(field => [field, before[field as keyof object]]));
  return { type: 'patch', key, patch, row, was };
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
