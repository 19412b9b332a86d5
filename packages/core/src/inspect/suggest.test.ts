import fc from 'fast-check';
import { expect, test } from 'vitest';
import { desc, each, hash, inspect, or, sorted, unique, watch } from 'rowdex';
import { collectionOf, range } from '../../test/setup.ts';

const ROWS = range(420, id => ({
  id,
  a: id % 2,
  "it's": id % 3,
  deep: { b: id % 5 },
  tags: [id % 7, 9],
  n: (id * 37) % 101,
  ...(id % 4 > 0 && { due: (id * 11) % 53 }),
}));

function suggestionsFor(query, method = 'all'): readonly string[] {
  const inspection = inspect(query.collection.db);
  const stop = watch(
    () => query[method](),
    () => {},
  );
  const [{ suggestions }] = inspection.queries();
  stop();
  inspection.stop();
  return suggestions;
}

/** Adds the index as someone would who pasted its code. Returns its name. */
function paste(things, code: string): string {
  const recipe = new Function('hash', 'sorted', 'desc', 'each', `return ${code}`)(hash, sorted, desc, each);
  things.index(recipe);
  return recipe.name;
}

const lookups = fc.subarray([{ a: 1 }, { "it's": 2 }, { 'deep.b': 3 }, { tags: { has: 4 } }]);
const sorts = fc.uniqueArray(fc.tuple(fc.constantFrom('n', 'due', 'id'), fc.constantFrom('asc', 'desc')), {
  selector: ([field]) => field,
  maxLength: 3,
});
const missing = fc.constantFrom(undefined, 'first', 'last');

function queryOf(things, filters, order, options?) {
  const filtered = filters.reduce((query, filter) => query.where(filter), things.query());
  return order.reduce((query, [field, direction]) => query.orderBy(field, direction, options), filtered);
}

test('a pasted index answers lookups, a range and an order with no row to spare and no sort', () => {
  fc.assert(
    fc.property(lookups, sorts, missing, fc.boolean(), (filters, order, place, isBounded) => {
      const first = order[0]?.[0] ?? 'id';
      fc.pre(filters.length > 0 || first !== 'id');
      const things = collectionOf(ROWS);
      const bounds = isBounded ? [{ [first]: { gte: 10 } }] : [];
      const query = queryOf(things, [...bounds, ...filters], order, { missing: place }).limit(7);
      const before = query.all();
      const [code, ...others] = suggestionsFor(query);

      const index = paste(things, code);
      expect(others).toEqual([]);
      expect(query.explain()).toEqual({ index, examined: before.length, sorted: false });
      expect(query.all()).toEqual(before);
      expect(suggestionsFor(query)).toEqual([]);
    }),
    { numRuns: 150 },
  );
});

// Each leaves out most rows. An `or` that takes in nearly all is rightly scanned, whatever indexes there are.
const anyTest = fc.constantFrom(
  ...[
    { "it's": 0 },
    { 'deep.b': { in: [0, 1] } },
    { 'deep.b': { ne: 1 } },
    { tags: { has: 2 } },
    { tags: { has: null } },
  ],
  ...[{ n: { lt: 30 } }, { n: 74 }, { due: { gt: 40 } }, { due: null }, { id: 8 }, row => row.n % 2],
);
const anyFilter = fc.oneof(
  anyTest,
  anyTest,
  fc.tuple(anyTest, anyTest).map(arms => or(...arms)),
);
const present = fc.subarray([hash("it's"), sorted('n'), sorted(["it's", 'due']), hash(each('tags'))], {
  maxLength: 2,
});

test('whatever the query and the indexes, what is suggested is then used, and ends the suggestions', () => {
  fc.assert(
    fc.property(
      fc.array(anyFilter, { maxLength: 3 }),
      sorts,
      missing,
      present,
      (filters, order, place, recipes) => {
        const things = collectionOf(ROWS);
        for (const recipe of recipes) things.index(recipe);
        const query = queryOf(things, filters, order, { missing: place });
        const [rows, before] = [query.all(), query.explain()];
        const names = suggestionsFor(query).map(code => paste(things, code));
        if (names.length === 0) return;

        const after = query.explain();
        expect(names.some(name => after.index?.split(' | ').includes(name))).toBe(true);
        expect(
          after.examined < before.examined ||
            (after.examined === before.examined && before.sorted && !after.sorted),
        ).toBe(true);
        expect(query.all()).toEqual(rows);
        expect(suggestionsFor(query)).toEqual([]);
      },
    ),
    { numRuns: Number(process.env.MODEL_RUNS ?? 150) },
  );
});

test.each([
  [
    'a count, whose order does not matter',
    things => things.where({ a: 1 }).orderBy('n'),
    'count',
    ["hash('a')"],
  ],
  [
    'each arm of an or',
    things => things.where(or({ a: 1 }, { n: { lt: 3 } })),
    'all',
    ["hash('a')", "sorted('n')"],
  ],
  [
    'mixed directions',
    things => things.orderBy('a', 'desc').orderBy('n'),
    'all',
    ["sorted(['a', desc('n')])"],
  ],
  [
    'the filter of a collated order',
    things => things.where({ a: 1 }).orderBy('n', new Intl.Collator()),
    'all',
    ["hash('a')"],
  ],
  ['no predicate', things => things.where(row => row.a), 'all', []],
  ['no lookup by key', things => things.where({ id: 3, a: 1 }), 'all', []],
  [
    'no lookup by a unique value',
    things => (things.index(unique('due')), things.where({ due: 11, a: 1 })),
    'all',
    [],
  ],
])('suggests for %s', (_, make, method, expected) => {
  expect(suggestionsFor(make(collectionOf(ROWS.slice(0, 50))), method)).toEqual(expected);
});
