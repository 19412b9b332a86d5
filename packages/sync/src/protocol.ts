// The wire protocol, version 1. docs/sync-protocol.md is its specification: change the two together.

/** Field values by name, each written with `encodeValue`. */
export type WireFields = Record<string, unknown>;

/** Says that a row had the key `from` before the commit, and what else changed in it. */
export interface WireMove {
  from: WireFields;
  set: WireFields;
  unset: string[];
  base?: WireFields;
}

/** One row's part in a commit. `key` holds the key fields, `set` the others. */
export type WireChange =
  | {
      op: 'insert';
      collection: string;
      key: WireFields;
      set: WireFields;
      moved?: WireMove;
      restores?: boolean;
    }
  | {
      op: 'update';
      collection: string;
      key: WireFields;
      set: WireFields;
      unset: string[];
      /** For the counters in `set`: the values before the edit, so that the server can add the difference. */
      base?: WireFields;
      moved?: WireMove;
    }
  | { op: 'delete'; collection: string; key: WireFields };

/** Changes that take effect together or not at all, once per `id`. */
export interface WireCommit {
  id: string;
  changes: WireChange[];
  /** Rows that the commit may build on, and whose insert has since been refused. */
  lost?: { collection: string; key: WireFields }[];
}

/** The body of a POST: a push and a pull in one round trip. */
export interface WireRequest {
  protocol: 1;
  /** Whom the cursor and the commits belong to, or `null` before the client has learnt it. */
  user: string | null;
  /** The key fields of each collection to pull. */
  collections: Record<string, readonly string[]>;
  cursor: string | null;
  commits: WireCommit[];
  /** Asks for `references`. */
  describe?: boolean;
}

/** A foreign key: `fields` of a row in `collection` equal `parentFields` of one in `parent`. */
export interface WireReference {
  collection: string;
  fields: string[];
  parent: string;
  parentFields: string[];
  /** Those of `fields` that a client may set to `null`. */
  nullable: string[];
}

/** Why a commit was refused or a request failed. */
export interface Reason {
  code: string;
  message: string;
}

/** The answer to one commit, which was applied unless `refused` is present. */
export interface WireResult {
  id: string;
  refused?: Reason;
}

/** Whole rows as they are now, and the keys of rows that are gone. */
export interface WireRows {
  put: WireFields[];
  delete: WireFields[];
}

/** The body of a 200 answer to a POST. */
export interface WireResponse {
  protocol: 1;
  user: string;
  results: WireResult[];
  /** This page begins a full load: what is not sent by the time `more` is false does not exist. */
  reset: boolean;
  /** One page of changes, plus every row that the request's commits name and that exists. */
  rows: Record<string, WireRows>;
  cursor: string;
  more: boolean;
  /** The numbers of the stream's events that need no further pull, once `more` is false. */
  seen?: { below: number; except: number[] };
  /** The foreign keys among the collections, by which a client orders its first upload. */
  references?: WireReference[];
}

/** The body of any other answer. `user` comes with `USER_CHANGED`. */
export interface WireFailure {
  error: Reason;
  user?: string;
}
