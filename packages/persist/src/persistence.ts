import type { Collection, Key } from 'rowdex';
import type { Migrations } from './migrations.ts';
import type { Seed } from './seed.ts';
import type { StorageError } from './storage.ts';

/** What a collection loads at the start: every row, none, or the most recently written. */
export type Warmup = 'all' | 'lazy' | { readonly recent: number };

/** The settings of `persist`. */
export interface PersistOptions {
  /** The version of the app's data: a whole number from 1. By default the highest migration, or 1. */
  readonly version?: number;
  readonly migrations?: Migrations;
  /** By collection name; `'all'` by default, and always for reserved collections. */
  readonly warmup?: Readonly<Record<string, Warmup>>;
  /** How many milliseconds a write may wait for others to join its batch. 0 by default. */
  readonly flushInterval?: number;
  /** The rows that a storage starts with. Called only if it has never held any, and stored once. */
  readonly seed?: Seed;
  /** Shows the rows that are in memory already, as from server rendering, only until their collection has loaded. */
  readonly placeholders?: boolean;
  /** Called with each failure, also those that a retry will mend. Without it, each distinct one is logged once. */
  readonly onError?: (error: StorageError) => void;
}

/** A moment's view of a `Persistence`. */
export interface PersistStatus {
  /** `'failed'` lasts until a retry succeeds. `'outdated'` and `'closed'` are final. */
  readonly state: 'loading' | 'ready' | 'failed' | 'outdated' | 'closed';
  /** Row writes and clears that storage has not confirmed. */
  readonly pending: number;
  /** Rows that warmup has read. */
  readonly loaded: number;
  /** Rows that warmup expects; an estimate until it ends. */
  readonly total: number;
  /** Why the state is `'failed'` or `'outdated'`; otherwise what it waits for, or the last fault that stopped nothing. */
  readonly error: StorageError | undefined;
}

/** The link between a database and its storage. */
export interface Persistence {
  /** Resolves when warmup is done, or has failed and `status()` says why. Never rejects. */
  readonly ready: Promise<void>;
  /** Like `ready`, for one collection, which may have been declared later. */
  loaded(collection: { readonly name: string }): Promise<void>;
  /** Resolves once every earlier write is stored. Rejects with the cause otherwise, and the writes stay queued. */
  flush(): Promise<void>;
  /** Watchable. */
  status(): PersistStatus;
  /** Brings stored rows into memory and returns them in the keys' positions. Rows already there cost no read. */
  fetch<Row extends object, K extends Key, Input>(
    collection: Collection<Row, K, Input>,
    keys: readonly NoInfer<K>[],
  ): Promise<(Row | undefined)[]>;
  /** Brings the whole of a partly loaded collection into memory, and keeps it whole. */
  fetchAll(collection: { readonly name: string }): Promise<void>;
  /** Whether storage has confirmed every write to this row. O(1) and watchable. */
  isSaved(collection: { readonly name: string }, key: Key): boolean;
  /** Whether memory may lack stored rows: the collection is still loading, loads only in part, or has had rows evicted. Watchable. */
  isPartial(collection: { readonly name: string }): boolean;
  /** Finishes warmup and applies all that other tabs or processes have stored by now. Rejects if it cannot. */
  refresh(): Promise<void>;
  /** Every row, on disk or in memory, by collection name, without loading any. Reserved collections are left out. */
  snapshot(): Promise<ReadonlyMap<string, readonly object[]>>;
  /** Flushes, then lets go of the storage. If writes could not be saved it still closes, and rejects with the cause. */
  close(): Promise<void>;
}
