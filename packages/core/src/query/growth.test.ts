import { describe, expect, test, vi } from 'vitest';
import { and, each, hash, not, or, sorted, unique, watch } from 'rowdex';
import { examined } from '../../test/examined.ts';
import { collectionOf, range, record } from '../../test/setup.ts';

describe.each([200, 2000])('with %i', size => {
  const rowsOf = length => collectionOf(range(length, id => ({ id, g: id % 10, n: id })));

  test.each([
    ['an index', things => things.index(sorted('n')), n => ({ n: { gte: n, lt: n + 1 } })],
    ['no index', () => {}, n => ({ g: n % 10, n })],
  ])('arms in an `or` and %s, a row is tested against about one', (_, prepare, armFor) => {
    const things = rowsOf(size);
    prepare(things);
    const isEven = vi.fn(row => row.id % 2 === 0);
    expect(things.where(or(...range(size, n => and(isEven, armFor(n))))).count()).toBe(size / 2);
    expect(isEven.mock.calls.length).toBeLessThanOrEqual(3 * size);
  });

  test('arms of every kind, `or` and its opposite agree with a plain test', () => {
    const things = rowsOf(size);
    things.putMany([{ id: -1, n: new Date(5) }, { id: -2 }]);
    const arms = [
      ...range(size / 2, n => ({ n: 2 * n, g: 4 })),
      { n: new Date(5) },
      { n: null },
      { g: { gt: 8 } },
    ];
    const wanted = row => row.id < 0 || row.g === 4 || row.g === 9;
    expect(things.where(or(...arms)).all()).toEqual(things.all().filter(wanted));
    expect(things.where(not(or(...arms))).all()).toEqual(things.all().filter(row => !wanted(row)));
  });

  test('keys in an `in`, a count examines no other row, and an edit tests one', () => {
    const things = rowsOf(20 * size);
    const query = () => things.where({ id: { in: range(10 * size, i => 2 * i) } });
    expect(examined(() => expect(query().count()).toBe(10 * size))).toBe(10 * size);
    const counts = record(() => query().where({ g: 0 }).count());
    expect(examined(() => things.update(2, { g: 0 }))).toBe(1);
    expect(counts).toEqual([2 * size, 2 * size + 1]);
  });

  test('elements in an array, an edit moves only the entries that differ', () => {
    const things = collectionOf([{ id: 1, tags: range(size, i => i) }]);
    const byTag = things.index(hash(each('tags')));
    things.index(unique(each('tags')));
    const read = vi.fn(tag => byTag.eq(tag).count());
    range(size + 1, tag =>
      watch(
        () => read(tag),
        () => {},
      ),
    );
    const shown = record(() => byTag.eq(5).first().tags[0]);
    read.mockClear();
    const remove = vi.spyOn(Object.getPrototypeOf(things.store.members[0].index.tree.btree), 'remove');
    things.update(1, { tags: range(size, i => i + 1) });
    expect([read.mock.calls.flat(), remove.mock.calls.length, shown]).toEqual([[0, size], 2, [0, 1]]);
    remove.mockRestore();
  });

  test('chunks and no read between them, each row is copied and merged once', () => {
    const things = collectionOf();
    const byN = things.index(sorted('n'));
    const concat = vi.spyOn(Array.prototype, 'concat');
    for (let i = 0; i < size; i++) things.putMany(range(20, j => ({ id: 20 * i + j, n: -20 * i - j })));
    const first = byN.range().first();
    const copied = concat.mock.results.reduce((cells, { value }) => cells + value.length, 0);
    concat.mockRestore();
    expect(first.id).toBe(20 * size - 1);
    expect(copied).toBeLessThanOrEqual(3 * 20 * size);
  });
});

test('a row that fails one arm of an `or` is still found by another', () => {
  const things = collectionOf(range(20, id => ({ id, g: id % 10, n: 20 - id })));
  things.index(hash('g'));
  const filter = or({ g: 1, n: 19 }, { g: 1, n: 9 }, and({ n: 8 }, or({ g: 2 }, { g: 3 })));
  const found = things.where(filter);
  expect(found.keys()).toEqual([1, 11, 12]);
  expect(found.where(or({ n: 9 }, { n: 8 })).keys()).toEqual([11, 12]);
});
