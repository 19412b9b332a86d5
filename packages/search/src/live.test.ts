import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { createDb, derive, group, watch } from 'rowdex';
import { text } from 'rowdex/search';
import { Document, entriesIn } from './document.ts';
import { patternOf } from './pattern.ts';
import { scoreOf } from './score.ts';
import { sieveOf } from './sieve.ts';
import { isWithin } from './typos.ts';
import { work } from './work.ts';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

function setup(size, titleOf = id => `item n${id}x`) {
  const rows = createDb().collection('rows');
  const index = rows.index(text('title'));
  rows.putMany(Array.from({ length: size }, (_, id) => ({ id, title: titleOf(id) })));
  return { rows, index };
}

/** As `setup`, once the backlog has been worked off. */
function filed(size, titleOf = undefined) {
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  const made = setup(size, titleOf);
  vi.runAllTimers();
  return made;
}

function workOf(run) {
  const before = { ...work };
  run();
  return Object.fromEntries(Object.entries(work).map(([name, total]) => [name, total - before[name]]));
}

function watched(read) {
  const seen = [];
  watch(read, value => seen.push(value));
  return seen;
}

test('files nothing during a write, and little during a search that comes before the index is built', () => {
  let index;
  expect(workOf(() => ({ index } = setup(6400)))).toEqual({ scored: 0, filed: 0, compared: 0 });
  const done = workOf(() => expect(index.search('n77x').keys()).toEqual([77]));
  // Only the rows whose text has the first three characters are folded and scored.
  expect([done.filed, done.scored]).toEqual([64, 11]);
});

test.each([500, 5000])(
  'does linear work for %i searches of as many rows, with no pause to build in',
  size => {
    const { index } = setup(size);
    const done = workOf(() => {
      for (let id = 0; id < size; id++) expect(index.search(`item n${id}x`).keys()).toEqual([id]);
    });
    expect(done.filed).toBe(size);
    expect(done.scored).toBeLessThan(20 * size);
    expect(done.compared).toBeLessThan(130 * size);
  },
);

test('scores each row once for a long text that matches by any word', () => {
  const { index } = filed(2000);
  const typed = Array.from({ length: 2000 }, (_, id) => `n${id}x`).join(' ');
  expect(workOf(() => expect(index.search(typed, { match: 'any' }).count()).toBe(2000)).scored).toBe(2000);
});

test('takes very long words and runs, and words with a long start in common', () => {
  const titles = ['x'.repeat(200_000), '東京の天気'.repeat(10_000), 'a-'.repeat(50_000), "é'".repeat(50_000)];
  const { index } = filed(304, id => titles[id] ?? 'y'.repeat(20_000) + id);
  const found = ['xxx', '天気', 'a', 'é', `${'y'.repeat(20_000)}303`].map(typed =>
    index.search(typed).keys(),
  );
  expect(found).toEqual([[0], [1], [2], [3], [303]]);
});

test.each([300, 3000])('tests an edit against only the searches that it may concern, of %i', size => {
  const { rows, index } = filed(size);
  const seen = Array.from({ length: size }, (_, id) => watched(() => index.search(`item n${id}x`).count()));
  expect(workOf(() => rows.update(7, { title: 'item n8x' })).scored).toBeLessThan(12);
  expect(seen.filter(counts => counts.length > 1)).toEqual([
    [1, 0],
    [1, 2],
  ]);
});

test('wakes nobody for a row that matches neither before nor after', () => {
  const { rows, index } = filed(100, id => (id < 50 ? 'same' : 'other'));
  const test = vi.fn(() => true);
  const seen = watched(() => index.search('s').where(test).count());
  test.mockClear();
  const done = workOf(() => {
    rows.update(70, { title: 'another' });
    rows.put({ id: 100, title: 'new' });
    rows.delete(71);
    index.search('s').count();
  });
  expect([test.mock.calls, seen]).toEqual([[], [50]]);
  expect(done.scored).toBeLessThan(5);
});

test('follows a search for as long as a query or a watcher holds it, and no longer', async () => {
  const { rows, index } = setup(3);
  const held = index.search('n1');
  const seen = watched(() => index.search('n2').count());
  const counts = derive(rows, ({ id }) => (id === 0 ? { hits: index.search('n3').count() } : undefined));
  expect([counts.get(0).hits, index.search('n4').count()]).toEqual([0, 0]);
  const dropped = new WeakRef(index.search('n4'));
  await new Promise(resolve => setTimeout(resolve));
  gc();
  expect(dropped.deref()).toBeUndefined();

  expect(workOf(() => rows.put({ id: 3, title: 'n1 n2 n3 n4' })).scored).toBe(3);
  expect([held.keys(), seen, counts.get(0).hits]).toEqual([[3, 1], [1, 2], 1]);
  expect(index.search('n4').keys()).toEqual([3]);
});

test('tests only the row that enters or leaves a watched search', () => {
  const { rows, index } = filed(100, id => (id < 50 ? 'same' : 'other'));
  const test = vi.fn(() => true);
  const seen = watched(() => index.search('s').where(test).orderBy('id', 'desc').first().id);
  test.mockClear();
  rows.update(70, { title: 'some' });
  rows.update(70, { title: 'none' });
  expect([seen, test.mock.calls.length]).toEqual([[49, 70, 49], 1]);
});

test('pages, finds positions and combines in the order of the ranking', () => {
  const { rows, index } = setup(4, id => ['cart', 'red car', 'bus', 'car'][id]);
  const cars = index.search('car');
  expect([cars.keys(), cars.reverse().keys(), cars.after(rows.get(1)).keys()]).toEqual([
    [3, 1, 0],
    [0, 1, 3],
    [0],
  ]);
  expect([cars.after(rows.get(2)).keys(), cars.indexOf(1), cars.indexOf(2)]).toEqual([[], 1, -1]);
  expect(cars.intersect(index.search('c')).keys()).toEqual([3, 1, 0]);
  expect(cars.union(index.search('bus')).keys()).toEqual([0, 1, 2, 3]);
});

test('refuses a whole write when a selector throws on one row', () => {
  const rows = createDb().collection('rows');
  const index = rows.index(text(row => row.title.trim()));
  expect(() => rows.putMany([{ id: 1, title: 'kept' }, { id: 2 }])).toThrow(TypeError);
  expect(index.search('kept').count()).toBe(0);
});

function team() {
  const db = createDb();
  const [users, issues] = [db.collection('users'), db.collection('issues')];
  users.put({ id: 1, name: 'Ada' });
  issues.putMany([1, 2].map(id => ({ id, userId: id, title: 'Crash' })));
  return { db, users, issues };
}

const assignee = users => issue => users.get(issue.userId)?.name ?? '';

test.each([
  [
    'a derived collection',
    ({ users, issues }) =>
      derive(issues, issue => ({ ...issue, name: assignee(users)(issue) })).index(text(['title', 'name'])),
  ],
  [
    'a selector that reads another collection',
    ({ users, issues }) => issues.index(text(['title', assignee(users)])),
  ],
  [
    'such a selector in a group',
    ({ users, issues }) => issues.index(group('title', text(['title', assignee(users)]))).get('Crash'),
  ],
])('follows the other collection through %s', (_, indexOf) => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const made = team();
  const index = indexOf(made);
  const graces = index.search('grace');
  const ranked = watched(() => graces.keys());
  made.users.put({ id: 2, name: 'Grace' });
  expect(ranked).toEqual([[], [2]]);
  const counted = watched(() => index.search('crash ada').where({ title: 'Crash' }).count());
  made.users.update(1, { name: 'Grace' });
  const undone = () => {
    made.users.clear();
    expect(index.search('grace').keys()).toEqual([]);
    throw new Error('undone');
  };
  expect(() => made.db.transaction(undone)).toThrow('undone');
  made.issues.delete(1);
  expect([ranked, counted]).toEqual([
    [[], [2], [1, 2], [2]],
    [1, 0],
  ]);
});

test('can be read by a derived row, which runs again only when its own search changes', () => {
  const { rows, index } = filed(3);
  const saved = rows.db.collection('saved');
  saved.putMany([{ id: 'n1x' }, { id: 'n2x' }]);
  const count = vi.fn(({ id }) => ({ hits: index.search(id).count() }));
  const counts = derive(saved, count);
  const seen = watched(() => counts.all().map(row => row.hits));
  rows.update(0, { title: 'n2x' });
  expect([seen.at(-1), count.mock.calls.length]).toEqual([[1, 2], 3]);
});

test('agrees with a new index after any writes, however much of it is filed', () => {
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  const word = fc.constantFrom('ab', 'abc', 'Äb', 'aeb', 'b', 'c#', "b'ab", '東京', '東京都', '京都', '1.1');
  const phrase = fc.array(word, { maxLength: 3 }).map(words => words.join(' '));
  const options = fc.record({
    prefix: fc.boolean(),
    fuzzy: fc.constantFrom(0, 1),
    match: fc.constantFrom('all', 'any'),
  });
  const write = fc.tuple(fc.nat(5), fc.option(phrase), fc.boolean());
  const property = fc.property(
    fc.array(fc.tuple(phrase, options), { maxLength: 3 }),
    fc.array(write),
    (searches, writes) => {
      const { rows, index } = setup(0);
      const answer = (from, search) => [
        from.search(...search).keys(),
        from
          .search(...search)
          .orderBy('title')
          .keys(),
        from
          .search(...search)
          .where({ id: { ne: 0 } })
          .all(),
      ];
      const seen = searches.map(search => watched(() => answer(index, search)));
      for (const [id, title, pauses] of writes) {
        if (title === null) rows.delete(id);
        else rows.put({ id, title });
        if (pauses) vi.runAllTimers();
        const fresh = createDb().collection('fresh');
        // The rows that come last are filed first, so these leave the others to be read one by one.
        fresh.putMany([...rows.all(), ...Array.from({ length: 300 }, (_, i) => ({ id: 10 + i }))]);
        const unfiled = fresh.index(text('title'));
        expect(seen.map(values => values.at(-1))).toEqual(searches.map(search => answer(unfiled, search)));
      }
    },
  );
  fc.assert(property, { numRuns: 60 });
});

test('sifts out no text that matches', () => {
  const texts = fc.string({
    unit: fc.constantFrom(..."abesuAS1 -.'_üÜßæøİŉĿǆ×½ª™ſ’\u00ad\u0308東"),
    maxLength: 7,
  });
  const siftsSoundly = stored => {
    const document = new Document(1, [stored]);
    const typed = entriesIn(document).flatMap(entry => [entry, entry.slice(0, 1), entry.slice(0, 2)]);
    return typed.every(
      words => sieveOf(patternOf(words, {}))(document) || !scoreOf(patternOf(words, {}), document),
    );
  };
  fc.assert(fc.property(texts, siftsSoundly), { numRuns: 2000 });
});

test('counts typos as the whole table of distances does', () => {
  const distance = (a, b) =>
    !a || !b
      ? a.length + b.length
      : Math.min(
          distance(a.slice(1), b.slice(1)) + Number(a[0] !== b[0]),
          distance(a.slice(1), b) + 1,
          distance(a, b.slice(1)) + 1,
        );
  const word = fc.string({ unit: fc.constantFrom('a', 'b', 'c'), maxLength: 6 });
  fc.assert(
    fc.property(fc.nat(3), word, word, (most, a, b) => isWithin(most, a, b) === distance(a, b) <= most),
    { numRuns: 1000 },
  );
});
