import Loki from 'lokijs';
// @ts-expect-error LokiJS's typings leave this adapter out.
import IncrementalIndexedDbAdapter from 'lokijs/src/incremental-indexeddb-adapter.js';
import type { City } from '../../city.ts';
import { LIMIT, type Contender, type SavedStore, type Store } from '../contender.ts';

// Quicker than `simplesort` on rows that a filter has picked, where no index gives the order.
const falling = (a: City, b: City) => b.population - a.population;

function fill(db: Loki, rows: City[]): Collection<City> {
  const cities = db.addCollection<City>('cities', { unique: ['id'], disableMeta: true });
  cities.insert(rows);
  // Built after the rows are in, or each insert would splice them. LokiJS has no compound index.
  cities.ensureIndex('country');
  cities.ensureIndex('population');
  return cities;
}

function storeOf(cities: Collection<City>): Store {
  return {
    get: id => cities.by('id', id),
    setPopulation: (id, population) => cities.update(Object.assign(cities.by('id', id)!, { population })),
    queries: {
      largestIn: country => cities.chain().find({ country }).sort(falling).limit(LIMIT).data(),
      window: offset =>
        cities.chain().simplesort('population', { desc: true }).offset(offset).limit(LIMIT).data(),
      watchLargestIn(country, show) {
        const view = cities.addDynamicView(country).applyFind({ country }).applySort(falling);
        // Copied, because LokiJS edits its rows in place and a stale list would look fresh.
        const refresh = () =>
          show(
            view
              .data()
              .slice(0, LIMIT)
              .map(city => ({ ...city })),
          );
        // A view announces no change to its rows, so listen to the collection.
        const onUpdate = (city: City) => city.country === country && refresh();
        cities.on('update', onUpdate);
        refresh();
        return () => {
          cities.removeListener('update', onUpdate);
          cities.removeDynamicView(country);
        };
      },
    },
  };
}

function promised(start: (done: (error?: unknown) => void) => void): Promise<void> {
  return new Promise((resolve, reject) => start(error => (error ? reject(error) : resolve())));
}

async function openSaved(rows?: City[]): Promise<SavedStore> {
  const db = new Loki('bench', { adapter: new IncrementalIndexedDbAdapter() });
  const flush = () => promised(done => db.saveDatabase(done));
  await promised(done => db.loadDatabase({}, done));
  const cities = rows ? fill(db, rows) : db.getCollection<City>('cities');
  if (rows) await flush();
  const store = storeOf(cities);
  return {
    ...store,
    all: () => cities.find(),
    save({ id, population }) {
      store.setPopulation(id, population);
      return flush();
    },
  };
}

export const contender: Contender = {
  load: rows => storeOf(fill(new Loki('bench'), rows)),
  create: openSaved,
  reopen: openSaved,
};
