import { createDb } from 'rowdex';
import { expect, test } from 'vitest';
import { filtersOf } from './filter.ts';

const things = createDb().collection('things');
things.putMany([
  { id: 1, name: 'New York', size: 9, at: new Date('2030-01-01'), deep: { on: true } },
  { id: 2, name: 'York (a=b)', size: 10, at: '2031-01-01', tags: new Set(['Old']) },
  { id: 3, name: '10', at: new Date('2032-01-01') },
]);

test.each([
  ['', [1, 2, 3]],
  ['york NEW', [1]],
  ['"york new"', []],
  ['(a=b)', [2]],
  ['a=b', [2]],
  ['old', [2]],
  ['size > 9', [2]],
  ['size>=9 new', [1]],
  ['size >', [1, 2, 3]],
  ['size = null', [3]],
  ['name = "New York"', [1]],
  ['name != "10"', [1, 2]],
  ['deep.on = true', [1]],
  ['at > 2030-06-01', [2, 3]],
  ['at != 2031-01-01', [1, 3]],
])('the filter %j finds %j', (text, keys) => {
  const filters = filtersOf(text, ['id', 'name', 'size', 'at', 'deep']);
  expect(filters.reduce((query, filter) => query.where(filter), things.query()).keys()).toEqual(keys);
});
