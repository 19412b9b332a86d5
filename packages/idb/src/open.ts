import { newId, RowdexError } from 'rowdex';
import type { StorageHost } from 'rowdex/persist';
import { writeBulk } from './fold.ts';
import { type Database, emptyMeta, FORMAT, FORMATS_PER_VERSION, type Transaction } from './format.ts';
import { findNotes } from './notes.ts';
import { answer, type Losses, settle } from './requests.ts';
import { replayNote } from './rescue.ts';
import { collectionsOf, readSlices, slicesOf } from './slices.ts';
import { readOutline } from './outline.ts';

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
      const request = indexedDB.open(name, host.version * FORMATS_PER_VERSION + FORMAT);
      request.addEventListener('upgradeneeded', ({ oldVersion }) => {
        // A migration may take as long as it needs.
        clearTimeout(timer);
        // Left to itself, an upgrade that throws after its first `await` would commit.
        settle(request.transaction!, losses, host.report, async tx =>
          oldVersion === 0 ? create(tx.db) : upgrade(tx, name, oldVersion, host),
        ).catch((error: unknown) => (failure = error));
      });
      const db = await answer(request);
      db.onversionchange = ({ newVersion }) => (newVersion ? host.outdated() : onLost(db));
      db.onclose = () => onLost(db);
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

/** Refuses an app version that does not fit into IndexedDB's version number beside the format. */
export function checkVersion(version: number): void {
  if (Number.isSafeInteger(version * FORMATS_PER_VERSION + FORMAT)) return;
  throw new RowdexError(
    'INVALID_OPTION',
    `Version ${version} is too high for IndexedDB. Use 12 digits at most.`,
  );
}

function outdated(name: string): RowdexError {
  return new RowdexError('OUTDATED', `"${name}" was saved by a newer version of the app. Reload to update.`);
}

function create(db: Database): void {
  db.createObjectStore('log', { keyPath: 'position', autoIncrement: true });
  db.createObjectStore('pages');
  db.createObjectStore('meta').put(emptyMeta(newId()), 'meta');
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

  let outline = await readOutline(tx);
  for (const [note] of findNotes(name, '')) {
    if (note?.version === from) outline = await replayNote(tx, outline, note);
  }
  const read = async (collection: string) => {
    const rows = await readSlices(tx, slicesOf(outline, collection));
    // In this order they are as recent afterwards as before.
    return rows.sort((a, b) => a.written - b.written);
  };
  const changes = await host.migrate(from, read, collectionsOf(outline).keys());
  await writeBulk(tx, outline, { writer: '', id: 0, time: 0, changes });
}
