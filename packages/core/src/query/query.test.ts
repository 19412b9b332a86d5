import { expect, test } from 'vitest';
import { and, hash, not, or, sorted } from 'rowdex';
import { expectFailure } from '../../test/failure.ts';
import { collectionOf, range } from '../../test/setup.ts';

const VALUES = [4, 5, 6, NaN, '5', 'a', 'B', 'Z', 'ä', new Date(1), new Date(2), null, undefined, [5]];

test.each([
  [{ v: { gte: 5, gt: 5 } }, [2]],
  [{ v: { lt: 6 } }, [0, 1]],
  [{ v: { gt: new Date(1) } }, [10]],
  [{ v: { gte: 'B', lte: 'a' } }, [5, 6, 7]],
  [{ v: { gte: NaN } }, []],
  [{ v: null }, [11, 12]],
  [{ v: NaN }, [3]],
  [{ v: [5] }, [13]],
  [{ v: { has: 5 } }, [13]],
  [{ v: { ne: 5 }, id: { lt: 4 } }, [0, 2, 3]],
  [{ v: { in: new Set([new Date(2), '5']) } }, [4, 10]],
  [{ constructor: null, id: 0 }, [0]],
  [or({ v: 4 }, { unindexed: 2 }), [0, 2]],
  [and(not({ v: 4 }), row => row.id < 2), [1]],
  [or(), []],
])('gives the same rows for %o with and without an index', (filter, keys) => {
  const things = collectionOf(
    VALUES.map((v, id) => ({ id, unindexed: id, ...(v === undefined ? {} : { v }) })),
  );
  expect(things.where(filter).keys()).toEqual(keys);
  things.index(sorted('v'));
  expect(things.where(filter).keys()).toEqual(keys);
});

test.each([
  ['a*', ['a', 'a.c', 'abc', 'a*c', 'a\nc']],
  ['a.c', ['a.c']],
  ['?', ['a', '😀']],
  ['a\\*c', ['a*c']],
  ['a[a-c]c', ['abc']],
  ['*[!a-z]*c', ['a.c', 'a*c', 'a\nc']],
  ['*1*1', ['11']],
  ['(', []],
  [/b/g, ['abc', 'b(']],
])('matches %s', (matches, expected) => {
  const things = collectionOf(
    ['a', 'a.c', 'abc', 'a*c', 'a\nc', '😀', 'b(', '11', 11].map((v, id) => ({ id, v })),
  );
  expect(
    things
      .where({ v: { matches } })
      .all()
      .map(row => row.v),
  ).toEqual(expected);
});

test('does not backtrack over a glob with many stars', () => {
  const things = collectionOf([{ id: 1, v: 'a'.repeat(5000) }]);
  expect(things.where({ v: { matches: `${'*a'.repeat(30)}*b` } }).count()).toBe(0);
});

test('never lets a typo widen a delete', () => {
  const things = collectionOf(range(3, id => ({ id })));
  const filters = [
    undefined,
    null,
    'id',
    [],
    { id: undefined },
    { id: {} },
    { id: { greater: 1 } },
    { id: { gt: undefined } },
  ];
  filters.push({ id: { in: 1 } }, { id: { in: [undefined] } }, { id: () => 1 }, { id: { startsWith: 1 } });
  filters.push(
    { id: { matches: '[z-a]' } },
    not(undefined),
    or({ id: 1 }, { id: undefined }),
    async () => false,
  );
  for (const filter of filters) expectFailure(() => things.where(filter).delete(), 'INVALID_QUERY');
  for (const rows of [-1, NaN, 1.5, undefined, '2']) {
    expectFailure(() => things.query().limit(rows), 'INVALID_QUERY', 'limit');
    expectFailure(() => things.query().offset(rows), 'INVALID_QUERY', 'offset');
  }
  const byId = things.index(sorted('id'));
  for (const bounds of [{ gt: undefined }, { from: 1 }, 5])
    expectFailure(() => byId.range(bounds), 'INVALID_QUERY');
  expectFailure(() => byId.eq(undefined), 'INVALID_QUERY');
  expectFailure(() => things.orderBy('id', 'down'), 'INVALID_QUERY', 'down');
  expectFailure(() => things.query().after(undefined), 'INVALID_QUERY');
  expectFailure(() => things.query().union(collectionOf().query()), 'INVALID_QUERY');
  expect(things.size).toBe(3);
});

test('is a value, and returns snapshots', () => {
  const things = collectionOf(range(3, id => ({ id, when: new Date(id) })));
  const bound = new Date(1);
  const query = things.where({ when: { gte: bound } });
  const rows = query.all();
  bound.setTime(0);
  query.limit(1).where({ id: 0 });
  things.delete(2);
  expect([rows.length, query.keys()]).toEqual([2, [1]]);
});

test('reads one row, or says why not', () => {
  const things = collectionOf(range(3, id => ({ id })));
  expect(things.where({ id: 1 }).one()).toEqual({ id: 1 });
  expectFailure(() => things.where({ id: 5 }).one(), 'NOT_FOUND');
  expectFailure(() => things.query().one(), 'NOT_UNIQUE', '0 and 1');
});

test('updates and deletes just the rows in the window, counting rows and not values', () => {
  const things = collectionOf(range(6, id => ({ id, g: id % 2 })));
  things.index(hash('g'));
  expect(things.orderBy('g').limit(2).update({ g: 7 })).toBe(2);
  expect(things.where({ g: 1 }).offset(1).delete()).toBe(2);
  expect(things.all().map(({ g }) => g)).toEqual([7, 1, 7, 0]);
});

test('sorts by a collator or a comparator, through an index that has the same one', () => {
  const things = collectionOf(['Z', 'ä', 'B', 'a', undefined, 'Ab'].map((v, id) => ({ id, v })));
  const collator = new Intl.Collator('en');
  const query = things.orderBy('v', collator);
  expect(query.keys()).toEqual([4, 3, 1, 5, 2, 0]);
  const index = things.index(sorted('v', collator));
  expect([query.keys(), query.explain().index]).toEqual([[4, 3, 1, 5, 2, 0], 'sorted(v)']);
  expect(index.prefix('a').keys()).toEqual([3, 1, 5]);
  expect(things.where({ v: { lt: 'a' } }).keys()).toEqual([0, 2, 5]);
  expect(things.orderBy('v', 'desc', (a, b) => a.length - b.length).keys()).toEqual([5, 3, 2, 1, 0, 4]);
});
