import { newId, RowdexError } from 'rowdex';
import type { StorageHost } from 'rowdex/persist';
import { writeBulk } from './fold.ts';
import { type Database, emptyMeta, FORMAT, FORMATS_PER_VERSION, type Transaction } from './format.ts';
import { probe, whileWaiting } from './holdups.ts';
import { localTexts } from './local.ts';
import { findNotes } from './notes.ts';
import { answer, type Losses, settle } from './requests.ts';
import { replayNote } from './rescue.ts';
import { collectionsOf, readSlices, slicesOf } from './slices.ts';
import { readOutline } from './outline.ts';

/** The hosts whose request an older tab has not made way for. Their later requests wait behind that one, untold. */
const blocked = new WeakSet<StorageHost>();

/** Opens the database, creating or migrating it as needed. `onLost` runs when the connection can no longer be used. */
export async function openDatabase(
  name: string,
  host: StorageHost,
  timeout: number,
  losses: Losses,
  onLost: (db: Database) => void,
): Promise<Database> {
  let stopWaiting: () => void;
  /** Whether IndexedDB answers others, so that this request can only be waiting for an upgrade. */
  let isBusy = false;
  let failure: unknown;

  function onAnswer(): void {
    stopWaiting();
    blocked.delete(host);
    host.heldUp?.();
  }

  try {
    const request = indexedDB.open(name, host.version * FORMATS_PER_VERSION + FORMAT);
    // The first use of `localStorage` waits for the disk, which it can do while this request does.
    setTimeout(localTexts, 0, name);
    request.addEventListener('blocked', () => blocked.add(host));
    request.addEventListener('upgradeneeded', ({ oldVersion }) => {
      // A migration may take as long as it needs.
      onAnswer();
      // Left to itself, an upgrade that throws after its first `await` would commit.
      settle(request.transaction!, losses, host.report, async tx =>
        oldVersion === 0 ? create(tx.db) : upgrade(tx, name, oldVersion, host),
      ).catch((error: unknown) => (failure = error));
    });
    const db = await new Promise<Database | void>((resolve, reject) => {
      function onLate(): void {
        stopWaiting();
        // An answer that comes after all is not used.
        request.addEventListener('success', () => request.result.close());
        if (blocked.has(host)) reject('a tab of an older version is holding it; close that tab');
        else if (isBusy) resolve();
        else reject(`no answer in ${timeout} ms`);
      }
      stopWaiting = whileWaiting(timeout, onLate, () => probe(() => (isBusy = true)));
      answer(request).finally(onAnswer).then(resolve, reject);
    });
    if (!db) {
      host.heldUp?.(new RowdexError('STORAGE_BUSY', `Waiting for another tab to upgrade "${name}".`));
      // A new request, for the browser may also have lost this one.
      return openDatabase(name, host, timeout, losses, onLost);
    }
    db.onversionchange = ({ newVersion }) => (newVersion ? host.outdated() : onLost(db));
    db.onclose = () => onLost(db);
    return db;
  } catch (cause) {
    if (failure) throw failure;
    if ((cause as Error).name === 'VersionError') throw outdated(name);
    const message = `IndexedDB did not open "${name}" (${cause}). Rows stay in memory while it is retried.`;
    throw new RowdexError('STORAGE_UNAVAILABLE', message, { cause });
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
  // A new format alone changes nothing here: both kinds of page are read, and the old ones converted later.
  if (from === host.version) return;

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
