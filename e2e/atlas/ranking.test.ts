import { createDb } from 'rowdex';
import { text } from 'rowdex/search';
import { expect, test } from 'vitest';
import { largestFirst } from './expected.ts';

test('ranks each of the 1,000 largest cities, or a namesake, first for its own name', () => {
  const all = largestFirst();
  const cities = createDb().collection<{ id: number; name: string }>('cities');
  const names = cities.index(text('name'));
  cities.putMany(all);
  const typed = all.slice(0, 1000).map(city => city.name);
  expect(typed.map(name => names.search(name).first()?.name)).toEqual(typed);
  const lower = typed.map(name => name.toLowerCase());
  expect(lower.map(name => names.search(name).first()?.name.toLowerCase())).toEqual(lower);
});
