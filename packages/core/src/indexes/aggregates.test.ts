import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { combine, count, digest, each, fold, group, max, mean, min, sum } from 'rowdex';
import { collectionOf, range } from '../../test/setup.ts';

const sumOf = terms =>
  collectionOf(terms.map((n, id) => ({ id, n })))
    .index(sum('n'))
    .value();

test.each([1e16, Infinity, -Infinity, NaN, Number.MAX_VALUE])(
  'recovers a sum when %d comes and goes',
  big => {
    const things = collectionOf();
    const total = things.index(sum('n'));
    things.putMany([
      { id: 1, n: big },
      { id: 2, n: 1 },
      { id: 3, n: big },
    ]);
    expect(total.value()).toBe(big + big);
    things.deleteMany([1, 3]);
    expect(total.value()).toBe(1);
  },
);

test('rounds a sum once, as exact arithmetic would', () => {
  const term = fc.tuple(
    fc.integer({ min: -3, max: 3 }),
    fc.constantFrom(0, 1, 52, 53, 54, 106, 107, 899, 901, 960),
  );
  fc.assert(
    fc.property(fc.array(term), terms => {
      const exact = terms.reduce((total, [digit, power]) => total + (BigInt(digit) << BigInt(power)), 0n);
      expect(sumOf(terms.map(([digit, power]) => digit * 2 ** power))).toBe(Number(exact));
    }),
    { seed: 1, numRuns: 3000 },
  );
  expect([sumOf(range(10, () => 0.1)), sumOf([Infinity, -Infinity])]).toEqual([1, NaN]);
});

test('skips missing values, and survives the deletion of the extremes', () => {
  const things = collectionOf([
    { id: 1, n: 1 },
    { id: 2, n: 5 },
    { id: 3, n: 9, list: [1, 1] },
    { id: 4 },
    { id: 5, n: null },
  ]);
  const handles = things.index(
    combine({
      rows: count(),
      sum: sum('n'),
      mean: mean('n'),
      min: min('n'),
      max: max('n'),
      items: sum(each('list')),
      ids: fold({ initial: 0, add: (ids, _, key) => ids + key, remove: (ids, _, key) => ids - key }),
    }),
  );
  const values = () => Object.values(handles).map(handle => handle.value());
  expect(values()).toEqual([5, 15, 5, 1, 9, 2, 15]);
  things.deleteMany([1, 3]);
  expect(values()).toEqual([3, 5, 5, 5, 5, 0, 11]);
  things.clear();
  expect(values()).toEqual([0, 0, undefined, undefined, undefined, 0, 0]);
});

test('digests the content, whatever the order of writes and of fields', () => {
  const digestOf = rows => collectionOf(rows).index(digest()).value();
  const things = collectionOf([{ id: 2, b: 1, a: 2 }, { id: 3 }, { id: 1, a: 0 }]);
  const live = things.index(digest());
  things.delete(3);
  things.update(1, { a: 1 });
  expect(live.value()).toBe(
    digestOf([
      { id: 1, a: 1 },
      { id: 2, a: 2, b: 1 },
    ]),
  );
  const pairs = range(400, i => [
    { id: 1, a: i % 20 },
    { id: 2, a: Math.floor(i / 20) },
  ]);
  expect(new Set(pairs.map(digestOf)).size).toBe(400);
});

test.each([
  ['sum', sum, '12.50', 'string "12.50"'],
  ['mean', mean, 5n, 'bigint 5'],
])(
  'reports once that %s skips what is no number, however many groups meet it',
  (name, recipe, price, shown) => {
    const reported = vi.spyOn(console, 'error').mockImplementation(() => {});
    const things = collectionOf([
      { id: 0, price: null },
      { id: 1, price: 3 },
    ]);
    const totals = things.index(group('shop', recipe('price')));
    expect(reported).not.toHaveBeenCalled();
    things.putMany([2, 3, 4].map(id => ({ id, shop: id, price })));
    expect(totals.get(null).value()).toBe(3);
    expect(reported.mock.calls.map(([error]) => error.message)).toEqual([
      expect.stringMatching(new RegExp(`${name}\\(price\\) of things .* ${shown}.* Number\\(\\)`)),
    ]);
    reported.mockRestore();
  },
);
