import { createDb, sorted, watch } from 'rowdex';
import { indexedDb } from 'rowdex/idb';
import { persist } from 'rowdex/persist';
import type { City } from '../../city.ts';
import { LIMIT, SCREEN, type Contender, type SavedStore, type Store } from '../contender.ts';

function open() {
  const db = createDb();
  const cities = db.collection<City>('cities');
  cities.index(sorted(['country', 'population']));
  cities.index(sorted('population'));

  const largestIn = (country: string) =>
    cities.where({ country }).orderBy('population', 'desc').limit(LIMIT).all();
  const store: Store = {
    get: id => cities.get(id),
    setPopulation: (id, population) => cities.update(id, { population }),
    queries: {
      largestIn,
      window: offset => cities.orderBy('population', 'desc').offset(offset).limit(LIMIT).all(),
      watchLargestIn: (country, show) => watch(() => largestIn(country), show),
    },
  };
  return { db, cities, store };
}

async function openSaved(rows?: City[]): Promise<SavedStore> {
  const { db, cities, store } = open();
  const saved = persist(db, indexedDb('bench'));
  await saved.ready;
  if (rows) {
    cities.insertMany(rows);
    await saved.flush();
  }
  return {
    ...store,
    all: () => cities.all(),
    save({ id, population }) {
      cities.update(id, { population });
      return saved.flush();
    },
  };
}

export const contender: Contender = {
  load(rows) {
    const { cities, store } = open();
    cities.insertMany(rows);
    return store;
  },
  create: openSaved,
  reopen: openSaved,
  async showFirstScreen(show) {
    const { db, cities, store } = open();
    const saved = persist(db, indexedDb('bench'));
    watch(() => cities.orderBy('population', 'desc').limit(SCREEN).all(), show);
    await saved.ready;
    // As in a cold start, the index that nothing has read yet must answer too.
    return store.queries!.largestIn('FR');
  },
};
