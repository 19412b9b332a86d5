import assert from 'node:assert/strict';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as rowdex from 'rowdex';
import { order } from '../../test/model.ts';
import { range } from '../../test/setup.ts';
import { reportedErrors, rolledBack } from '../../test/tracker.ts';

const { count, createDb, createHistory, derive, max, references, sorted, sum, summarize, watch } = rowdex;

// Three collections of { id, to, n }, where `to` refers to the one before: c to b, b to a, and a to itself.
// Each layer on top reads any of those below it, and gives rows of the same shape, keyed by `key`.
const BASES = 3;
const parentOf = base => Math.max(base - 1, 0);

/** What a function may ask of a collection, answered by Rowdex and by a plain array. */
const live = ({ collection }) => ({
  get: key => collection.get(key),
  has: key => collection.has(key),
  pointingAt: to => collection.where({ to }).all(),
  countAt: to => collection.where({ to }).count(),
  above: n => collection.where({ n: { gt: n } }).count(),
  top: to => collection.where({ to }).orderBy('n', 'desc').first(),
  size: () => collection.size,
});
const plain = ({ rows, key: field }) => ({
  get: key => rows.find(row => key !== null && row[field] === key),
  has: key => rows.some(row => key !== null && row[field] === key),
  pointingAt: to => rows.filter(row => row.to === to),
  countAt: to => rows.filter(row => row.to === to).length,
  above: n => rows.filter(row => row.n > n).length,
  top: to =>
    rows
      .filter(row => row.to === to)
      .sort((a, b) => a.n - b.n)
      .at(-1),
  size: () => rows.length,
});

const FUNCTIONS = [
  (row, other) => ({ to: row.to, n: other.get(row.to)?.n ?? -1 }),
  (row, other) => (other.has(row.to) ? { to: row.to, n: row.n } : undefined),
  (row, other) => ({ to: row.to, n: other.countAt(row.n) }),
  (row, other) => ({
    to: row.to,
    n: other.pointingAt(row.to).reduce((total, each) => total + each.n, 0) % 5,
  }),
  (row, other) => ({ to: row.to, n: row.n % 2 ? other.above(row.n) : other.size() }),
  (row, other) => ({ to: row.to, n: other.top(row.n)?.n ?? 0 }),
  // Throws wherever the other row is absent.
  (row, other) => ({ to: row.to, n: other.get(row.to).n }),
];

const SOURCES = [
  [collection => collection, rows => rows],
  [collection => collection.where({ n: { gte: 1 } }), rows => rows.filter(row => row.n >= 1)],
  [collection => collection.orderBy('n').limit(3), rows => rows.toSorted((a, b) => a.n - b.n).slice(0, 3)],
  [collection => collection.index(sorted('n')).range({ lt: 3 }), rows => rows.filter(row => row.n < 3)],
];

/** Rows in key order. A summary's key for `null` is a string, which sorts after the numbers. */
const byKey = (rows, key) => rows.toSorted((a, b) => order(a[key] ?? '', b[key] ?? ''));

function build(below, { from, other, source, kind }) {
  const [input, read] = [from, other].map(i => below[i % below.length]);
  const query = SOURCES[source][0](input.collection);
  if (kind >= FUNCTIONS.length)
    return { key: 'to', collection: summarize(query, 'to', { n: sum('n'), rows: count(), most: max('n') }) };
  return { key: input.key, collection: derive(query, row => FUNCTIONS[kind](row, live(read))) };
}

function recompute(below, { from, other, source, kind }) {
  const [input, read] = [from, other].map(i => below[i % below.length]);
  const members = SOURCES[source][1](input.rows);
  if (kind >= FUNCTIONS.length) {
    const groups = [...new Set(members.map(row => row.to))].map(to => {
      const ns = members.filter(row => row.to === to).map(row => row.n);
      return { to, n: ns.reduce((a, b) => a + b), rows: ns.length, most: Math.max(...ns) };
    });
    return { key: 'to', rows: byKey(groups, 'to') };
  }
  const rows = members.flatMap(row => {
    try {
      const result = FUNCTIONS[kind](row, plain(read));
      return result ? { ...result, [input.key]: row[input.key] } : [];
    } catch {
      return [];
    }
  });
  return { key: input.key, rows: byKey(rows, input.key) };
}

/** The base collections once a lone local write has ended, or undefined if it must be refused. */
function predict(before, rules, [kind, base, id, to, n]) {
  let tables = before.map(rows => rows.map(row => ({ ...row })));
  const has = (i, key) => tables[i].some(row => row.id === key);
  const old = tables[base].find(row => row.id === id);
  if (kind === 'put') {
    tables[base] = [...tables[base].filter(row => row !== old), { id, to, n }];
    if (to !== null && to !== old?.to && !has(parentOf(base), to)) return undefined;
  } else if (kind === 'rekey') {
    if (!old || (n !== id && has(base, n))) return undefined;
    old.id = n;
    tables.forEach((rows, i) => rows.forEach(row => parentOf(i) === base && row.to === id && (row.to = n)));
    if (n !== id && old.to !== null && !has(parentOf(base), old.to)) return undefined;
  } else if (old) {
    const gone = [[base, id]];
    const isGone = (i, key) => gone.some(each => each[0] === i && each[1] === key);
    for (const [parent, key] of gone) {
      tables.forEach((rows, i) => {
        for (const row of rows)
          if (rules[i] === 'cascade' && parentOf(i) === parent && row.to === key && !isGone(i, row.id))
            gone.push([i, row.id]);
      });
    }
    tables = tables.map((rows, i) => rows.filter(row => !isGone(i, row.id)));
    for (const [i, rows] of tables.entries()) {
      for (const row of rows.filter(each => isGone(parentOf(i), each.to))) {
        if (rules[i] === 'restrict') return undefined;
        row.to = null;
      }
    }
  }
  return tables.map(rows => byKey(rows, 'id'));
}

function run(rules, plans, steps) {
  const db = createDb();
  const history = createHistory(db);
  const layers = range(BASES, i => ({ key: 'id', collection: db.collection('abc'[i]) }));
  const bases = layers.map(layer => layer.collection);
  bases.forEach((base, i) => references(base, 'to', bases[parentOf(i)], { onDelete: rules[i] }));
  for (const base of bases) base.putMany(range(4, id => ({ id, to: id >> 1, n: id })));
  history.clear();
  for (const plan of plans) layers.push(build(layers, plan));

  const stored = () => bases.map(base => base.all());
  const fromScratch = () =>
    plans
      .reduce(
        (below, plan) => [...below, recompute(below, plan)],
        stored().map(rows => ({ key: 'id', rows })),
      )
      .map(layer => layer.rows);
  // From the top down, so that the last layer has to bring all the others up to date.
  const read = () =>
    layers
      .toReversed()
      .map(layer => layer.collection.all())
      .reverse();
  const failures = [];
  const inListener = check => value => {
    try {
      check(value);
      assert.deepStrictEqual(read(), fromScratch());
    } catch (error) {
      failures.push(error);
    }
  };

  const watched = [];
  const mirrors = layers.map(({ collection }, i) => {
    watch(
      () => collection.all(),
      inListener(rows => (watched[i] = rows)),
    );
    const mirror = new Map(collection.all().map(row => [collection.keyOf(row), row]));
    const apply = changes => {
      for (const { key, before, after } of changes) {
        assert.deepStrictEqual(mirror.get(key), before);
        assert.notDeepStrictEqual(before, after);
        if (after) mirror.set(key, after);
        else mirror.delete(key);
      }
    };
    collection.subscribe(inListener(apply));
    return mirror;
  });

  const write = ([kind, base, id, to, n]) =>
    kind === 'put'
      ? bases[base].put({ id, to, n })
      : kind === 'rekey'
        ? bases[base].rekey(id, n)
        : bases[base].delete(id);
  const mayBeRefused = work => {
    try {
      work();
      return false;
    } catch (error) {
      if (!(error instanceof rowdex.RowdexError)) throw error;
      return true;
    }
  };
  const writeAndRead = (writes, reads) =>
    writes.forEach(each => {
      mayBeRefused(() => write(each));
      if (reads) assert.deepStrictEqual(read(), fromScratch());
    });

  for (const [kind, writes, reads] of steps) {
    const [before, rowsBefore] = [stored(), read()];
    if (kind === 'alone') {
      const expected = predict(before, rules, writes[0]);
      assert.equal(
        mayBeRefused(() => write(writes[0])),
        !expected,
      );
      assert.deepStrictEqual(stored(), expected ?? before);
    } else if (kind === 'transaction') {
      if (mayBeRefused(() => db.transaction(() => writeAndRead(writes, reads))))
        assert.deepStrictEqual(stored(), before);
    } else if (kind === 'rollback') {
      rolledBack(db, () => writeAndRead(writes, reads));
    } else if (kind === 'outside') {
      const accept = ([how, base, id, to, n]) =>
        bases[base].accept(how === 'put' ? { put: [{ id, to, n }] } : { delete: [id] });
      db.transaction(() => writes.forEach(accept), { origin: 'sync' });
    } else {
      mayBeRefused(() => history.undo());
    }
    if (failures.length > 0) throw failures[0];
    const expected = fromScratch();
    assert.deepStrictEqual(read(), expected);
    assert.deepStrictEqual(watched, expected);
    assert.deepStrictEqual(
      mirrors.map((mirror, i) => byKey([...mirror.values()], layers[i].key)),
      expected,
    );
    if (kind === 'rollback')
      read()
        .flat()
        .forEach((row, i) => assert.equal(row, rowsBefore.flat()[i]));
  }
}

test('chains of derive and summarize over references equal a recomputation, at every read and in every listener', () => {
  const errors = reportedErrors();
  const small = fc.nat(5);
  const write = fc.tuple(
    fc.constantFrom('put', 'put', 'put', 'delete', 'rekey'),
    fc.nat(BASES - 1),
    small,
    fc.option(small),
    small,
  );
  const kind = fc.constantFrom('alone', 'alone', 'alone', 'transaction', 'rollback', 'outside', 'undo');
  const plan = fc.record({
    from: fc.nat(20),
    other: fc.nat(20),
    source: fc.constantFrom(0, 0, 1, 2, 3),
    kind: fc.nat(FUNCTIONS.length + 1),
  });
  const property = fc.property(
    fc.array(fc.constantFrom('cascade', 'cascade', 'clear', 'restrict'), {
      minLength: BASES,
      maxLength: BASES,
    }),
    fc.array(plan, { minLength: 2, maxLength: 5 }),
    fc.array(fc.tuple(kind, fc.array(write, { minLength: 1, maxLength: 3 }), fc.boolean()), {
      minLength: 5,
      maxLength: 20,
    }),
    run,
  );
  fc.assert(property, {
    seed: Number(process.env.MODEL_SEED ?? 1),
    numRuns: Number(process.env.MODEL_RUNS ?? 150),
  });
  expect(new Set(errors.map(error => error.name))).toEqual(new Set(['TypeError']));
}, 900_000);
