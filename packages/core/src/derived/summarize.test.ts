import { expect, test, vi } from 'vitest';
import { count, derive, filtered, fold, hash, max, mean, min, sorted, sum, summarize } from 'rowdex';
import { expectFailure } from '../../test/failure.ts';
import { collectionOf, range, record } from '../../test/setup.ts';
import { reportedErrors, tracker } from '../../test/tracker.ts';
import { cost } from '../query/cost.ts';

test('has a row for each group that has rows, with missing values under null', () => {
  const things = collectionOf([
    { id: 1, g: 'a', n: 1 },
    { id: 2, g: 'a', n: 4 },
    { id: 3, g: null },
    { id: 4 },
  ]);
  const aggregates = { rows: count(), sum: sum('n'), mean: mean('n'), min: min('n'), max: max('n') };
  const totals = summarize(things, 'g', { ...aggregates, big: filtered(row => row.n > 2, count()) });
  expect(totals.all()).toEqual([
    { g: null, rows: 2, sum: 0, big: 0 },
    { g: 'a', rows: 2, sum: 5, mean: 2.5, min: 1, max: 4, big: 1 },
  ]);
  const kept = totals.get('a');
  things.update(1, { note: 'x' });
  things.where({ g: null }).update({ g: 'b' });
  expect(totals.keys()).toEqual(['a', 'b']);
  expect(totals.get('a')).toBe(kept);
});

test('groups by several fields, by paths, and by values that no key can hold', () => {
  const values = [true, false, new Date(1), 1, '1', '\0null', null, NaN, 1n, [1]];
  const things = collectionOf([...values, ...values].map((v, id) => ({ id, v, at: { city: 'X' } })));
  const totals = summarize(things, ['at.city', 'v'], { rows: count() });
  expect(totals.size).toBe(values.length);
  for (const v of values)
    expect(totals.where({ 'at.city': 'X', v }).one()).toEqual({ at: { city: 'X' }, v, rows: 2 });
  expect([totals.get(['X', 1]).v, totals.prefix(['X']).count()]).toEqual([1, values.length]);
  const doubled = derive(totals, ({ rows }) => ({ twice: rows * 2 }));
  expect(doubled.where({ v: true }).all()).toEqual([{ at: { city: 'X' }, v: true, twice: 4 }]);
});

test('serves a watched top of a group-by across a join from an index, at a cost that ignores the size', () => {
  const { users, issues } = tracker();
  issues.putMany(range(3000, id => ({ id, userId: id % 3, votes: 1 })));
  const add = vi.fn((total, row) => total + row.votes);
  const list = derive(issues, issue => ({ ...issue, assignee: users.get(issue.userId).name }));
  const load = summarize(list.where({ votes: { gt: 0 } }), 'assignee', {
    votes: fold({ initial: 0, add, remove: (total, row) => total - row.votes }),
  });
  load.index(sorted('votes'));
  const tops = record(() => load.orderBy('votes', 'desc').first());
  add.mockClear();
  const start = cost.examined;
  issues.update(1, { votes: 7 });
  expect([add.mock.calls.length, cost.examined - start <= 2]).toEqual([1, true]);
  expect(tops.at(-1)).toEqual({ assignee: 'B', votes: 1006 });
});

test('refuses no write for an aggregate that throws', () => {
  const errors = reportedErrors();
  const things = collectionOf([{ id: 1, g: 'a', at: { n: 1 } }]);
  const totals = summarize(things, 'g', { n: sum(row => row.at.n) });
  things.insert({ id: 2, g: 'a' });
  expect([totals.get('a').n, errors.length]).toEqual([1, 1]);
  things.update(2, { at: { n: 2 } });
  expect(totals.get('a').n).toBe(3);
});

test.each([
  [row => row.g, { rows: count() }, 'derive it first'],
  [[], { rows: count() }, 'cannot group by'],
  ['g', count(), 'by name'],
  ['g', { g: count() }, 'named g'],
  ['g', { rows: hash('id') }, 'one value for rows'],
])('refuses what makes no summary, %#', (by, aggregates, words) => {
  const things = collectionOf([{ id: 1 }]);
  expectFailure(() => summarize(things, by, aggregates), 'INVALID_OPTION', words);
  expect(things.store.events.rings.size).toBe(0);
});
