import { hash, type Change, type Collection, type Db, type Key, type Query } from 'rowdex';
import type { RejectedCommit, SyncStatus } from './link.ts';
import type { Settings } from './options.ts';
import type { Reason } from './protocol.ts';

export interface QueuedChange extends Change {
  collection: string;
  /** Kept here, because the tab that sends may not have declared the collection. */
  keyFields: readonly string[];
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
  readonly reserved: readonly { name: string }[];
  get<Name extends keyof Cells>(name: Name): Cells[Name] | undefined;
  set<Name extends keyof Cells>(name: Name, value: Cells[Name] | undefined): void;
  /** The user that this tab acts for. */
  user(): string | undefined;
  /** That user's entries, in the order in which they are sent. */
  pending(): Query<Entry>;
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
  // Declared last, so that the outbox has loaded by the time the user has.
  const cells = db.collection<{ id: keyof Cells; value: unknown }>(`$${name}:cells`);
  const byUser = outbox.index(hash('user'));

  const get: State['get'] = id => cells.get(id)?.value as never;
  const user = () => declared ?? get('user');
  return {
    collections,
    outbox,
    rejected,
    heads,
    seen,
    asks,
    reserved: [outbox, rejected, heads, seen, asks, cells],
    get,
    set(id, value) {
      if (value !== undefined) cells.put({ id, value });
      else if (cells.has(id)) cells.delete(id);
    },
    user,
    pending: () => outbox.where({ user: { in: [user() ?? null, null] } }),
    write: run => db.transaction(run, { origin: 'sync' }),
    release: () => void outbox.dropIndex(byUser),
  };
}
