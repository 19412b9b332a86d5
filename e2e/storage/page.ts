import * as core from 'rowdex';
import * as idb from 'rowdex/idb';
import { persist, type PersistOptions } from 'rowdex/persist';

// The page that every storage test drives. An uncaught error in it fails the test.

export interface Item {
  id: number | string;
  [field: string]: unknown;
}

function start(options?: PersistOptions) {
  const db = core.createDb();
  const [items, notes] = [db.collection<Item>('items'), db.collection<Item>('notes')];
  return { db, items, notes, saved: persist(db, idb.indexedDb('test', { openTimeout: 120_000 }), options) };
}

/** Keeps a transaction open for as long as this page lives, behind which every other one waits. */
function blockStorage(): Promise<void> {
  return new Promise(resolve => {
    const request = indexedDB.open('test');
    request.onsuccess = () => {
      const log = request.result.transaction('log', 'readwrite').objectStore('log');
      const spin = (): void => void (log.count().onsuccess = () => resolve(spin()));
      spin();
    };
  });
}

const exposed = { rowdex: { ...core, ...idb, persist }, start, blockStorage };
Object.assign(window, exposed);

declare global {
  var rowdex: typeof exposed.rowdex;
  var start: typeof exposed.start;
  var blockStorage: typeof exposed.blockStorage;
  var tab: ReturnType<typeof exposed.start>;
}
