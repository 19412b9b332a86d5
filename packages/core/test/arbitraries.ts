import fc from 'fast-check';
import { and, not, or } from 'rowdex';

const mixed = fc.constantFrom(
  ...[null, false, true, NaN, -1, 0, 1, 2, Infinity, 1n, new Date(NaN), new Date(5), new Date(6)],
  ...['', '1', 'a', 'ab', 'B', 'Z', 'ä', [], [1], [1, 'a']],
);
const small = fc.integer({ min: 0, max: 5 });
const letter = fc.constantFrom('x', 'y', 'z');

export const id = fc.oneof(
  { arbitrary: fc.integer({ min: 0, max: 40 }), weight: 9 },
  { arbitrary: letter, weight: 1 },
);
export const fields = fc.record(
  {
    a: mixed,
    g: letter,
    n: small,
    u: fc.integer({ min: 0, max: 30 }),
    tags: fc.array(letter, { maxLength: 3 }),
    deep: fc.record({ b: small }, { noNullPrototype: true }),
  },
  { requiredKeys: [], noNullPrototype: true },
);
export const row = fc.tuple(id, fields).map(([key, rest]) => ({ id: key, ...rest }));

const comparison = fc.constantFrom('eq', 'eq', 'eq', 'ne', 'gt', 'gte', 'lt', 'lte');
const testOf = (path, value) =>
  fc.oneof(
    { arbitrary: fc.tuple(fc.constant(path), comparison, value), weight: 4 },
    {
      arbitrary: fc.tuple(fc.constant(path), fc.constant('in'), fc.array(value, { maxLength: 3 })),
      weight: 1,
    },
  );
const leaf = fc.oneof(
  testOf('a', mixed),
  testOf('g', letter),
  fc.tuple(fc.constant('g'), fc.constant('eq'), letter),
  testOf('n', small),
  testOf('deep.b', small),
  testOf('id', id),
  fc.tuple(fc.constant('a'), fc.constant('startsWith'), fc.constantFrom('', 'a', 'B')),
  fc.tuple(fc.constant('tags'), fc.constant('has'), fc.option(letter)),
  fc.constant(['even']),
);
const filter = fc.oneof(
  { arbitrary: leaf, weight: 6 },
  { arbitrary: fc.tuple(fc.constantFrom('or', 'or', 'and'), leaf, leaf), weight: 2 },
  { arbitrary: fc.tuple(fc.constant('not'), leaf), weight: 1 },
);

export const question = fc.record({
  filters: fc.array(filter, { maxLength: 2 }),
  sorts: fc.array(
    fc.tuple(
      fc.constantFrom('a', 'g', 'n', 'n', 'id'),
      fc.constantFrom('asc', 'desc'),
      fc.constantFrom(undefined, undefined, undefined, 'first', 'last'),
    ),
    {
      maxLength: 2,
    },
  ),
  reversed: fc.boolean(),
  after: fc.oneof(fc.constant(undefined), fc.constant(undefined), row),
  offset: fc.constantFrom(0, 0, 0, 2, 70),
  limit: fc.constantFrom(Infinity, Infinity, 0, 1, 3, 20),
});

const isEven = candidate => candidate.n % 2 === 0;

function filterOf([head, ...rest]) {
  if (head === 'even') return isEven;
  const combinator = { and, or, not }[head];
  return combinator
    ? combinator(...rest.map(filterOf))
    : { [head]: rest[0] === 'eq' ? rest[1] : { [rest[0]]: rest[1] } };
}

/** Refines a query as a generated question says. */
export function ask(start, { filters, sorts, reversed, after, offset, limit }) {
  let query = filters.reduce((next, each) => next.where(filterOf(each)), start);
  query = sorts.reduce(
    (next, [path, direction, missing]) => next.orderBy(path, direction, { missing }),
    query,
  );
  if (reversed) query = query.reverse();
  return (after ? query.after(after) : query).offset(offset).limit(limit);
}
