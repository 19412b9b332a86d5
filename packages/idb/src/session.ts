import { RowdexError } from 'rowdex';
import type { StorageHost } from 'rowdex/persist';
import type { Database, Transaction } from './format.ts';
import { watchTransactions } from './holdups.ts';
import { openDatabase } from './open.ts';
import { check, type Place, see } from './place.ts';
import { type Losses, settle } from './requests.ts';
import { readOutline, type Outline } from './outline.ts';

/** A way to the database that outlives any one connection to it. */
export interface Session {
  /** The latest outline that this tab has had. There is one inside any transaction. */
  outline: Outline;
  open(): Promise<void>;
  /**
   * Reads the current outline, and throws if this is no longer the database that memory came from. Call it before the
   * transaction's first write.
   */
  look(tx: Transaction): Promise<Outline>;
  /** Runs work on what `look` gives. */
  read<T>(run: (outline: Outline, tx: Transaction) => T | Promise<T>): Promise<T>;
  /** The work may run again after a failure, and yet have committed. */
  write<T>(run: (tx: Transaction) => Promise<T>): Promise<T>;
  /** Closes the connection, once its transactions have ended. The next use opens another. */
  disconnect(): void;
  close(): void;
}

export interface SessionOptions {
  readonly durability: IDBTransactionDurability;
  readonly openTimeout: number;
}

export function createSession(
  place: Place,
  host: StorageHost,
  { durability, openTimeout }: SessionOptions,
): Session {
  const { name } = place;
  let connecting: Promise<Database> | undefined;
  let current: Database | undefined;
  const losses: Losses = new Set();
  let closed = false;
  const watch = watchTransactions(name, host, openTimeout);

  function drop(db = current): void {
    db?.close();
    if (!db || db !== current) return;
    connecting = current = undefined;
    // The next may be another database under the same name.
    losses.clear();
  }

  function runOn<T>(
    db: Database,
    mode: IDBTransactionMode,
    run: (tx: Transaction) => Promise<T>,
  ): Promise<T> {
    const tx = db.transaction(['meta', 'log', 'pages'], mode, { durability });
    watch(tx);
    return settle(tx, losses, host.report, run);
  }

  async function connect(): Promise<Database> {
    let db: Database | undefined;
    try {
      db = await openDatabase(name, host, openTimeout, losses, lost => {
        drop(lost);
        host.changed();
      });
      session.outline = await runOn(db, 'readonly', readOutline);
      throwIfClosed();
      return (current = db);
    } catch (error) {
      db?.close();
      connecting = undefined;
      throw error;
    }
  }

  function throwIfClosed(): void {
    if (closed) throw new RowdexError('CLOSED', `"${name}" is closed. Call persist() again.`);
  }

  async function transact<T>(
    mode: 'readonly' | 'readwrite',
    run: (tx: Transaction) => Promise<T>,
    isRetry?: boolean,
  ): Promise<T> {
    throwIfClosed();
    const lost = losses.size;
    let db: Database | undefined;
    try {
      db = await (connecting ??= connect());
      return await runOn(db, mode, run);
    } catch (cause) {
      // It has found another lost value, which it can now go around.
      if (losses.size > lost) return transact(mode, run, isRetry);
      if (cause instanceof RowdexError) throw cause;
      if ((cause as Error)?.name === 'QuotaExceededError') {
        const message = `There is no room left for "${name}". Writes stay queued, and are stored once there is.`;
        throw new RowdexError('QUOTA_EXCEEDED', message, { cause });
      }
      // Browsers report a lost connection under many names, so any other failure earns a new one.
      if (db) drop(db);
      if (isRetry) throw cause;
      return transact(mode, run, true);
    }
  }

  const session: Session = {
    outline: undefined as unknown as Outline,
    open: () => transact('readonly', async () => {}),
    async look(tx) {
      const known = session.outline;
      check(place, known);
      const outline = await readOutline(tx, known);
      if (session.outline === known || outline.end > session.outline.end) session.outline = outline;
      see(place, outline.end);
      return outline;
    },
    read: run => transact('readonly', async tx => run(await session.look(tx), tx)),
    write: run => transact('readwrite', run),
    disconnect: drop,
    close() {
      closed = true;
      drop();
    },
  };
  return session;
}
