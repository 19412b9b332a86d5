import {
  BTreeIndex,
  createCollection,
  createIndexedDB,
  createLiveQueryCollection,
  eq,
  indexedDBCollectionOptions,
  localOnlyCollectionOptions,
  queryOnce,
  type Collection,
  type InitialQueryBuilder,
} from '@tanstack/db';
import type { City } from '../../city.ts';
import { LIMIT, type Contender, type SavedStore, type Store } from '../contender.ts';

type Cities = Collection<City, number>;

const getKey = (city: City) => city.id;

const edit = (cities: Cities, id: number, population: number) =>
  cities.update(id, draft => void (draft.population = population));

/** TanStack DB has no compound index, and advises its B-tree for large collections that are written to. */
function indexed(cities: Cities): Store {
  cities.createIndex(city => city.country, { indexType: BTreeIndex });
  cities.createIndex(city => city.population, { indexType: BTreeIndex });

  const world = (query: InitialQueryBuilder) =>
    query
      .from({ city: cities })
      .orderBy(({ city }) => city.population, 'desc')
      .limit(LIMIT);
  const largestIn = (country: string) => (query: InitialQueryBuilder) =>
    world(query).where(({ city }) => eq(city.country, country));

  return {
    get: id => cities.get(id),
    setPopulation: (id, population) => edit(cities, id, population),
    queries: {
      largestIn: country => queryOnce(largestIn(country)),
      window: offset => queryOnce(query => world(query).offset(offset)),
      watchLargestIn(country, show) {
        const live = createLiveQueryCollection(largestIn(country));
        const subscription = live.subscribeChanges(() => show(live.toArray), { includeInitialState: true });
        return () => {
          subscription.unsubscribe();
          return live.cleanup();
        };
      },
    },
  };
}

async function openSaved(rows?: City[]): Promise<SavedStore> {
  const db = await createIndexedDB({ name: 'bench', version: 1, stores: ['cities'] });
  const cities = createCollection(indexedDBCollectionOptions({ db, name: 'cities', getKey }));
  await cities.preload();
  if (rows) await cities.utils.importData(rows);
  return {
    ...indexed(cities),
    all: () => cities.toArray,
    save: ({ id, population }) => edit(cities, id, population).isPersisted.promise,
  };
}

export const contender: Contender = {
  load: rows => indexed(createCollection(localOnlyCollectionOptions({ getKey, initialData: rows }))),
  create: openSaved,
  reopen: openSaved,
};
