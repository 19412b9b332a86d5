import { createIndexes, createStore, type Id, type Store as TinyStore } from 'tinybase';
import { createIndexedDbPersister } from 'tinybase/persisters/persister-indexed-db';
import type { City } from '../../city.ts';
import { LIMIT, type Contender, type SavedStore, type Store } from '../contender.ts';

const fill = (store: TinyStore, rows: City[]) =>
  store.setTable('cities', Object.fromEntries(rows.map(city => [city.id, city])));

/** Defined after the rows are in, which is the quicker order. */
function indexed(store: TinyStore): Store {
  const falling = (a: unknown, b: unknown) => (b as number) - (a as number);
  const indexes = createIndexes(store)
    .setIndexDefinition('byCountry', 'cities', 'country', 'population', undefined, falling)
    .setIndexDefinition('world', 'cities', () => 'all', 'population', undefined, falling);
  const rowOf = (id: Id) => store.getRow('cities', id) as City;
  const idsOf = (index: Id, slice: Id, offset = 0) =>
    indexes.getSliceRowIds(index, slice).slice(offset, offset + LIMIT);

  function watchLargestIn(country: string, show: (cities: City[]) => void): () => void {
    let ids: Id[] = [];
    let rowListeners: Id[] = [];
    const showRows = () => show(ids.map(rowOf));
    const forgetRows = () => rowListeners.forEach(listener => store.delListener(listener));
    // One listener for the order and one for each row shown, as TinyBase's own slice and row views have.
    const follow = () => {
      const next = idsOf('byCountry', country);
      if (next.length === ids.length && next.every((id, position) => id === ids[position])) return;
      forgetRows();
      ids = next;
      rowListeners = ids.map(id => store.addRowListener('cities', id, showRows));
      showRows();
    };
    const orderListener = indexes.addSliceRowIdsListener('byCountry', country, follow);
    follow();
    return () => {
      indexes.delListener(orderListener);
      forgetRows();
    };
  }

  return {
    get: id => rowOf(String(id)),
    setPopulation: (id, population) => store.setCell('cities', String(id), 'population', population),
    queries: {
      largestIn: country => idsOf('byCountry', country).map(rowOf),
      window: offset => idsOf('world', 'all', offset).map(rowOf),
      watchLargestIn,
    },
  };
}

async function openSaved(rows?: City[]): Promise<SavedStore> {
  const store = createStore();
  const persister = createIndexedDbPersister(store, 'bench', undefined, reportError);
  if (rows) fill(store, rows);
  await (rows ? persister.save() : persister.load());
  return {
    ...indexed(store),
    all: () => Object.values(store.getTable('cities')) as City[],
    save({ id, population }) {
      store.setCell('cities', String(id), 'population', population);
      return persister.save();
    },
  };
}

export const contender: Contender = {
  load: rows => indexed(fill(createStore(), rows)),
  create: openSaved,
  reopen: openSaved,
};
