import { newId, RowdexError } from 'rowdex';
import type { StorageHost } from 'rowdex/persist';
import { writeBulk } from './fold.ts';
import { type Database, emptyMeta, FORMAT, FORMATS_PER_VERSION, type Transaction } from './format.ts';
import { probe, whileWaiting } from './holdups.ts';
import { findNotes } from './notes.ts';
import { collectionsOf } from './reads.ts';
import { answer, type Losses, settle } from './requests.ts';
import { replayNote } from './rescue.ts';
import { readSlices, slicesOf } from './slices.ts';
import { readOutline } from './outline.ts';

/** The hosts whose request an older tab has not made way for. Their later requests wait behind that one, untold. */
const blocked = new WeakSet<StorageHost>();

/** Opens the database, creating or migrating it as needed. `onLost` runs when the connection can no longer be used. */
export function openDatabase(
  name: string,
  host: StorageHost,
  timeout: number,
  losses: Losses,
  onLost: (db: Database) => void,
): Promise<Database> {
  return new Promise((resolve, reject) => {
    /** Why no answer has come: `'busy'` is known from IndexedDB answering others. An `'abandoned'` one is not used. */
    let wait: 'silent' | 'busy' | 'abandoned' = 'silent';
    let failure: unknown;
    const unavailable = (why: unknown, cause?: unknown): void => {
      const message = `IndexedDB did not open "${name}" (${why}). Rows stay in memory while it is retried.`;
      reject(new RowdexError('STORAGE_UNAVAILABLE', message, { cause }));
    };
    const stopWaiting = whileWaiting(timeout, onLate, () =>
      probe(() => wait === 'silent' && (wait = 'busy')),
    );

    function onLate(): void {
      stopWaiting();
      if (blocked.has(host)) unavailable('a tab of an older version is holding it; close that tab');
      else if (wait === 'silent') unavailable(`no answer in ${timeout} ms`);
      else {
        host.heldUp?.(new RowdexError('STORAGE_BUSY', `Waiting for another tab to upgrade "${name}".`));
        // A new request, for the browser may also have lost this one.
        resolve(openDatabase(name, host, timeout, losses, onLost));
      }
      wait = 'abandoned';
    }

    function onAnswer(): void {
      stopWaiting();
      blocked.delete(host);
      host.heldUp?.();
    }

    async function open(): Promise<Database> {
      const request = indexedDB.open(name, host.version * FORMATS_PER_VERSION + FORMAT);
      request.addEventListener('blocked', () => blocked.add(host));
      request.addEventListener('upgradeneeded', ({ oldVersion }) => {
        // A migration may take as long as it needs.
        onAnswer();
        // Left to itself, an upgrade that throws after its first `await` would commit.
        settle(request.transaction!, losses, async tx =>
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
        db => (wait === 'abandoned' ? db.close() : resolve(db)),
        (error: Error) => {
          if (failure) reject(failure);
          else if (error.name === 'VersionError') reject(outdated(name));
          else unavailable(error, error);
        },
      )
      .finally(onAnswer);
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

  let outline = await readOutline(tx, undefined, host.report);
  for (const { note } of findNotes(name, '')) {
    if (note?.version === from) outline = await replayNote(tx, outline, note, host.report);
  }
  const read = async (collection: string) => {
    const rows = await readSlices(tx, slicesOf(outline, collection), host.report);
    // In this order they are as recent afterwards as before.
    return rows.sort((a, b) => a.written - b.written);
  };
  const changes = await host.migrate(from, read, collectionsOf(outline));
  await writeBulk(tx, outline, { writer: '', id: 0, time: 0, changes }, host.report, true);
}
