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
export async function openDatabase(
  name: string,
  host: StorageHost,
  timeout: number,
  losses: Losses,
  onLost: (db: Database) => void,
): Promise<Database> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let failure: unknown;
  try {
    const request = indexedDB.open(name, host.version * FORMATS_PER_VERSION + FORMAT);
    request.addEventListener('upgradeneeded', ({ oldVersion }) => {
      // A migration may take as long as it needs.
      clearTimeout(timer);
      // Left to itself, an upgrade that throws after its first `await` would commit.
      settle(request.transaction!, losses, host.report, async tx =>
        oldVersion === 0 ? create(tx.db) : upgrade(tx, name, oldVersion, host),
      ).catch((error: unknown) => (failure = error));
    });
    const db = await new Promise<Database>((resolve, reject) => {
      answer(request).then(resolve, reject);
      timer = setTimeout(() => {
        // An answer that comes after all is not used.
        request.addEventListener('success', () => request.result.close());
        reject(`no answer in ${timeout} ms; another tab may be blocking it`);
      }, timeout);
    });
    db.onversionchange = ({ newVersion }) => (newVersion ? host.outdated() : onLost(db));
    db.onclose = () => onLost(db);
    return db;
  } catch (cause) {
    if (failure) throw failure;
    if ((cause as Error).name === 'VersionError') throw outdated(name);
    const message = `IndexedDB did not open "${name}" (${cause}). Rows stay in memory while it is retried.`;
    throw new RowdexError('STORAGE_UNAVAILABLE', message, { cause });
  } finally {
    clearTimeout(timer);
  }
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
