import { expect, test, vi } from 'vitest';
import { createDb, createObserver, createTrigger, hash, sorted, untracked, watch, watchedKeys } from 'rowdex';
import { expectFailure } from '../../test/failure.ts';
import { collectionOf, range, record } from '../../test/setup.ts';

test.each([true, false])('shrinks a short window and refills a full one (indexed: %s)', indexed => {
  const things = collectionOf(range(5, id => ({ id, n: id })));
  if (indexed) things.index(sorted('n'));
  const [short, full] = [20, 3].map(limit => record(() => things.orderBy('n', 'desc').limit(limit).keys()));
  things.delete(3);
  expect(short).toEqual([
    [4, 3, 2, 1, 0],
    [4, 2, 1, 0],
  ]);
  expect(full).toEqual([
    [4, 3, 2],
    [4, 2, 1],
  ]);
});

test('keeps a joined parent until its last child goes, and fills in a late partner', () => {
  const db = createDb();
  const [authors, books] = ['authors', 'books'].map(name => db.collection(name));
  const byAuthor = books.index(hash('author'));
  books.putMany([
    { id: 1, author: 'a' },
    { id: 2, author: 'a' },
  ]);
  const names = record(() => byAuthor.values().map(id => authors.get(id)?.name));
  const published = record(() => authors.where(({ id }) => byAuthor.eq(id).count() > 0).keys());
  authors.put({ id: 'a', name: 'A' });
  books.delete(1);
  books.delete(2);
  expect(names).toEqual([[undefined], ['A'], []]);
  expect(published).toEqual([[], ['a'], []]);
});

test('follows only what the last run read', () => {
  const things = collectionOf([{ id: 'which', key: 'a' }, { id: 'a' }, { id: 'b' }]);
  const values = record(() => (untracked(() => things.get('a')), things.get(things.get('which').key)));
  things.update('which', { key: 'b' });
  things.update('a', { n: 1 });
  things.update('b', { n: 2 });
  expect(values).toEqual([{ id: 'a' }, { id: 'b' }, { id: 'b', n: 2 }]);
});

test('is not misled by a listener that sorts its result', () => {
  const things = collectionOf(range(3, id => ({ id, n: id })));
  const listener = vi.fn(keys => keys.reverse());
  watch(() => things.orderBy('n').keys(), listener);
  things.query().update(row => ({ ...row, n: -row.n }));
  expect(listener).toHaveBeenCalledTimes(2);
});

test('shows a watcher made in a transaction only what commits', () => {
  const things = collectionOf();
  let sizes;
  const work = () => {
    things.put({ id: 1 });
    sizes = record(() => things.size);
    throw new RangeError('no');
  };
  expect(() => things.db.transaction(work)).toThrow('no');
  expect(sizes).toEqual([0]);
});

test('reports a listener or read that throws, and carries on', () => {
  const reported = vi.spyOn(console, 'error').mockImplementation(() => {});
  const things = collectionOf([{ id: 1, text: 'a' }]);
  things.subscribe(() => JSON.parse('{'));
  const query = things.where(row => row.text.length > 0);
  const counts = record(() => query.count());
  const sizes = record(() => things.size);
  things.put({ id: 2 });
  things.update(2, { text: 'b' });
  expect([counts, sizes]).toEqual([
    [1, 2],
    [1, 2],
  ]);
  expect(reported.mock.calls.map(([error]) => error.name).sort()).toEqual([
    'SyntaxError',
    'SyntaxError',
    'TypeError',
  ]);
  reported.mockRestore();
});

test('throws, and leaves no watcher, if the first read throws', () => {
  const things = collectionOf();
  const read = vi.fn(() => things.query().one());
  expectFailure(() => watch(read, () => {}), 'NOT_FOUND');
  things.put({ id: 1 });
  expect(read).toHaveBeenCalledTimes(1);
});

test('does not call a listener that an earlier one stopped', () => {
  const things = collectionOf();
  const listener = vi.fn();
  watch(
    () => things.size,
    size => size > 0 && stop(),
  );
  const stop = watch(() => things.size, listener);
  things.put({ id: 1 });
  expect(listener.mock.calls).toEqual([[0]]);
});

test.each([1, 2, 10])('stops %i listeners that write without end, and stays usable', listeners => {
  const things = collectionOf([{ id: 1, n: 0 }]);
  const latest = record(() => things.get(1).n);
  const stops = range(listeners, () =>
    things.subscribe(() => things.update(1, row => ({ ...row, n: row.n + 1 }))),
  );
  expectFailure(() => things.update(1, { n: 1 }), 'LISTENER_LOOP');
  expect(latest.at(-1)).toBe(things.get(1).n);
  for (const stop of stops) stop();
  things.update(1, { n: -1 });
  expect(latest.at(-1)).toBe(-1);
});

test('watches outside state through a trigger', () => {
  const trigger = createTrigger();
  let n = 0;
  const values = record(() => trigger.read(() => ({ n })));
  trigger.notify();
  n = 1;
  trigger.notify();
  expect(values).toEqual([{ n: 0 }, { n: 1 }]);
});

test('tells an observer once per read, and scans again after a reset', () => {
  const things = collectionOf(range(4, id => ({ id })));
  let least = 2;
  const query = things.where(({ id }) => id >= least);
  const onChange = vi.fn();
  const observer = createObserver(onChange);
  expect(observer.read(() => query.keys())).toEqual([2, 3]);
  things.put({ id: 4 });
  things.put({ id: 5 });
  least = 3;
  observer.reset();
  expect([observer.read(() => query.keys()), onChange.mock.calls.length]).toEqual([[3, 4, 5], 1]);
});

test('wakes for a row only if it differs in the end, and for has only if it came or went', () => {
  const things = collectionOf([{ id: 1, n: 0 }]);
  const [rows, presence] = [record(() => things.get(1)), record(() => [things.has(1), things.has(2)])];
  things.db.transaction(() => [
    things.delete(1),
    things.put({ id: 1, n: 0 }),
    things.put({ id: 2 }),
    things.delete(2),
  ]);
  things.update(1, { n: 1 });
  things.put({ id: 2 });
  expect(rows.map(row => row.n)).toEqual([0, 1]);
  expect(presence).toEqual([
    [true, false],
    [true, true],
  ]);
});

test('keeps one edge for a row however often it is read, and reuses it in the next run', () => {
  const things = collectionOf(range(3, id => ({ id })));
  const { rowReaders } = things.store;
  record(() => range(3000, i => things.get(i % 3)));
  const edges = [...rowReaders.rings.values()];
  things.update(1, { n: 1 });
  expect(range(3, id => rowReaders.readersOf(id).length)).toEqual([1, 1, 1]);
  expect(edges.map((edge, id) => edge === rowReaders.rings.get(id))).toEqual([true, true, true]);
});

test('lists the keys that watchers show, short results first', () => {
  const things = collectionOf(range(100, id => ({ id, n: -id })));
  const other = things.db.collection('other');
  other.put({ id: 50 });
  const stops = [
    () => things.orderBy('n').keys(),
    () => [things.where({ id: { lt: 2 } }).all(), things.where({ n: -5 }).count(), other.all()],
    () => [things.get(7), things.get('absent')],
  ].map(read => watch(read, () => {}));
  expect(watchedKeys(things, 5).sort()).toEqual([0, 1, 7, 98, 99]);
  for (const stop of stops) stop();
  expect(watchedKeys(things, 5)).toEqual([]);
});
