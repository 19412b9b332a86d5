import { describe, expect, test } from 'vitest';
import { and, desc, group, not, optional, or, sorted } from 'rowdex';
import { expectFailure } from '../../test/failure.ts';
import { collectionOf, range, record } from '../../test/setup.ts';

const tasks = () =>
  collectionOf([
    { id: 1, list: 'a', due: 5 },
    { id: 2, list: 'a', due: null },
    { id: 3, list: 'a', due: 1 },
    { id: 4, list: 'b' },
  ]);

describe('optional', () => {
  test.each([
    [{ list: optional(undefined) }, [1, 2, 3, 4]],
    [{ list: optional('b') }, [4]],
    [{ due: optional(null) }, [2, 4]],
    [{ due: { gte: optional(undefined), lt: optional(5) } }, [3]],
    [{ list: { ne: optional(undefined), in: optional(undefined) }, due: 5 }, [1]],
    [{ list: { in: optional([]) } }, []],
    [and({ list: optional(undefined) }, { id: { gt: optional(3) } }), [4]],
  ])('sets a condition only for a value, %#', (filter, keys) => {
    expect(tasks().where(filter).keys()).toEqual(keys);
  });

  test('lets an index serve what is left', () => {
    const things = tasks();
    things.index(sorted(['list', 'due']));
    const query = things.where({ list: optional('a'), id: optional(undefined) }).orderBy('due');
    expect(query.explain()).toEqual({ index: 'sorted(list, due)', examined: 3, sorted: false });
  });

  test('excuses neither a bare undefined nor a misspelt operator', () => {
    expectFailure(() => tasks().where({ list: undefined }), 'INVALID_QUERY', 'optional(value)');
    expectFailure(() => tasks().where({ due: { from: optional(undefined) } }), 'INVALID_QUERY', '"from"');
  });
});

describe('missing values', () => {
  const orders = [
    ['asc', 'last', [3, 1, 2]],
    ['desc', 'last', [1, 3, 2]],
    ['asc', 'first', [2, 3, 1]],
    ['desc', 'first', [2, 1, 3]],
  ];

  test.each(orders)(
    'sort %s and %s, with no index or from one in either direction',
    (direction, missing, keys) => {
      const recipes = [
        sorted(['list', 'due'], { missing }),
        sorted(['list', desc('due')], { missing }),
        group('list', sorted('due', { missing })),
      ];
      for (const recipe of [undefined, ...recipes]) {
        const things = tasks();
        if (recipe) things.index(recipe);
        const query = things.where({ list: 'a' }).orderBy('due', direction, { missing });
        expect([query.keys(), query.explain().sorted]).toEqual([keys, !recipe]);
        expect(query.after(things.get(keys[1])).keys()).toEqual([keys[2]]);
        expect(query.where({ due: { gt: 0 } }).keys()).toEqual(keys.filter(key => key !== 2));
      }
    },
  );

  test('go last in the lookups of such an index, beside a collation too', () => {
    const things = collectionOf([{ id: 1 }, { id: 2, name: 'B' }, { id: 3, name: 'a' }]);
    const options = { missing: 'last', collation: new Intl.Collator('en') };
    const byName = things.index(sorted('name', options));
    expect([byName.values(), byName.eq(null).keys()]).toEqual([['a', 'B', null], [1]]);
    expect(things.orderBy('name', options).explain().sorted).toBe(false);
  });

  test('take only the options that exist', () => {
    expectFailure(() => tasks().orderBy('due', 'asc', { missing: 'end' }), 'INVALID_QUERY', '"end"');
    expectFailure(() => sorted('due', { nulls: 'last' }), 'INVALID_OPTION', '"nulls"');
  });
});

describe('a deep filter', () => {
  const nested = (depth, wrap) => range(depth, i => i).reduce(wrap, { id: 1 });

  test('is flattened where a loop has built it of one operator', () => {
    const things = tasks();
    expect(things.where(nested(20_000, (filter, id) => or(filter, { due: id }))).keys()).toEqual([1, 3]);
    expect(things.where(nested(20_000, filter => and({ list: 'a' }, filter))).keys()).toEqual([1]);
  });

  test('can be watched up to the limit, and is refused past it', () => {
    const wrap = (filter, i) => (i % 2 ? or(filter, { id: 0 }) : not(filter));
    expect(record(() => tasks().where(nested(500, wrap)).keys())).toEqual([[1]]);
    expectFailure(() => tasks().where(nested(100_000, wrap)), 'INVALID_QUERY', 'nested over 500 deep');
  });
});
