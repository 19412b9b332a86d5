import assert from 'node:assert/strict';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as rowdex from 'rowdex';
import { ask, fields, id, question, row } from '../test/arbitraries.ts';
import { answer, distinct, isSameData, order, same } from '../test/model.ts';

const { combine, count, createDb, createHistory, desc, digest, each, filtered, group, hash } = rowdex;
const { max, mean, min, sorted, sum, unique, watch } = rowdex;

const RECIPES = [
  sorted('a'),
  sorted(desc('a')),
  sorted('n'),
  sorted(['g', 'n']),
  sorted(['g', desc('n'), 'a']),
  sorted('a', { missing: 'last' }),
  sorted(['g', desc('n')], { missing: 'first' }),
  hash('g'),
  sorted(['g', desc('id'), 'n']),
  hash(each('tags')),
  sorted([each('tags'), 'n']),
  hash('deep.b'),
  group('g', sorted('n')),
  group(each('tags'), combine({ byA: sorted('a'), rows: count() })),
  group('g', group('n', sorted(desc('a')))),
];

// Enough rows, under keys of their own, to split leaves and to merge them again.
const crowd = (start, length) =>
  Array.from({ length }, (_, i) => ({ id: 100 + start + i, g: 'xyz'[i % 3], n: (i * 7) % 6, a: i % 3 }));

const write = fc.oneof(
  fc.tuple(fc.constant('putMany'), fc.array(row, { maxLength: 8 })),
  fc.tuple(fc.constant('insertMany'), fc.array(row, { maxLength: 2 })),
  fc.tuple(fc.constant('update'), fc.nat(), fields),
  fc.tuple(fc.constant('update'), fc.nat(), fc.record({ n: fc.nat(5) })),
  fc.tuple(fc.constant('update'), fc.nat(), fc.record({ note: fc.nat(5) })),
  fc.tuple(fc.constant('delete'), fc.array(id, { maxLength: 4 })),
  fc.tuple(
    fc.constant('putMany'),
    fc.tuple(fc.nat(200), fc.nat(150)).map(([start, length]) => crowd(start, length)),
  ),
  fc.tuple(fc.constant('deleteWhere'), question),
);
const step = fc.oneof(
  { arbitrary: write, weight: 8 },
  {
    arbitrary: fc.tuple(fc.constant('transaction'), fc.array(write, { maxLength: 3 }), fc.boolean()),
    weight: 2,
  },
  { arbitrary: fc.tuple(fc.constantFrom('undo', 'undo', 'redo')), weight: 2 },
  { arbitrary: fc.tuple(fc.constant('toggleIndex'), fc.nat(RECIPES.length - 1)), weight: 1 },
);

// expect is slow, so it is asked only to report a difference.
const check = (actual, expected, where) =>
  isSameData(actual, expected) || expect(actual, where).toStrictEqual(expected);

const byId = rows => [...rows].sort((a, b) => order(a.id, b.id));

/** The rows after a write, or undefined if it must be refused. */
function predict(rows, [kind, first, second]) {
  const next = new Map(rows.map(old => [old.id, old]));
  if (kind === 'delete') for (const key of first) next.delete(key);
  if (kind === 'deleteWhere') for (const match of answer(rows, first)) next.delete(match.id);
  if (kind === 'update') {
    if (rows.length === 0) return undefined;
    const old = rows[first % rows.length];
    next.set(old.id, { ...old, ...second });
  }
  for (const added of kind.endsWith('Many') ? first : []) {
    if (kind === 'insertMany' && next.has(added.id)) return undefined;
    next.set(added.id, added);
  }
  const claimed = [...next.values()].map(({ u }) => u).filter(u => u !== undefined);
  return new Set(claimed).size < claimed.length ? undefined : byId(next.values());
}

function perform(collection, rows, [kind, first, second]) {
  if (kind === 'delete') collection.deleteMany(first);
  else if (kind === 'deleteWhere') ask(collection.query(), first).delete();
  else if (kind === 'update') collection.update(rows[first % rows.length]?.id ?? 0, second);
  else collection[kind](first);
}

function totalsOf(rows) {
  const numbers = rows.map(({ n }) => n).filter(n => n !== undefined);
  const values = distinct(rows.map(({ a }) => a)).filter(a => a !== null);
  const total = numbers.reduce((a, b) => a + b, 0);
  return [
    rows.length,
    total,
    numbers.length > 0 ? total / numbers.length : undefined,
    values[0],
    values.at(-1),
  ];
}

/** Pairs of a read of the store and the same read of the model. */
function readsOf(indexed, bare, questions) {
  const totals = combine({ rows: count(), sum: sum('n'), mean: mean('n'), min: min('a'), max: max('a') });
  const valuesOf = handles => Object.values(handles).map(handle => handle.value());
  const overall = indexed.index(totals);
  const groups = indexed.index(group('g', totals));
  const tagged = indexed.index(filtered(({ tags }) => tags, hash(each('tags'))));
  const byA = indexed.index(filtered(() => true, sorted('a')));
  const heldGroup = groups.get('y');
  const reads = [
    [() => indexed.size, rows => rows.length],
    [() => indexed.get(3), rows => rows.find(({ id: key }) => key === 3)],
    [() => valuesOf(overall), totalsOf],
    [() => valuesOf(heldGroup), rows => totalsOf(rows.filter(({ g }) => g === 'y'))],
    [() => groups.values(), rows => distinct(rows.map(({ g }) => g))],
    [() => byA.values(), rows => distinct(rows.map(({ a }) => a))],
  ];
  const everything = { filters: [], sorts: [], reversed: false, offset: 0, limit: Infinity };
  const add = (query, expected) =>
    reads.push(
      [() => query.all(), expected],
      [() => query.keys(), rows => expected(rows).map(match => match.id)],
      [() => query.count(), rows => expected(rows).length],
      [() => query.indexOf(3), rows => expected(rows).findIndex(match => same(match.id, 3))],
    );
  for (const asked of questions) {
    for (const collection of [indexed, bare])
      add(ask(collection.query(), asked), rows => answer(rows, asked));
  }
  const [first, second] = questions;
  const within = (filter, asked) => rows => answer(rows, { ...asked, filters: [filter, ...asked.filters] });
  add(ask(tagged.eq('x'), first), within(['tags', 'has', 'x'], first));
  const byValue = { ...second, sorts: second.sorts.length > 0 ? second.sorts : [['a', 'asc']] };
  add(ask(byA.range({ gte: 0 }), second), within(['a', 'gte', 0], byValue));
  const [left, right] = [first, second].map(asked => ask(indexed.query(), asked));
  const inOrder = rows => answer(rows, { ...everything, sorts: first.sorts, reversed: first.reversed });
  add(left.union(right), rows => inOrder([...new Set([...answer(rows, first), ...answer(rows, second)])]));
  add(left.intersect(right), rows =>
    answer(rows, first).filter(match => answer(rows, second).includes(match)),
  );
  return reads;
}

function run(initial, chosen, questions, steps) {
  const sides = [0, 1].map(() => {
    const db = createDb();
    const collection = db.collection('rows');
    collection.index(unique('u'));
    collection.putMany(initial);
    return { db, collection, history: createHistory(db), digest: collection.index(digest()) };
  });
  const [indexed, bare] = sides.map(side => side.collection);
  const handles = new Map(chosen.map(i => [i, indexed.index(RECIPES[i])]));
  const reads = readsOf(indexed, bare, questions);
  const calls = reads.map(() => []);
  const stops = reads.map(([read], i) => watch(read, value => calls[i].push(value)));
  const seen = calls.map(values => values.pop());

  let rows = byId(initial);
  const past = [];
  let future = [];
  const advance = next => {
    if (isSameData(rows, next)) return;
    past.push(rows);
    future = [];
    rows = next;
  };
  const attempt = (collection, before, action) => {
    const predicted = predict(before, action);
    if (predicted) perform(collection, before, action);
    else assert.throws(() => perform(collection, before, action), rowdex.RowdexError);
    return predicted ?? before;
  };

  for (const action of steps) {
    const [kind, first, commits] = action;
    let next = rows;
    if (kind === 'toggleIndex') {
      if (handles.has(first)) indexed.dropIndex(handles.get(first));
      if (!handles.delete(first)) handles.set(first, indexed.index(RECIPES[first]));
    } else if (kind === 'undo' || kind === 'redo') {
      const [from, to] = kind === 'undo' ? [past, future] : [future, past];
      for (const { history } of sides) assert.equal(history[kind](), from.length > 0);
      if (from.length > 0) to.push(rows);
      next = rows = from.pop() ?? rows;
    } else if (kind === 'transaction') {
      for (const { db, collection } of sides) {
        const body = () => {
          next = first.reduce((before, inner) => attempt(collection, before, inner), rows);
          check(collection.all(), next);
          if (!commits) throw new RangeError('rolled back');
        };
        if (commits) db.transaction(body);
        else assert.throws(() => db.transaction(body), RangeError);
      }
      if (!commits) next = rows;
    } else {
      for (const { collection } of sides) next = attempt(collection, rows, action);
    }
    advance(next);

    assert.equal(sides[0].digest.value(), sides[1].digest.value());
    reads.forEach(([read, expectation], i) => {
      const expected = expectation(rows);
      check(read(), expected, `read ${i} after ${kind}`);
      // A watcher of one read runs once if that read changed, and otherwise not at all.
      const isSingle = i !== 2 && i !== 3;
      const changed = !isSameData(seen[i], expected);
      if (isSingle || changed) check(calls[i], changed ? [expected] : [], `watcher ${i} after ${kind}`);
      calls[i].length = 0;
      seen[i] = expected;
    });
  }
  for (const stop of stops) stop();
}

test('agrees with a plain array through writes, refusals, rollbacks, undo and changes of index', () => {
  const property = fc.property(
    fc.nat(160).map(length => crowd(0, length)),
    fc.subarray(RECIPES.map((_, i) => i)),
    fc.array(question, { minLength: 4, maxLength: 4 }),
    fc.array(step, { minLength: 5, maxLength: 25, size: 'max' }),
    run,
  );
  const numRuns = Number(process.env.MODEL_RUNS ?? 60);
  const report = fc.check(property, {
    seed: Number(process.env.MODEL_SEED ?? 1),
    numRuns,
    endOnFailure: true,
  });
  if (report.failed)
    throw new Error(fc.stringify(report.counterexample.slice(1, 3)), { cause: report.errorInstance });
  expect(report.numRuns).toBe(numRuns);
}, 900_000);
