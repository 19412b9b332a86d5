import type { Key, RowdexError } from 'rowdex';
import type { CollectionWrites } from 'rowdex/persist';

// What is on disk. docs/storage-format.md describes it, and committed fixtures hold every release to it.

export const FORMAT = 2;
/** IndexedDB's one version number carries two: the app's version times this, plus the format. */
export const FORMATS_PER_VERSION = 1000;

export interface Meta {
  /** Tells this database from an earlier one of the same name. */
  readonly id: string;
  /** The pages hold the log up to this position. */
  readonly folded: number;
  /** The log is gone up to this position, which is never past `folded`. */
  readonly trimmed: number;
  /** Counts the changes to the pages, so that a tab can tell when to list them again. Absent in format 1. */
  readonly revision?: number;
  /** The last trimmed batch of each recent writer. */
  readonly receipts: readonly Receipt[];
  /** For each collection, the position of the last clear that is no longer in the log. Absent in format 1. */
  readonly cleared?: readonly (readonly [collection: string, position: number])[];
  /** Pages that could not be read. They are left alone, and no longer count as pages. */
  readonly damaged: readonly PageKey[];
}

export interface Receipt {
  readonly position: number;
  readonly writer: string;
  readonly id: number;
  /** It came from a rescue note. */
  readonly rescued?: true | undefined;
}

/** One batch. */
export interface LogRecord extends Receipt {
  readonly time: number;
  /** About how many bytes the changes take. */
  readonly weight: number;
  readonly changes: readonly CollectionWrites[];
}

/**
 * The keys alone make a directory, which needs no page to be read, and which no damaged page can spoil.
 * That of a page of format 1 has no `bytes`.
 */
export type PageKey = [collection: string, firstKey: Key, rows: number, newestWrite: number, bytes?: number];

/** Values as they are, as numbers, as a JSON array, or as indexes into a JSON array of the distinct ones. */
export type Column =
  | readonly unknown[]
  | Float64Array
  | { readonly json: string; readonly codes?: Uint16Array };

/** Rows in key order. A page of format 1 is one that has no `columns`. */
export interface Page {
  readonly keys: Column;
  /** When each row was last written: a log position, plus a fraction for its place in the batch. */
  readonly written: Float64Array;
  /** The distinct lists of field names. */
  readonly shapes: readonly (readonly string[])[];
  /** Row after row: the index of its shape, then those of its values that have no column. */
  readonly values: Column;
  /** For each field, the values of the rows that have it. */
  readonly columns?: ReadonlyMap<string, Column>;
}

export type Database = IDBDatabase;

export interface Transaction extends IDBTransaction {
  /** The keys whose values its connection has found to be lost, as when the file of a large value is gone. */
  readonly losses: Set<unknown>;
  /** Reports a fault that fails nothing. */
  readonly report: (error: RowdexError) => void;
}

export function emptyMeta(id: string): Meta {
  return { id, folded: 0, trimmed: 0, receipts: [], damaged: [] };
}
