import { createDb } from 'rowdex';
import { createRows } from 'rowdex/solid';
import type { City } from '../../city.ts';
import { LIST_LENGTH, type Binding } from '../list.tsx';

export const bind: Binding = rows => {
  const cities = createDb().collection<City>('cities');
  cities.insertMany(rows);
  return {
    list: createRows(() => cities.query().limit(LIST_LENGTH)),
    setPopulation: (id, population) => cities.update(id, { population }),
  };
};
