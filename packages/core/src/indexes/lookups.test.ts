import { expect, test, vi } from 'vitest';
import { combine, count, defineIndex, desc, each, filtered, group, hash, sorted, unique } from 'rowdex';
import { expectFailure } from '../../test/failure.ts';
import { collectionOf, range, record } from '../../test/setup.ts';

const permutations = items =>
  items.length < 2
    ? [items]
    : items.flatMap((item, i) => permutations(items.toSpliced(i, 1)).map(rest => [item, ...rest]));

test('sorts NaN and the invalid date the same in every order of insertion', () => {
  for (const rows of permutations([3, NaN, 1, new Date(NaN), 2].map((v, id) => ({ id, v })))) {
    const things = collectionOf();
    const index = things.index(sorted('v'));
    for (const row of rows) things.insert(row);
    expect(index.range().keys()).toEqual([1, 2, 4, 0, 3]);
    for (const { id } of rows) things.delete(id);
    expect([index.range().count(), index.values()]).toEqual([0, []]);
  }
});

test('looks up a compound by value, prefix and range', () => {
  const things = collectionOf(range(9, id => ({ id, at: { g: 'abc'[id % 3] }, n: id })));
  const index = things.index(sorted(['at.g', desc('n')]));
  expect(index.eq(['b', 4]).keys()).toEqual([4]);
  expect(index.prefix(['b']).keys()).toEqual([7, 4, 1]);
  expect(index.prefix(['b']).reverse().limit(2).keys()).toEqual([1, 4]);
  expect(index.range({ gt: ['a', 3], lte: ['b'] }).keys()).toEqual([0, 7, 4, 1]);
  expect(index.values().slice(0, 2)).toEqual([
    ['a', 6],
    ['a', 3],
  ]);
  expectFailure(() => index.eq('b'), 'INVALID_QUERY', 'array');
  expectFailure(() => index.prefix('b'), 'INVALID_QUERY', 'array');
});

test('finds strings by any prefix', () => {
  const things = collectionOf(
    ['a', 'a\uffff', 'a\uffff\uffffz', 'b', '\uffff', 1].map((v, id) => ({ id, v })),
  );
  const index = things.index(sorted('v'));
  expect(['a', 'a\uffff', '\uffff', ''].map(start => index.prefix(start).keys())).toEqual([
    [0, 1, 2],
    [1, 2],
    [4],
    [0, 1, 2, 3, 4],
  ]);
});

test('lists a row once however many of its elements match', () => {
  const things = collectionOf([
    { id: 1, tags: ['b', 'c', 'b'] },
    { id: 2, tags: new Set(['a', 'c']) },
    { id: 3, tags: [] },
    { id: 4 },
  ]);
  const index = things.index(sorted(each('tags')));
  const query = index.range({ gte: 'a' });
  const seen = record(() => query.keys());
  expect([
    query.count(),
    query.reverse().keys(),
    query.indexOf(1),
    query.after(things.get(2)).keys(),
  ]).toEqual([2, [1, 2], 1, [1]]);
  expect([index.values(), index.eq(null).keys(), index.valuesOf(things.get(1))]).toEqual([
    [null, 'a', 'b', 'c'],
    [4],
    ['b', 'c'],
  ]);
  things.update(2, { tags: ['c'] });
  expect(seen).toEqual([
    [2, 1],
    [1, 2],
  ]);
});

test('refuses a clash in any unique index and leaves the others untouched', () => {
  const things = collectionOf([
    { id: 7, email: 'a', aliases: ['x', 'y', 'x'] },
    { id: 1 },
    { id: 2, email: null },
  ]);
  const [byEmail, byAlias] = [unique('email'), unique(each('aliases'))].map(recipe => things.index(recipe));
  things.put({ id: 7, email: 'a', aliases: ['y', 'z'] });
  expectFailure(
    () => things.put({ id: 9, email: 'a' }),
    'UNIQUE_VIOLATION',
    'things.email "a" already belongs to row 7',
    'row 9',
  );
  expectFailure(() => things.put({ id: 9, email: 'b', aliases: ['z'] }), 'UNIQUE_VIOLATION', '"z"');
  expect([byEmail.get('b'), byAlias.get('x'), byAlias.get('z').id, things.has(9)]).toEqual([
    undefined,
    undefined,
    7,
    false,
  ]);
});

test('does not add a unique index over rows that clash', () => {
  const things = collectionOf([
    { id: 1, email: 'a' },
    { id: 2, email: 'a' },
  ]);
  expectFailure(() => things.index(combine({ rows: count(), byEmail: unique('email') })), 'UNIQUE_VIOLATION');
  things.put({ id: 3, email: 'a' });
  expect(things.indexes()).toEqual([]);
});

test('keeps and reports rows from outside that clash', () => {
  const things = collectionOf([{ id: 5, email: 'a' }, { id: 6 }, { id: 7 }]);
  const byEmail = things.index(unique('email'));
  const conflicts = record(() => byEmail.conflicts());
  things.accept({ put: [{ id: 2, email: 'a' }] });
  expect(byEmail.get('a').id).toBe(2);
  things.update(5, { note: 'still editable' });
  things.update(2, { email: 'b' });
  expect(conflicts).toEqual([[], [{ value: 'a', keys: [2, 5] }], []]);
});

test('nests uniqueness in groups and filters', () => {
  const things = collectionOf([
    { id: 1, team: 'a', name: 'x' },
    { id: 2, team: 'b', name: 'x' },
    { id: 3, team: 'a', name: 'x', gone: true },
  ]);
  const index = things.index(filtered(row => !row.gone, group('team', unique('name'))));
  expectFailure(() => things.update(2, { team: 'a' }), 'UNIQUE_VIOLATION');
  expectFailure(() => things.update(3, { gone: false }), 'UNIQUE_VIOLATION');
  expect([index.get('a').get('x').id, index.get('b').get('x').id, index.get('c').get('x')]).toEqual([
    1,
    2,
    undefined,
  ]);
});

test('leaves no empty group behind', () => {
  const things = collectionOf([{ id: 1, g: 'a' }, { id: 2 }]);
  const groups = things.index(group('g', count()));
  things.update(1, { g: 'b' });
  expect([groups.get('a').value(), groups.get(null).value(), groups.values()]).toEqual([0, 1, [null, 'b']]);
});

test('drops an index, which ends its handle but not the queries that used it', () => {
  const things = collectionOf([{ id: 1, g: 'a' }]);
  const handle = things.index(hash('g'));
  const seen = record(() => things.where({ g: 'a' }).keys());
  expect(things.indexes()).toEqual([{ name: 'hash(g)', handle }]);
  things.dropIndex(handle);
  things.put({ id: 2, g: 'a' });
  expect(seen).toEqual([[1], [1, 2]]);
  for (const use of [
    () => handle.eq('a').all(),
    () => handle.values(),
    () => things.dropIndex(handle),
    () => things.index(hash),
    () => hash(1),
    () => hash([]),
  ]) {
    expectFailure(use, 'INVALID_INDEX');
  }
});

test("nests, watches and rolls back an index of the user's own", () => {
  const flagged = defineIndex('flagged', context => {
    const keys = new Set();
    const trigger = context.trigger();
    return {
      add: (row, key) => row.flag && (keys.add(key), trigger.notify()),
      remove: (_, key) => keys.delete(key) && trigger.notify(),
      handle: { query: () => context.query(() => trigger.read(() => [...keys].sort().reverse())) },
    };
  });
  const things = collectionOf(range(4, id => ({ id, g: 'a', flag: id < 2 })));
  const query = things.index(group('g', flagged)).get('a').query();
  const seen = record(() => query.where({ hidden: null }).keys());
  things.update(3, { flag: true });
  things.update(0, { hidden: true });
  expect(() => things.db.transaction(() => (things.clear(), JSON.parse('')))).toThrow(SyntaxError);
  expect([seen, query.keys()]).toEqual([
    [
      [1, 0],
      [3, 1, 0],
      [3, 1],
    ],
    [3, 1, 0],
  ]);
});

test('keeps key order intact when a check that read it refuses a write', () => {
  const things = collectionOf([{ id: 1 }]);
  const single = defineIndex('single', ({ collection }) => ({
    add() {},
    remove() {},
    check: ({ id }) => id > 1 && collection.all().length > 1 && JSON.parse(''),
    handle: {},
  }));
  things.index(single);
  expect(() => things.insert({ id: 2 })).toThrow(SyntaxError);
  expect(things.keys()).toEqual([1]);
});

test('answers filters without an index that had to leave out a row', () => {
  const reported = vi.spyOn(console, 'error').mockImplementation(() => {});
  const things = collectionOf();
  things.index(combine({ byG: hash('g'), byDepth: hash(row => row.deep.n) }));
  const seen = record(() => things.where({ g: 1 }).keys());
  things.accept({
    put: [
      { id: 1, g: 1, deep: {} },
      { id: 2, g: 1 },
    ],
  });
  expect(seen).toEqual([[], [1, 2]]);
  reported.mockRestore();
});

test.each([sorted(['g', 'n']), sorted(['g', desc('n')])])(
  "keeps a one-sided range of $name within its bound's type",
  recipe => {
    const things = collectionOf([null, NaN, 1, 5, 9, 'text'].map((n, id) => ({ id, g: 'a', n })));
    const index = things.index(recipe);
    const sides = [
      { gte: ['a'], lt: ['a', 5] },
      { gt: ['a', 5], lte: ['a'] },
    ].flatMap(bounds => index.range(bounds).keys());
    expect(sides.sort()).toEqual([2, 4]);
  },
);

test('pages on through a union or intersection of lookups after the last row is deleted', () => {
  const things = collectionOf(range(6, id => ({ id, g: id % 3 })));
  const byG = things.index(hash('g'));
  const gone = things.delete(1);
  expect(byG.eq(0).union(byG.eq(1)).after(gone).keys()).toEqual([3, 4]);
  expect(things.query().intersect(byG.eq(1)).after(gone).keys()).toEqual([4]);
});

test('refuses a predicate that is not one', () => {
  expectFailure(() => filtered('done', count()), 'INVALID_OPTION', 'function');
  expectFailure(
    () => collectionOf([{ id: 1 }]).index(filtered(async () => false, count())),
    'INVALID_QUERY',
    'promise',
  );
});
