import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { count, createDb, fold, sorted, sum, unique } from 'rowdex';
import { expectFailure } from '../../test/failure.ts';
import { collectionOf, record } from '../../test/setup.ts';

test('reads by key, and in key order', () => {
  const things = collectionOf([{ id: 'b' }, { id: 2 }, { id: [1, 'a'] }, { id: '2' }]);
  expect(things.keys()).toEqual([2, '2', 'b', [1, 'a']]);
  expect(things.getMany([[1, 'a'], 9, 2])).toEqual([{ id: [1, 'a'] }, undefined, { id: 2 }]);
  expect([things.has('2'), things.has('3'), things.size]).toEqual([true, false, 4]);
});

test('is safe to write while iterating', () => {
  const things = collectionOf([{ id: 1 }, { id: 2 }]);
  for (const { id } of things) things.rekey(id, id + 10);
  expect(things.keys()).toEqual([11, 12]);
});

test('stores a deeply frozen copy', () => {
  const input = {
    id: 1,
    deep: { list: [{ n: 1 }] },
    when: new Date(5),
    map: new Map([['k', { n: 1 }]]),
    bytes: new Uint8Array([1]),
  };
  const expected = structuredClone(input);
  const row = collectionOf().insert(input);
  input.deep.list[0].n = input.map.get('k').n = input.bytes[0] = 2;
  input.when.setTime(6);
  expect(row).toStrictEqual(expected);
  expect([row, row.deep, row.deep.list, row.deep.list[0], row.map.get('k')].every(Object.isFrozen)).toBe(
    true,
  );
  expect(Object.isFrozen(input)).toBe(false);
});

test('names the path of a value that cannot be stored', () => {
  const things = collectionOf();
  const cycle = { id: 1, inner: {} };
  cycle.inner.back = cycle;
  const deep = Array.from({ length: 101 }).reduce(inner => [inner], 1);
  expectFailure(() => things.put(cycle), 'INVALID_ROW', 'inner.back is a cycle');
  expectFailure(
    () => things.put({ id: 1, a: [{ f() {} }] }),
    'INVALID_ROW',
    'row 1 of things',
    'a.0.f is a function',
  );
  expectFailure(() => things.put({ id: 1, url: new URL('http://localhost') }), 'INVALID_ROW', 'url', 'URL');
  expectFailure(() => things.put({ id: 1, s: Symbol('s') }), 'INVALID_ROW', 's is Symbol(s)');
  expectFailure(() => things.put({ id: 1, deep }), 'INVALID_ROW', 'more than 100 deep');
  for (const row of [null, 1, [1], new Map()]) expectFailure(() => things.put(row), 'INVALID_ROW');
  expectFailure(() => things.putMany({ id: 1 }), 'INVALID_ROW', 'Pass an array');
  expect(things.size).toBe(0);
});

test.each([undefined, null, NaN, true, 1n, new Date(), {}, [[NaN]]])('refuses %o as a key', id => {
  const things = collectionOf();
  for (const call of [() => things.put({ id }), () => things.delete(id)]) {
    expectFailure(call, 'INVALID_KEY', 'things');
  }
  if ((id ?? null) === null) expect(things.get(id)).toBeUndefined();
  else expectFailure(() => things.get(id), 'INVALID_KEY', 'things');
});

test('keeps the row, and tells no one, when a write leaves it equal', () => {
  const things = collectionOf([{ id: 1, tags: ['a'], when: new Date(1) }]);
  const row = things.get(1);
  const listener = vi.fn();
  things.db.subscribe(listener);
  expect(things.put({ when: new Date(1), id: 1, tags: ['a'] })).toBe(row);
  expect(things.update(1, { tags: ['a'] })).toBe(row);
  things.replaceAll([structuredClone(row)]);
  expect(things.delete(2)).toBeUndefined();
  expect(things.get(1)).toBe(row);
  expect(listener).not.toHaveBeenCalled();
});

test('updates by patch or function, but never the key', () => {
  const things = collectionOf([{ id: 1, a: 1, b: 2 }]);
  expect(things.update(1, { a: 5, b: undefined })).toStrictEqual({ id: 1, a: 5 });
  expect(things.update(1, row => ({ id: 1, c: row.a }))).toStrictEqual({ id: 1, c: 5 });
  expectFailure(() => things.update(1, { id: 2 }), 'INVALID_KEY', 'rekey');
  expectFailure(() => things.update(2, {}), 'NOT_FOUND', 'things', '2');
  expectFailure(() => things.update(1, () => {}), 'INVALID_ROW');
  expect(things.all()).toEqual([{ id: 1, c: 5 }]);
});

test('writes many rows as a whole', () => {
  const things = collectionOf([
    { id: 1, email: 'a' },
    { id: 2, email: 'b' },
  ]);
  const byEmail = things.index(unique('email'));
  expectFailure(() => things.insertMany([{ id: 3 }, { id: 3 }]), 'DUPLICATE_KEY', '3');
  expectFailure(
    () =>
      things.putMany([
        { id: 3, email: 'a' },
        { id: 3, email: 'a', more: 1 },
      ]),
    'UNIQUE_VIOLATION',
  );
  things.putMany([
    { id: 1, email: 'x' },
    { id: 1, email: 'b' },
    { id: 2, email: 'a' },
  ]);
  expect([byEmail.get('a').id, byEmail.get('b').id, byEmail.get('x'), things.size]).toEqual([
    2,
    1,
    undefined,
    2,
  ]);
});

test('replaces the content, changing only what differs', () => {
  const things = collectionOf([{ id: 1 }, { id: 2 }, { id: 3 }]);
  const listener = vi.fn();
  things.subscribe(listener);
  things.replaceAll([{ id: 1 }, { id: 2, n: 1 }]);
  expect(listener.mock.calls).toEqual([
    [
      [
        { key: 3, before: { id: 3 }, after: undefined },
        { key: 2, before: { id: 2 }, after: { id: 2, n: 1 } },
      ],
    ],
  ]);
});

test('gets or inserts, and rekeys', () => {
  const things = collectionOf([{ id: 1, email: 'a' }]);
  things.index(unique('email'));
  expect(things.getOrInsert(1, () => expect.unreachable())).toBe(things.get(1));
  expect(things.getOrInsert(2, id => ({ id }))).toEqual({ id: 2 });
  expectFailure(() => things.getOrInsert(3, () => ({ id: 4 })), 'INVALID_KEY');
  expectFailure(() => things.rekey(1, 2), 'DUPLICATE_KEY');
  expect(things.rekey(1, 'one')).toEqual({ id: 'one', email: 'a' });
  expect(things.keys()).toEqual([2, 'one']);
});

test('finds compound and computed keys by prefix', () => {
  const rows = [
    { from: 'a', to: 'b' },
    { from: 'ab', to: 'a' },
    { from: 'a', to: 'c' },
  ];
  const roads = collectionOf(rows, { key: ['from', 'to'] });
  expect(roads.where({ from: 'a' }).explain()).toMatchObject({ index: 'key', examined: 2, sorted: false });
  for (const keyed of [roads, collectionOf(rows, { key: row => [row.from, row.to] })]) {
    expect(keyed.prefix(['a']).keys()).toEqual([
      ['a', 'b'],
      ['a', 'c'],
    ]);
  }
  expect(roads.rekey(['a', 'b'], ['z', 'y'])).toEqual({ from: 'z', to: 'y' });
  expect(
    collectionOf([{ id: 'a:1' }, { id: 'b:1' }, { id: 1 }])
      .prefix('a:')
      .keys(),
  ).toEqual(['a:1']);
});

test('gives equal rows ids of their own, in order of writing', () => {
  const notes = collectionOf([], { autoKey: true });
  const written = notes.insertMany([{ text: 'a' }, { text: 'a' }, { text: 'b' }]);
  expect(notes.all()).toEqual(written);
  expect(notes.update(written[0].id, () => ({ text: 'c' }))).toEqual({ id: written[0].id, text: 'c' });
  expect(notes.insert({ id: 'mine' }).id).toBe('mine');
});

describe.each([
  ['Zod', z.object({ email: z.string().trim().toLowerCase(), age: z.number().min(0).default(0) })],
  [
    'Valibot',
    v.object({
      email: v.pipe(v.string(), v.trim(), v.toLowerCase()),
      age: v.optional(v.pipe(v.number(), v.minValue(0)), 0),
    }),
  ],
])('with a schema from %s', (_, schema) => {
  test('normalises and checks inserts and updates', () => {
    const users = collectionOf([], { schema, autoKey: true });
    const { id } = users.insert({ email: ' A@B ', extra: 1 });
    expect(users.update(id, { email: 'C@D' })).toEqual({ id, email: 'c@d', age: 0 });
    expectFailure(() => users.update(id, { age: -1 }), 'INVALID_ROW', 'age:', id);
    expectFailure(() => users.insertMany([{ email: 'ok' }, { email: 1 }]), 'INVALID_ROW', 'email:');
    expect(users.all()).toEqual([{ id, email: 'c@d', age: 0 }]);
  });
});

test('refuses an asynchronous schema, and options that make no sense', () => {
  const schema = z.object({ id: z.number() }).refine(async () => true);
  expectFailure(() => collectionOf([{ id: 1 }], { schema }), 'INVALID_ROW', 'asynchronous');
  for (const options of [
    { keys: 'a' },
    { key: 1 },
    { key: [] },
    { schema: {} },
    { key: ['a', 'b'], autoKey: true },
  ]) {
    expectFailure(() => collectionOf([], options), 'INVALID_OPTION');
  }
  const db = createDb();
  expect(db.collection('a', { key: 'k' })).toBe(db.collection('a'));
  expectFailure(() => db.collection('a', { key: 'other' }), 'INVALID_OPTION', 'already declared');
});

describe('a function of the user that throws', () => {
  const picky = row => {
    if (row.n === 13) throw new RangeError('unlucky');
    return row.n;
  };
  const many = Array.from({ length: 40 }, (_, i) => ({ id: 10 + i, n: 39 - i }));

  test.each([
    ['selector', sorted(picky)],
    ['summed selector', sum(picky)],
    ['comparator', sorted('n', (a, b) => picky({ n: a }) - picky({ n: b }))],
    [
      'fold',
      fold({ initial: 0, add: (total, row) => total + picky(row), remove: (total, row) => total - row.n }),
    ],
  ])('leaves everything as it was, from a %s', (_, recipe) => {
    const things = collectionOf([
      { id: 1, n: 1 },
      { id: 2, n: 2 },
    ]);
    const [byN, total, own, rows] = [sorted('n'), sum('n'), recipe, count()].map(each => things.index(each));
    const states = record(() => [
      things.all(),
      byN.values(),
      total.value(),
      own.value?.() ?? own.values(),
      rows.value(),
    ]);
    expect(() => things.update(1, { n: 13 })).toThrow('unlucky');
    expect(() =>
      things.putMany([
        { id: 2, n: 5 },
        { id: 3, n: 13 },
      ]),
    ).toThrow('unlucky');
    expect(() => things.insertMany(many)).toThrow('unlucky');
    expect(() => things.query().update(row => ({ ...row, n: picky({ n: row.n + 11 }) }))).toThrow('unlucky');
    expect(states).toHaveLength(1);
    expect([things.all(), byN.values(), total.value(), own.value?.() ?? own.values(), rows.value()]).toEqual(
      states[0],
    );
  });

  test('does not keep out a row from outside', () => {
    const reported = vi.spyOn(console, 'error').mockImplementation(() => {});
    const things = collectionOf();
    const index = things.index(sorted(picky));
    things.accept({ put: many });
    expect([things.size, index.range().count(), reported.mock.calls.length]).toEqual([40, 39, 1]);
    things.where({ n: 13 }).update({ n: 100 });
    expect(index.range().count()).toBe(40);
    reported.mockRestore();
  });
});

test('refuses a write from a predicate', () => {
  const things = collectionOf([{ id: 1 }]);
  expectFailure(() => things.where(() => things.put({ id: 2 })).all(), 'INVALID_TRANSACTION', 'predicate');
  expect(things.size).toBe(1);
});

test('still deletes a row whose Date was mutated', () => {
  const things = collectionOf([1, 2, 3, 4].map(id => ({ id, when: new Date(id) })));
  const byTime = things.index(sorted('when'));
  things.get(3).when.setTime(0);
  things.deleteMany([1, 3]);
  expect(byTime.range().keys()).toEqual([2, 4]);
});
