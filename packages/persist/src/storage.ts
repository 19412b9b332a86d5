import type { FieldPatch, Key, RowdexError } from 'rowdex';

/** One change to one stored row. A patch to a row that is not stored does nothing. */
export type Write =
  | { readonly type: 'put'; readonly key: Key; readonly row: object }
  | { readonly type: 'patch'; readonly key: Key; readonly patch: FieldPatch }
  | { readonly type: 'delete'; readonly key: Key };

/**
 * A write on its way out. A patch also carries its whole row, for backends that cannot merge fields. In the batches
 * of `StorageHost.unsaved` it has `was` too: what the changed fields held before.
 */
export type QueuedWrite =
  | Exclude<Write, { type: 'patch' }>
  | (Extract<Write, { type: 'patch' }> & {
      readonly row: object;
      readonly was?: Readonly<Record<string, unknown>>;
    });

/** Writes to one collection, oldest first. `clear` removes every stored row before they apply. */
export interface CollectionWrites<W extends Write = Write> {
  readonly collection: string;
  readonly clear?: boolean;
  readonly writes: readonly W[];
}

/** Whole commits, merged so that each collection and each key appears once. */
export interface Batch {
  /** Rises with each batch of one connection. A retry keeps it, unless later batches have joined: it then has the last one's. */
  readonly id: number;
  /** The id of the last batch that was confirmed, or 0. This one stands for all since. `persist` always gives it. */
  readonly after?: number;
  /** When its last commit was made, by `Date.now()`. Clocks jump, so order nothing by it. */
  readonly time: number;
  readonly changes: readonly CollectionWrites<QueuedWrite>[];
  /** The answer to `STORAGE_RESET`: the whole database, to be stored only if the backend is still empty. */
  readonly restore?: boolean;
}

/** A row with the key that it is stored under. */
export interface StoredRow {
  readonly key: Key;
  readonly row: object;
}

/** A failure of storage. */
export interface StorageError extends RowdexError {
  /** The row that storage refuses, or with `QUOTA_EXCEEDED` the largest. Change or delete it to let the rest through. */
  readonly row?: { readonly collection: string; readonly key: Key };
  /** From `write`: the batches up to this id are stored already, and nothing was written. The rest come again at once. */
  readonly stored?: number;
}

/** What `persist` offers a backend. A plain one needs none of it. */
export interface StorageHost {
  /** The version of the app's data. */
  readonly version: number;
  /**
   * The writes that bring data of version `from` up to `version`. Store them and the new version in one transaction.
   * It awaits nothing but `read`, which gives every row of a collection. `names` are those of the stored collections.
   */
  migrate(
    from: number,
    read: (collection: string) => Promise<readonly StoredRow[]>,
    names?: Iterable<string>,
  ): Promise<CollectionWrites[]>;
  /**
   * The first rows, if the app has any. In `open`, call it if the storage has never held a row, and store the result
   * only if that is still so. See `StorageConnection.seeds`.
   */
  readonly seed?: (() => Promise<CollectionWrites<QueuedWrite>[]>) | undefined;
  /** Reports `KEY_CHANGED` if the collection now gives this row another key. One row of each read is enough. */
  checkKey?(collection: string, stored: StoredRow): void;
  /**
   * Says why calls are waiting, or with nothing that they no longer are. The code `STORAGE_BLOCKED` makes the state
   * `'failed'` meanwhile; any other only shows in `status()`.
   */
  heldUp?(reason?: RowdexError): void;
  /** Hints that `changes()` has news. Hints may be spurious or repeated. */
  changed(): void;
  /** Reports a fault that fails no call, such as an unreadable record. */
  report(error: RowdexError): void;
  /** Says that a newer version wants the storage: the host saves its writes, then closes the connection. */
  outdated(): Promise<void>;
  /** Starts a flush and returns the unconfirmed batches, oldest first and unmerged. Each keeps its id. */
  unsaved(): readonly Batch[];
}

/**
 * One database's link to a backend. Reads may overlap each other and a write; two writes never overlap, and
 * `changes` overlaps nothing. Rows that it returns are frozen in place. A call that fails is tried again, except after
 * a `RowdexError` with the code `OUTDATED`, `MIGRATION_FAILED` or `STORAGE_RESET`.
 */
export interface StorageConnection {
  /** Says that `open` honours `StorageHost.seed`. Without it, `persist` refuses the option `seed`. */
  readonly seeds?: boolean;
  /** Runs before any read or write, and again until it succeeds. The place to compare versions and migrate. */
  open?(): Promise<void>;
  /** The stored collections with about how many rows each has, for progress and backups. */
  collections?(): Promise<ReadonlyMap<string, number>>;
  /** A collection's rows, in chunks of any size and order; with `recent`, only that many of the last written. */
  load(collection: string, options: { readonly recent?: number }): AsyncIterable<readonly object[]>;
  /** The row for each key, in the same positions. */
  get(collection: string, keys: readonly Key[]): Promise<readonly (object | undefined)[]>;
  /**
   * Stores a batch whole or not at all. After a failure its writes come again, merged with later ones.
   * A backend that can store one without saying so, as after a timeout, keeps the last stored id with the rows. From
   * `batch.id` up it then just resolves; otherwise above `batch.after`, it throws an error that has that id as `stored`.
   * May return what the backend itself assigned, which is merged into memory beneath any newer edit.
   */
  write(batch: Batch): Promise<readonly CollectionWrites[] | void>;
  /**
   * After `QUOTA_EXCEEDED`, stores the queued commits that only delete or clear, ahead of the rest. Their changes apply
   * in order, and may repeat a collection. Fail if any batch after `batch.after` is stored, and count none as stored.
   */
  makeRoom?(batch: Batch): Promise<void>;
  /**
   * For shared backends: what was stored since `open` or the last call, in order. This connection's own writes must
   * be included once another's precede them. Giving each changed row's current state does just as well.
   * `'unknown'` means that the history is lost: the host reads its rows afresh, and the next call starts from now.
   */
  changes?(): Promise<readonly CollectionWrites[] | 'unknown'>;
  /** Called as each commit joins the batch with this id, for a backend that must act before its page is gone. */
  queued?(id?: number): void;
  /** Keeps the keys of the rows that watchers show, in place of the last ones. A `clear` must forget them. */
  remember?(collection: string, keys: readonly Key[]): void;
  /** What `remember` was last given, by any connection. Those rows load first. Neither call may fail. */
  recall?(collection: string): readonly Key[];
  /** Lets go of everything. Called once, whether or not `open` succeeded. */
  close?(): Promise<void> | void;
}

/** A place to keep rows. One value can serve any number of `persist` calls. */
export interface Storage {
  /** Must not fail or wait: that belongs in the connection's `open`. */
  connect(host: StorageHost): StorageConnection;
}
