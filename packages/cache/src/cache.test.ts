import { createDb, createHistory, watch } from 'rowdex';
import { cache } from 'rowdex/cache';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { cachedUsers, codeOf, fakeClock, remote, type User, user } from '../test/users.ts';

beforeEach(fakeClock);

test('events tell what happened to each row, and why', async () => {
  const { users, cached } = cachedUsers({ maxRows: 2, eviction: 'fifo', load: () => [user(2)] });
  const events: string[] = [];
  const stop = cached.subscribe(({ type, reason, key, row }) =>
    events.push(`${type} ${key} ${reason} ${row.name}`),
  );
  cached.put(user(1));
  users.update(1, { name: 'b' });
  await cached.load(2);
  cached.put(user(3), { ttl: 10 });
  vi.advanceTimersByTime(10);
  cached.invalidate(2);
  cached.put(user(4));
  cached.delete(4);
  cached.configure({ maxBytes: 1 });
  cached.put(user(5));
  stop();
  cached.put(user(6));
  expect(events).toEqual([
    'insert 1 write user 1',
    'update 1 write b',
    'insert 2 load user 2',
    'insert 3 write user 3',
    'evict 1 rows b',
    'expire 3 ttl user 3',
    'delete 2 invalidate user 2',
    'insert 4 write user 4',
    'delete 4 write user 4',
    'insert 5 write user 5',
    'evict 5 bytes user 5',
  ]);
});

test('a listener may write, and one that throws does not stop the others', () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());
  const { cached } = cachedUsers({ ttl: 10 });
  const events: string[] = [];
  cached.put(user(1));
  cached.subscribe(() => {
    throw new Error('listener');
  });
  cached.subscribe(({ type, reason }) => {
    events.push(`${type} ${reason}`);
    if (type === 'expire') cached.put(user(2));
  });
  vi.advanceTimersByTime(10);
  expect([events, logged.mock.calls.length]).toEqual([['expire ttl', 'insert write'], 2]);
});

test('statistics are watchable, and a reset keeps what is held', async () => {
  const { cached } = cachedUsers({ sizeOf: () => 10, load: keys => keys.map(id => user(id)) });
  let stats = cached.stats();
  watch(cached.stats, next => (stats = next));
  await cached.loadMany([1, 2]);
  for (const id of [1, 1, 2]) cached.get(id);
  expect(stats).toMatchObject({ hits: 3, misses: 2, hitRatio: 0.6, loads: 1, rows: 2, bytes: 20 });
  cached.resetStats();
  expect(stats).toMatchObject({ hits: 0, misses: 0, hitRatio: 0, loads: 0, rows: 2, bytes: 20 });
});

test('a watcher can read both the statistics and a row', () => {
  const { cached } = cachedUsers();
  const seen: unknown[] = [];
  watch(
    () => [cached.stats().rows, cached.get(1)?.id],
    value => seen.push(value),
  );
  cached.put(user(1));
  expect(seen).toEqual([
    [0, undefined],
    [1, 1],
  ]);
});

test('a counter keeps its window, and starts again after it', () => {
  const cached = cache(createDb().collection<{ id: string; count: number }>('counters'), { ttl: 100 });
  const hit = () => cached.upsert('ip', row => ({ id: 'ip', count: (row?.count ?? 0) + 1 })).count;
  const counts = [0, 60, 39, 1, 99].map(ms => (vi.setSystemTime(Date.now() + ms), hit()));
  expect(counts).toEqual([1, 2, 3, 1, 2]);
  expect(() => cached.upsert('a', () => ({ id: 'b', count: 0 }))).toThrow('INVALID_KEY');
  expect(cached.collection.keys()).toEqual(['ip']);
});

test('a prefix delete and a predicate remove what matches, at once', () => {
  const values = createDb().collection<{ id: string }>('values');
  const cached = cache(values);
  cached.putMany(['a:1', 'a:2', 'ab', 'b:1'].map(id => ({ id })));
  void cached.deletePrefix('a:');
  expect(values.keys()).toEqual(['ab', 'b:1']);
  void cached.invalidateWhere(({ id }) => id.endsWith('1'));
  expect(values.keys()).toEqual(['ab']);
  cached.invalidateAll();
  expect(values.size).toBe(0);
});

test('a prefix delete is undone with its transaction', () => {
  const db = createDb();
  const cached = cache(db.collection<{ id: string }>('values'));
  cached.put({ id: 'a:1' });
  const undone = () =>
    db.transaction(() => {
      void cached.deletePrefix('a:');
      expect(cached.get('a:1')).toBeUndefined();
      throw new Error('undo');
    });
  expect(undone).toThrow('undo');
  expect(cached.get('a:1')).toEqual({ id: 'a:1' });
});

test('an invalidation inside a transaction follows it, and is not an undoable write', () => {
  const { db, users, cached } = cachedUsers();
  cached.put(user(1));
  const history = createHistory(db);
  db.transaction(() => {
    cached.put(user(2));
    cached.invalidate(1);
  });
  expect(users.keys()).toEqual([2]);
  history.undo();
  expect([users.keys(), history.canUndo()]).toEqual([[], false]);
});

test('after dispose, requests are aborted, every call is CLOSED, and the rows are plain rows', async () => {
  const api = remote<[number[]], User[]>();
  const { users, cached } = cachedUsers({ ttl: 10, maxRows: 1, load: api.call });
  cached.put(user(1));
  const sent = codeOf(cached.load(2));
  const request = await api.nth(0);
  const queued = codeOf(cached.load(3));
  cached.dispose();
  expect([await sent, await queued, request.signal.aborted, vi.getTimerCount()]).toEqual([
    'CLOSED',
    'CLOSED',
    true,
    0,
  ]);

  for (const [name, call] of Object.entries(cached)) {
    if (name === 'collection' || name === 'dispose') continue;
    expect([name, await codeOf((async () => call(1))())]).toEqual([name, 'CLOSED']);
  }
  users.put(user(2));
  vi.advanceTimersByTime(100);
  expect([users.size, api.calls.length]).toEqual([2, 1]);
});

test('a collection has one cache at a time, and the next one keeps its deadlines', () => {
  const { users, cached } = cachedUsers({ ttl: 10 });
  cached.put(user(1));
  cached.put(user(2), { ttl: 50 });
  expect(() => cache(users)).toThrow('already has a cache');
  cached.dispose();
  vi.advanceTimersByTime(20);
  expect([cache(users).expiresAt(2), users.keys()]).toEqual([50, [2]]);
});

test.each([
  { maxRow: 5 },
  { maxRows: -1 },
  { maxRows: 1.5 },
  { maxBytes: NaN },
  { ttl: '5m' },
  { jitter: 2 },
  { eviction: 'random' },
  { maxBatch: 0 },
  { timeout: 0 },
  { refreshEvery: 100 },
  { storage: {} },
])('the options %j are refused', options => {
  const make = () => cache(createDb().collection('users'), options as never);
  expect(make).toThrow(new RegExp(`INVALID_OPTION.*users.*${Object.keys(options)[0]}`));
});
