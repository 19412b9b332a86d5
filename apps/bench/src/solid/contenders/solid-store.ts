import { createStore } from 'solid-js/store';
import type { Binding } from '../list.tsx';

export const bind: Binding = rows => {
  const [cities, setCities] = createStore(rows.toSorted((a, b) => a.id - b.id));
  return {
    list: () => cities,
    setPopulation: (_id, population, position) => setCities(position, 'population', population),
  };
};
