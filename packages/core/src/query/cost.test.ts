import { describe, expect, test, vi } from 'vitest';
import { each, group, hash, or, sorted, watch } from 'rowdex';
import { examined } from '../../test/examined.ts';
import { collectionOf, range } from '../../test/setup.ts';

describe.each([2000, 20_000])('with %i rows', size => {
  const rowsOf = () =>
    collectionOf(range(size, id => ({ id, g: id % 10, n: id, rare: id % 500, tags: [id % 400] })));

  /** An index whose comparisons are counted. */
  function counted() {
    const things = rowsOf();
    let comparisons = 0;
    const order = (a, b) => (comparisons++, a - b);
    const index = things.index(sorted('n', order));
    const steps = run => {
      comparisons = 0;
      return examined(run) + comparisons;
    };
    return { things, index, order, steps, log: Math.ceil(Math.log2(size)) + 2 };
  }

  test('reads a window, a count and a position in logarithmic steps', () => {
    const { index, steps, log } = counted();
    const query = index.range({ gte: 10, lt: size - 10 });
    for (const offset of [0, size / 2, size - 50]) {
      expect(query.offset(offset).first().n).toBe(offset + 10);
      expect(steps(() => query.offset(offset).limit(20).all())).toBeLessThanOrEqual(2 * log + 20);
    }
    expect(steps(() => expect(query.count()).toBe(size - 20))).toBeLessThanOrEqual(2 * log);
    expect(steps(() => expect(query.indexOf(size / 2)).toBe(size / 2 - 10))).toBeLessThanOrEqual(3 * log);
  });

  test('writes in logarithmic steps, and in none if the indexed value stays', () => {
    const { things, steps, log } = counted();
    expect(steps(() => things.update(7, { n: size / 2 }))).toBeLessThanOrEqual(2 * log);
    expect(steps(() => things.update(7, { note: 'x' }))).toBe(0);
  });

  test('does no work for 10,000 watchers that a write does not concern', () => {
    const { things, index, steps, log } = counted();
    const read = vi.fn(i =>
      i % 2
        ? things.get(100 + i)
        : index
            .range({ gte: 100 + i })
            .limit(3)
            .all(),
    );
    range(10_000, i =>
      watch(
        () => read(i),
        () => {},
      ),
    );
    read.mockClear();
    expect(examined(() => things.update(5, { n: 6 }))).toBe(0);
    // Finding the watchers walks a randomly balanced tree of them.
    expect(steps(() => things.update(5, { n: 7 }))).toBeLessThanOrEqual(2 * log + 200);
    expect(read).not.toHaveBeenCalled();
    things.update(101, { note: 'x' });
    expect(read.mock.calls.flat().sort()).toEqual([0, 1]);
  });

  test.each([true, false])(
    'does not re-read a list of keys for an edit that keeps its order (indexed: %s)',
    indexed => {
      const things = rowsOf();
      if (indexed) things.index(sorted('n'));
      const listener = vi.fn();
      watch(() => things.orderBy('n').keys(), listener);
      expect(examined(() => things.update(50, { n: 50.5 }))).toBeLessThanOrEqual(1);
      expect(examined(() => things.update(50, { note: 'x' }))).toBeLessThanOrEqual(1);
      expect(listener).toHaveBeenCalledTimes(1);
    },
  );

  test('scans once for a watched query that has no index', () => {
    const things = rowsOf();
    const predicate = vi.fn(row => row.g === 3);
    const listener = vi.fn();
    watch(() => things.where(predicate).orderBy('n', 'desc').limit(5).all(), listener);
    range(50, id => things.update(id, { g: 3, n: size + id }));
    expect([predicate.mock.calls.length, listener.mock.calls.length]).toEqual([size + 50, 51]);
  });

  test.each([
    ['sorted(g, n)', sorted(['g', 'n'])],
    ['group(g, sorted(n))', group('g', sorted('n'))],
  ])('serves equality, range and order from %s', (index, recipe) => {
    const things = rowsOf();
    for (const declared of [hash('g'), sorted('n'), recipe]) things.index(declared);
    const query = things.where({ g: 3, n: { gt: 100 } }).orderBy('n', 'desc');
    expect(query.offset(100).limit(20).explain()).toEqual({ index, examined: 20, sorted: false });
    expect(query.after(things.get(503)).limit(20).explain()).toEqual({ index, examined: 20, sorted: false });
    expect(examined(() => query.count())).toBe(0);
    expect(
      things
        .where({ g: { in: [1, 2] } })
        .orderBy('n')
        .limit(5)
        .explain().examined,
    ).toBeLessThanOrEqual(40);
  });

  test('seeks a cursor, and sees through a tie-break by key', () => {
    const things = rowsOf();
    things.index(sorted('n'));
    const page = things
      .where({ g: 1 })
      .orderBy('n')
      .orderBy('id')
      .after(things.get(size / 2))
      .limit(10);
    expect(page.explain()).toEqual({ index: 'sorted(n)', examined: 91, sorted: false });
  });

  test('picks the most selective index, and uses indexes for in, has and or', () => {
    const things = rowsOf();
    for (const recipe of [hash('g'), hash('rare'), sorted('n'), hash(each('tags'))]) things.index(recipe);
    const explain = filter => things.where(filter).explain();
    expect(explain({ g: 3, rare: 3 })).toMatchObject({ index: 'hash(rare)', examined: size / 500 });
    expect(explain({ g: 3, n: { lt: 4 } })).toMatchObject({ index: 'sorted(n)', examined: 4 });
    expect(explain({ rare: { in: [1, 2, 2] } })).toMatchObject({ index: 'hash(rare)', examined: size / 250 });
    expect(explain({ tags: { has: 7 } })).toMatchObject({ index: 'hash(each(tags))', examined: size / 400 });
    expect(explain(or({ rare: 9 }, { n: 1 }))).toMatchObject({
      index: 'hash(rare) | sorted(n)',
      examined: size / 500 + 1,
    });
    expect(explain({ id: 5 })).toMatchObject({ index: 'key', examined: 1 });
    expect(explain(or({ rare: 9 }, { note: 1 }))).toMatchObject({ index: null, examined: size });
  });
});
