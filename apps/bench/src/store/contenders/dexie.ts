import { Dexie, liveQuery, type Table } from 'dexie';
import type { City } from '../../city.ts';
import { LIMIT, SCREEN, type Contender, type SavedStore } from '../contender.ts';

function open(): Table<City, number> {
  // With its cache on, a live query with a limit keeps a row that has fallen out of the limit.
  const db = new Dexie('bench', { cache: 'disabled' });
  db.version(1).stores({ cities: 'id, [country+population], population' });
  return db.table('cities');
}

function storeOf(cities: Table<City, number>, rows: City[]): SavedStore {
  const largestIn = (country: string) =>
    cities
      .where('[country+population]')
      .between([country, Dexie.minKey], [country, Dexie.maxKey])
      .reverse()
      .limit(LIMIT)
      .toArray();
  // Dexie's promises are not the platform's, and `async` turns them into those.
  return {
    get: async id => cities.get(id),
    setPopulation: async (id, population) => cities.update(id, { population }),
    queries: {
      largestIn: async country => largestIn(country),
      window: async offset => cities.orderBy('population').reverse().offset(offset).limit(LIMIT).toArray(),
      watchLargestIn(country, show) {
        const subscription = liveQuery(() => largestIn(country)).subscribe(show);
        return () => subscription.unsubscribe();
      },
    },
    all: () => rows,
    save: city => cities.put(city),
  };
}

// Dexie holds no rows in memory: it has no `load`, and its queries are timed on the saved database.
export const contender: Contender = {
  async create(rows) {
    const cities = open();
    await cities.bulkAdd(rows);
    return storeOf(cities, rows);
  },
  async reopen() {
    const cities = open();
    return storeOf(cities, await cities.toArray());
  },
  showFirstScreen: async show => show(await open().orderBy('population').reverse().limit(SCREEN).toArray()),
};
