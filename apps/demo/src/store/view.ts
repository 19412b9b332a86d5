import { type Query, watch } from 'rowdex';
import { createLive } from 'rowdex/solid';
import { createMemo, createRoot, createSignal } from 'solid-js';
import type { City } from './schemas.ts';
import { alphabet, cities, nameIndex, names } from './db.ts';

export interface Sort {
  by: 'name' | 'country' | 'population';
  direction: 'asc' | 'desc';
}

export const sizes = {
  'Any population': undefined,
  'Under 10,000': { lt: 10_000 },
  '10,000 or more': { gte: 10_000 },
  '100,000 or more': { gte: 100_000 },
  '1 million or more': { gte: 1_000_000 },
  '10 million or more': { gte: 10_000_000 },
};
export type Size = keyof typeof sizes;

export const [words, setWords] = createSignal('');
export const [country, setCountry] = createSignal('');
export const [size, setSize] = createSignal<Size>('Any population');
export const [sort, setSort] = createSignal<Sort>({ by: 'population', direction: 'desc' });
/** The slice of the result that the table has on screen. */
export const [slice, setSlice] = createSignal(
  { offset: 0, limit: 30 },
  { equals: (a, b) => a.offset === b.offset && a.limit === b.limit },
);
export const [openCityId, setOpenCityId] = createSignal<number>();

export const isFiltered = (): boolean => Boolean(words() || country() || sizes[size()]);

function filter(): Query<City> {
  let query = words() ? names.search(words()) : cities.query();
  const population = sizes[size()];
  if (country()) query = query.where({ country: country() });
  if (population) query = query.where({ population });
  return query;
}

/** The cities that pass the filters. A query is only a description: nothing runs until it is read. */
export const matching = createRoot(() => createMemo(filter));
export const matchCount = createRoot(() => createLive(() => matching().count()));

export function ordered(): Query<City> {
  const { by, direction } = sort();
  if (by === 'population') return matching().orderBy(by, direction);
  if (by === 'name') return matching().orderBy(by, direction, alphabet);
  const ascending = matching().orderBy('country').orderBy('population', 'desc');
  return direction === 'asc' ? ascending : ascending.reverse();
}

export const onScreen = (): Query<City> => ordered().offset(slice().offset).limit(slice().limit);

// Rows that are watched load first on the next visit. That visit starts at the top, wherever this one ends.
watch(
  () => cities.orderBy('population', 'desc').limit(50).all(),
  () => {},
);

export function sortBy(by: Sort['by']): void {
  if (by === 'name') nameIndex();
  const descending = sort().by === by ? sort().direction === 'asc' : by === 'population';
  setSort({ by, direction: descending ? 'desc' : 'asc' });
}
