import type { City } from '../../city.ts';
import type { Contender } from '../contender.ts';

export const contender: Contender = {
  load(rows) {
    const cities = new Map<number, City>();
    for (const city of rows) cities.set(city.id, city);
    return {
      get: id => cities.get(id),
      setPopulation: (id, population) => cities.set(id, { ...cities.get(id)!, population }),
    };
  },
};
