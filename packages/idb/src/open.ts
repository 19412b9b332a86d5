import { openDB } from 'idb';
import { newId, RowdexError } from 'rowdex';
import type { StorageHost } from 'rowdex/persist';
import { writeBulk } from './fold.ts';
import {
  type Database,
  emptyMeta,
  FORMAT,
  FORMATS_PER_VERSION,
  type Schema,
  type Transaction,
} from './format.ts';
import { findNotes } from './notes.ts';
import { type Losses, settle } from './requests.ts';
import { replayNote } from './rescue.ts';
import { readSlices, slicesOf } from './slices.ts';
import { readView } from './view.ts';

/** Opens the database, creating or migrating it as needed. `onLost` runs when the connection can no longer be used. */
export function openDatabase(
  name: string,
  host: StorageHost,
  timeout: number,
  losses: Losses,
  onLost: (db: Database) => void,
): Promise<Database> {
  return new Promise((resolve, reject) => {
    let abandoned = false;
    let failure: unknown;
    const unavailable = (why: unknown, cause?: unknown): void => {
      const message = `IndexedDB did not open "${name}" (${why}). Rows stay in memory while it is retried.`;
      reject(new RowdexError('STORAGE_UNAVAILABLE', message, { cause }));
    };
    const timer = setTimeout(() => {
      abandoned = true;
      unavailable(`no answer in ${timeout} ms; another tab may be blocking it`);
    }, timeout);

    async function open(): Promise<Database> {
      const db: Database = await openDB<Schema>(name, host.version * FORMATS_PER_VERSION + FORMAT, {
        upgrade(created, oldVersion, _, tx) {
          // A migration may take as long as it needs.
          clearTimeout(timer);
          // Left to itself, an upgrade that throws after its first `await` would commit.
          settle(tx as unknown as Transaction, losses, async transaction => {
            if (oldVersion === 0) await create(created);
            else await upgrade(transaction, name, oldVersion, host);
          }).catch((error: unknown) => (failure = error));
        },
        blocking: (_, newVersion) => (newVersion ? void host.outdated() : onLost(db)),
        terminated: () => onLost(db),
      });
      return db;
    }

    open()
      .then(
        db => (abandoned ? db.close() : resolve(db)),
        (error: Error) => {
          if (failure) reject(failure);
          else if (error.name === 'VersionError') reject(outdated(name));
          else unavailable(error, error);
        },
      )
      .finally(() => clearTimeout(timer));
  });
}

function outdated(name: string): RowdexError {
  return new RowdexError('OUTDATED', `"${name}" was saved by a newer version of the app. Reload to update.`);
}

function create(db: Database): Promise<unknown> {
  db.createObjectStore('log', { keyPath: 'position', autoIncrement: true });
  db.createObjectStore('pages');
  return db.createObjectStore('meta').put(emptyMeta(newId()), 'meta');
}

async function upgrade(tx: Transaction, name: string, oldVersion: number, host: StorageHost): Promise<void> {
  const from = Math.floor(oldVersion / FORMATS_PER_VERSION);
  if (from === 0 || !tx.objectStoreNames.contains('pages')) {
    throw new RowdexError(
      'MIGRATION_FAILED',
      `The IndexedDB database "${name}" is not Rowdex's. Use another name.`,
    );
  }
  if (oldVersion % FORMATS_PER_VERSION > FORMAT) throw outdated(name);

  let view = await readView(tx, undefined, host.report);
  for (const { note } of findNotes(name, '')) {
    if (note?.version === from) view = await replayNote(tx, view, note, host.report);
  }
  const changes = await host.migrate(from, async collection => {
    const rows = await readSlices(tx, slicesOf(view, collection), host.report);
    // In this order they are as recent afterwards as before.
    return rows.sort((a, b) => a.written - b.written);
  });
  await writeBulk(tx, view, { writer: '', id: 0, time: 0, changes }, host.report, true);
}
