import { expect, test, vi } from 'vitest';
import { sorted } from 'rowdex';
import { collectionOf, range, record } from '../../test/setup.ts';
import { cost } from './cost.ts';

test('counts rows by value, in order, within the window', () => {
  const things = collectionOf(
    [new Date(1), 'b', undefined, new Date(1), null, 'b', 'b'].map((v, id) => ({ id, v })),
  );
  expect([...things.query().countBy('v')]).toEqual([
    [null, 2],
    [new Date(1), 2],
    ['b', 3],
  ]);
  expect([
    ...things
      .query()
      .reverse()
      .limit(3)
      .countBy(row => row.id % 2),
  ]).toEqual([
    [0, 2],
    [1, 1],
  ]);
});

test.each([true, false])('is kept up to date row by row when watched (indexed: %s)', indexed => {
  const things = collectionOf(range(2000, id => ({ id, list: id % 2, status: 'abcd'[id % 4] })));
  if (indexed) things.index(sorted(['list', 'status']));
  const counts = record(() => things.where({ list: 0 }).countBy('status'));
  counts[0].clear();
  const start = cost.examined;
  things.update(0, { note: 'x' });
  things.update(1, { status: 'e' });
  things.update(1998, { status: 'e' });
  expect(cost.examined - start).toBeLessThanOrEqual(3);
  expect(counts.slice(1)).toEqual([
    new Map([
      ['a', 500],
      ['c', 499],
      ['e', 1],
    ]),
  ]);
});

test('tests only the written row under a watched predicate', () => {
  const things = collectionOf(range(500, id => ({ id, g: id % 5 })));
  const isEven = vi.fn(row => row.id % 2 === 0);
  const counts = record(() => things.where(isEven).countBy('g').get(0));
  things.update(2, { g: 0 });
  expect([counts, isEven.mock.calls.length]).toEqual([[50, 51], 501]);
});
