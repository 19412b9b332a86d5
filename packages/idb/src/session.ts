import { RowdexError } from 'rowdex';
import type { StorageHost } from 'rowdex/persist';
import { type Database, STORES, type Transaction } from './format.ts';
import { openDatabase } from './open.ts';
import { settle } from './requests.ts';
import { readView, type View } from './view.ts';

/** A way to the database that outlives any one connection to it. */
export interface Session {
  /** The latest view that this tab has had. There is one inside any transaction. */
  view: View;
  /** Reads the current view. Call it before the transaction's first write. */
  look(tx: Transaction): Promise<View>;
  read<T>(run: (tx: Transaction) => Promise<T>): Promise<T>;
  /** `isRetry` says that an earlier run failed, and yet may have committed. */
  write<T>(run: (tx: Transaction, isRetry: boolean) => Promise<T>): Promise<T>;
  /** Closes the connection, once its transactions have ended. The next use opens another. */
  disconnect(): void;
  close(): void;
}

export interface SessionOptions {
  readonly durability: IDBTransactionDurability;
  readonly openTimeout: number;
}

export function createSession(
  name: string,
  host: StorageHost,
  { durability, openTimeout }: SessionOptions,
): Session {
  let connecting: Promise<Database> | undefined;
  let current: Database | undefined;
  let closed = false;

  function drop(db = current): void {
    db?.close();
    if (db && db === current) connecting = current = undefined;
  }

  async function connect(): Promise<Database> {
    const db = await openDatabase(name, host, openTimeout, lost => {
      drop(lost);
      host.changed();
    });
    try {
      // Read from scratch: this may be another database under the same name.
      const tx = db.transaction(STORES) as unknown as Transaction;
      session.view = await settle(tx, () => readView(tx, undefined, host.report));
      throwIfClosed();
      return (current = db);
    } catch (error) {
      db.close();
      throw error;
    }
  }

  function throwIfClosed(): void {
    if (closed) throw new RowdexError('CLOSED', `"${name}" is closed. Call persist() again.`);
  }

  async function transact<T>(
    mode: 'readonly' | 'readwrite',
    run: (tx: Transaction, isRetry: boolean) => Promise<T>,
    isRetry = false,
  ): Promise<T> {
    throwIfClosed();
    let db: Database | undefined;
    try {
      db = await (connecting ??= connect());
      return await settle(db.transaction(STORES, mode, { durability }) as Transaction, tx =>
        run(tx, isRetry),
      );
    } catch (cause) {
      if (!db && !current) connecting = undefined;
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
    view: undefined as unknown as View,
    async look(tx) {
      const known = session.view;
      const view = await readView(tx, known, host.report);
      if (session.view === known || view.end > session.view.end) session.view = view;
      return view;
    },
    read: run => transact('readonly', run),
    write: run => transact('readwrite', run),
    disconnect: () => drop(),
    close() {
      closed = true;
      drop();
    },
  };
  return session;
}
