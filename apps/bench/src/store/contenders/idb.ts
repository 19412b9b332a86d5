import { openDB, type IDBPDatabase } from 'idb';
import type { City } from '../../city.ts';
import type { Contender, SavedStore } from '../contender.ts';

type Schema = { cities: { key: number; value: City } };

// One record for each row and no index: the plainest use of IndexedDB.
const open = () =>
  openDB<Schema>('bench', 1, { upgrade: db => void db.createObjectStore('cities', { keyPath: 'id' }) });

function storeOf(db: IDBPDatabase<Schema>, rows: City[]): SavedStore {
  return {
    get: id => db.get('cities', id),
    setPopulation: async (id, population) =>
      db.put('cities', { ...(await db.get('cities', id))!, population }),
    all: () => rows,
    save: city => db.put('cities', city),
  };
}

export const contender: Contender = {
  async create(rows) {
    const db = await open();
    const { store, done } = db.transaction('cities', 'readwrite');
    await Promise.all([...rows.map(city => store.put(city)), done]);
    return storeOf(db, rows);
  },
  async reopen() {
    const db = await open();
    return storeOf(db, await db.getAll('cities'));
  },
};
