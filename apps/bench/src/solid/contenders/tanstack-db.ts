import { createCollection, localOnlyCollectionOptions, useLiveQuery } from '@tanstack/solid-db';
import type { City } from '../../city.ts';
import type { Binding } from '../list.tsx';

export const bind: Binding = rows => {
  const cities = createCollection(
    localOnlyCollectionOptions({ getKey: (city: City) => city.id, initialData: rows }),
  );
  return {
    // The collection holds only the rows of the list, in key order, so the cheapest query will do.
    list: useLiveQuery(query => query.from({ city: cities })),
    setPopulation: (id, population) => cities.update(id, draft => void (draft.population = population)),
  };
};
