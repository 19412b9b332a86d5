import { expect, onTestFinished, test, vi } from 'vitest';
import {
  count,
  createDb,
  createObserver,
  derive,
  hash,
  inspect,
  not,
  or,
  sorted,
  summarize,
  watch,
} from 'rowdex';
import { expectFailure } from '../../test/failure.ts';
import { collectionOf, range } from '../../test/setup.ts';
import { Watcher } from '../reactive/observer.ts';
import { Reader } from '../reactive/tracking.ts';

const setup = () => collectionOf(range(1000, id => ({ id, g: id % 10, n: id, name: `n${id}` })));
const watching = read => watch(read, () => {});

function start(db) {
  const inspection = inspect(db);
  onTestFinished(inspection.stop);
  return inspection;
}

test('lists watched queries with their plans and costs, the costly ones first', () => {
  const things = setup();
  things.index(sorted('n'));
  const inspection = start(things.db);
  watching(() => things.orderBy('n', 'desc').limit(5).all());
  const stop = watching(() => things.where({ g: 3 }).count());
  things.where({ name: 'unwatched' }).all();

  expect(inspection.queries()).toMatchObject([
    { text: 'where({ g: 3 }).count()', index: null, runs: 1, examined: 1000, suggestions: ["hash('g')"] },
    {
      text: "orderBy('n', 'desc').limit(5).all()",
      index: 'sorted(n)',
      sorted: false,
      examined: 5,
      suggestions: [],
    },
  ]);
  expect(inspection.queries()[0].collection).toBe(things);
  expect(inspection.queries()[0].ms).toBeGreaterThan(0);

  things.index(hash('g'));
  expect(inspection.queries()[0]).toMatchObject({ index: 'hash(g)', suggestions: [] });
  stop();
  expect(inspection.queries()).toHaveLength(1);
});

test('counts the rows that are tested to keep a result current, although it does not change', () => {
  const things = setup();
  things.index(sorted('n'));
  const inspection = start(things.db);
  watching(() => [things.where({ g: 3 }).count(), things.orderBy('n').limit(2).keys()]);
  for (let id = 0; id < 7; id++) things.update(id, { name: 'edited' });
  expect(inspection.queries()).toMatchObject([
    { runs: 1, examined: 1007 },
    { runs: 1, examined: 2 },
  ]);
});

test('shows as one the queries that differ in their values alone', () => {
  const things = setup();
  const inspection = start(things.db);
  const stops = range(4, g => watching(() => things.where({ g }).count()));
  stops[0]();
  expect(inspection.queries()).toMatchObject([
    { text: 'where({ g: 1 }).count()', watchers: 3, runs: 4, examined: 4000 },
  ]);
});

test('finds the queries that were watched before, and calls none of their listeners', () => {
  const things = setup();
  const listener = vi.fn();
  watch(() => things.where({ g: 3 }).orderBy('name', 'desc').limit(3).keys(), listener);
  watch(() => things.where({ n: { lt: 5 } }).countBy('g'), listener);
  const inspection = start(things.db);
  const find = start => inspection.queries().find(({ text }) => text.startsWith(start));

  expect(find('where({ g')).toMatchObject({
    text: "where({ g: 3 }).orderBy('name', 'desc').limit(3).keys()",
    runs: 1,
    examined: 1000,
    suggestions: ["sorted(['g', 'name'])"],
  });
  expect(find('where({ n').text).toBe("where({ n: { lt: 5 } }).countBy('g')");
  expect(listener).toHaveBeenCalledTimes(2);

  things.update(13, { name: 'z' });
  expect(listener).toHaveBeenLastCalledWith([13, 993, 983]);
  expect(find('where({ g').runs).toBeGreaterThan(1);
});

test.each([
  [
    things => things.where({ name: { startsWith: "o'" }, n: { gte: 1, lt: 9n } }),
    `where({ name: { startsWith: "o'" }, n: { gte: 1, lt: 9n } })`,
  ],
  [
    things => things.where({ 'a.b': { in: range(9, i => i) } }),
    "where({ 'a.b': { in: [0, 1, 2, 3, 4, …] } })",
  ],
  [things => things.where(or({ g: 1 }, { g: { ne: null } })), 'where(or({ g: 1 }, { g: { ne: null } }))'],
  [things => things.where(not({ g: null })), 'where(not({ g: null }))'],
  [things => things.where({ g: 1 }).where(row => row.n), 'where(and({ g: 1 }, (row) => row.n))'],
  [
    things => things.orderBy('n', { missing: 'last' }).offset(2),
    "orderBy('n', { missing: 'last' }).offset(2)",
  ],
  [things => things.prefix('a').reverse(), '[key].reverse()'],
])('writes a query much as it was written: %#', (queryOf, text) => {
  const things = setup();
  const inspection = start(things.db);
  const query = queryOf(things);
  watching(() => query.keys());
  expect(inspection.queries().map(each => each.text)).toEqual([`${text}.keys()`]);
});

test('tells each way of reading from the others', () => {
  const things = setup();
  const query = things.where({ g: 1 });
  watching(() => [
    query.all(),
    query.keys(),
    query.first(),
    query.count(),
    query.countBy('n'),
    query.indexOf(1),
    things.size,
  ]);
  const endings = start(things.db)
    .queries()
    .map(({ text }) => text.replace('where({ g: 1 }).', ''));
  expect(endings.sort()).toEqual([
    'all()',
    'count()',
    "countBy('n')",
    'indexOf(…)',
    'keys()',
    'limit(1).all()',
  ]);
});

test('leaves out other databases, ignored observers and queries that throw', () => {
  const [things, others] = [setup(), setup()];
  watching(() => expect(() => things.where(row => row.a.b).all()).toThrow(TypeError));
  const inspection = start(things.db);
  const observer = createObserver(() => {});
  inspection.ignore(observer);
  observer.read(() => things.where({ g: 1 }).all());
  watching(() => others.where({ g: 1 }).all());
  expect(inspection.queries()).toEqual([]);
});

test('lists derived collections and their queries, and lets go of one that is disposed of', async () => {
  const things = setup();
  const totals = summarize(things.where({ g: 1 }), 'g', { rows: count() });
  const inspection = start(things.db);
  const gone = (() => {
    const list = derive(things, ({ n }) => ({ twice: 2 * n }));
    const chained = derive(list, row => row);
    const stop = watching(() => list.orderBy('twice').limit(1).all());
    expect(inspection.derived().map(each => [totals, list, chained].indexOf(each))).toEqual([0, 1, 2]);
    expect(inspection.queries().map(each => [each.collection === list, each.suggestions])).toEqual([
      [true, ["sorted('twice')"]],
    ]);
    stop();
    list.dispose();
    return [list, list.store, chained].map(each => new WeakRef(each));
  })();
  expect(inspection.derived().map(each => each.name)).toEqual(['summarize(things)']);
  const alive = () => (globalThis.gc(), gone.map(each => !!each.deref()));
  await expect.poll(alive, { timeout: 30_000 }).toEqual([false, false, false]);
});

test('puts every method back when the last inspection stops', () => {
  const methods = () => [Reader, Watcher].map(type => Object.getOwnPropertyDescriptors(type.prototype));
  const before = methods();
  const things = setup();
  const [first, second] = [inspect(things.db), inspect(things.db)];
  first.stop();
  first.stop();
  range(2, g => watching(() => things.where({ g }).count()));
  expect(second.queries()).toMatchObject([{ runs: 2 }]);
  expect(methods()).not.toEqual(before);
  second.stop();
  expect(methods()).toEqual(before);
});

test('refuses what is not a database', () => {
  expectFailure(() => inspect(createDb().collection('things')), 'INVALID_OPTION', 'createDb');
});
