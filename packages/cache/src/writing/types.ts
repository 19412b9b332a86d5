import type { Key, Patch } from 'rowdex';

type Answer<Row> = Row | void | PromiseLike<Row | void>;

/** Where the rows really live. Each call returns the row as the source now has it, or nothing. */
export interface Source<Row, K extends Key = Key, Draft = Row> {
  create?(draft: Draft, signal: AbortSignal): Answer<Row>;
  update?(row: Row, signal: AbortSignal): Answer<Row>;
  patch?(key: K, fields: Partial<Row>, signal: AbortSignal): Answer<Row>;
  delete?(key: K, signal: AbortSignal): unknown;
}

/** How a write-through treats the cache. */
export interface WriteThroughOptions<Row, Draft = Row> {
  /** Shows each change at once, and undoes it if the source fails. */
  optimistic?: boolean;
  /** Whether the source's answer is stored (the default), or the row dropped to be loaded afresh. */
  answer?: 'store' | 'drop';
  /** The row that an optimistic `create` shows, with a temporary key. Default: the draft itself. */
  preview?: (draft: Draft) => Row;
}

/** Options of one write. */
export interface WriteOptions {
  signal?: AbortSignal;
  /** In place of the write-through's own setting. */
  optimistic?: boolean;
}

/** Each call resolves to the source's answer. Writes to one key reach the source one at a time, in order. */
export interface WriteThrough<Row, K extends Key = Key, Draft = Row> {
  create(draft: Draft, options?: WriteOptions): Promise<Row | undefined>;
  /** Replaces the whole row. */
  update(row: Row, options?: WriteOptions): Promise<Row | undefined>;
  /** Sets fields, by name or by dotted path. The source gets the patch as it was given. */
  patch(key: K, fields: Patch<Row>, options?: WriteOptions): Promise<Row | undefined>;
  delete(key: K, options?: WriteOptions): Promise<void>;
}
