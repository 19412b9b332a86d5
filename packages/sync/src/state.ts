import { each, hash, type Change, type Collection, type Db, type Key, type Query } from 'rowdex';
import type { RejectedCommit, SyncStatus } from './link.ts';
import type { Settings } from './options.ts';
import type { Reason, WireCommit } from './protocol.ts';

export interface QueuedChange extends Change {
  collection: string;
  /** Kept here, because the tab that sends may not have declared the collection. */
  keyFields: readonly string[];
  /** The fields whose edits are differences. */
  counters?: readonly string[];
  /** The key and the content that the row had before `rekey` brought it here. */
  moved?: { from: Key; row: object };
  /** `rekey` took the row that was here elsewhere. */
  left?: true;
  /** The id of the entry whose delete this insert takes back. */
  restores?: string;
  /** In a first upload: it must be in one commit with the change before it. */
  tied?: true;
}

/** Tells apart the rows of all collections. */
export const rowId = ({ collection, key }: { collection: string; key: Key }): string =>
  JSON.stringify([collection, key]);

/** Whether the change deletes a row that memory had. */
export const isDeletion = ({ before, after, left }: QueuedChange): boolean => !!before && !after && !left;

/** An entry's changes as the app sees them. */
export function shownChanges({ changes }: Entry): RejectedCommit['changes'] {
  return changes.map(({ collection, key, before, after }) => ({ collection, key, before, after }));
}

/** A local commit that waits for its answer. */
export interface Entry {
  /** Above that of every entry which its tab had seen. */
  order: number;
  id: string;
  /** `null` until it is known whose commit this is. */
  user: string | null;
  /** A digest of the Authorization header that was in force when the commit was made. */
  stamp: number | undefined;
  changes: readonly QueuedChange[];
  lost?: NonNullable<WireCommit['lost']>;
}

/**
 * Where the pull stands. Each page replaces the head that it continued by one with a new id, so two tabs that
 * pulled at once leave two heads. Their writes may have interleaved, and anything but one head means a new load.
 */
export interface Head {
  id: string;
  cursor: string | null;
  /** A load is under way, at whose end the rows that it did not send are removed. */
  sweeping: boolean;
  /** The server has further pages. */
  more?: boolean;
}

export interface Report {
  state: SyncStatus['state'];
  error?: Reason;
}

interface Cells {
  /** Whose rows the collections hold. */
  user: string;
  /** A user who wrote before their tab had read `user`, and whose rows may so be among another's. */
  earlyWriter: string;
  paused: boolean;
  /** The tab that sends. */
  holder: string;
  /** The collections that a holder syncs. Version 0.1 does not write it, so it names its holder. */
  covers: { holder: string; names: readonly string[] };
  /** A question to the holder, which answers by removing it. */
  ping: string;
  /** The holder's status, for all tabs. */
  report: Report;
  /** The collections that have been synced before. */
  known: readonly string[];
  /** The collections of the last request that was answered. */
  listed: readonly string[];
}

/**
 * All that a link remembers. It lives in reserved collections, so it is saved in the same storage transaction as the
 * rows and reaches other tabs with them. Every read is watchable.
 */
export interface State {
  readonly collections: Settings['collections'];
  readonly outbox: Collection<Entry>;
  readonly rejected: Collection<RejectedCommit & Pick<Entry, 'order' | 'user'>>;
  readonly heads: Collection<Head>;
  /** The keys that a sweeping load has sent, one row per page and collection. */
  readonly seen: Collection<{ id: string; collection: string; keys: readonly Key[] }>;
  /** Requests, from any tab, for a pull that begins after them. */
  readonly asks: Collection<{ id: string }>;
  /** The calls of `rekey` in the open transaction. As rows, they are rolled back with it. */
  readonly rekeys: Collection<{ id: number; collection: string; from: Key; to: Key }>;
  /** The entries whose user is not known yet. */
  readonly unclaimed: Query<Entry>;
  readonly reserved: readonly { name: string }[];
  get<Name extends keyof Cells>(name: Name): Cells[Name] | undefined;
  set<Name extends keyof Cells>(name: Name, value: Cells[Name] | undefined): void;
  /** The user that this tab acts for. */
  user(): string | undefined;
  /** That user's entries, in the order in which they are sent. */
  pending(): Query<Entry>;
  /** The entries, of any user, that delete the row with this `rowId`. */
  deleting(row: string): readonly Entry[];
  /** A transaction that is saved, but neither pushed nor undoable. */
  write(run: () => void): void;
  release(): void;
}

export function openState(db: Db, { name, collections, user: declared }: Settings): State {
  const outbox = db.collection<Entry>(`$${name}:outbox`, { key: ['order', 'id'] });
  const rejected: State['rejected'] = db.collection(`$${name}:rejected`);
  const heads: State['heads'] = db.collection(`$${name}:heads`);
  const seen: State['seen'] = db.collection(`$${name}:seen`);
  const asks: State['asks'] = db.collection(`$${name}:asks`);
  const rekeys: State['rekeys'] = db.collection(`$${name}:rekeys`);
  // Declared last, so that the outbox has loaded by the time the user has.
  const cells = db.collection<{ id: keyof Cells; value: unknown }>(`$${name}:cells`);
  const byUser = outbox.index(hash('user'));
  const byDeleted = outbox.index(hash(each((entry: Entry) => entry.changes.filter(isDeletion).map(rowId))));

  const get: State['get'] = id => cells.get(id)?.value as never;
  const user = () => declared ?? get('user');
  // Kept, since every round and every status reads it several times.
  let own: { user: string | undefined; entries: Query<Entry> } | undefined;
  function pending(): Query<Entry> {
    const now = user();
    if (!own || own.user !== now)
      own = { user: now, entries: outbox.where({ user: { in: [now ?? null, null] } }) };
    return own.entries;
  }
  return {
    collections,
    outbox,
    rejected,
    heads,
    seen,
    asks,
    rekeys,
    unclaimed: outbox.where({ user: null }),
    reserved: [outbox, rejected, heads, seen, asks, cells],
    get,
    set(id, value) {
      if (value !== undefined) cells.put({ id, value });
      else if (cells.has(id)) cells.delete(id);
    },
    user,
    pending,
    deleting: row => byDeleted.eq(row).all(),
    write: run => db.transaction(run, { origin: 'sync' }),
    release() {
      outbox.dropIndex(byUser);
      outbox.dropIndex(byDeleted);
    },
  };
}
