import { watch } from 'rowdex';
import { beforeEach, expect, test, vi } from 'vitest';
import { cachedUsers, codeOf, fakeClock, remote, settled, type User, user } from '../../test/users.ts';

beforeEach(fakeClock);

const page = (...ids: number[]) => vi.fn(() => ({ rows: ids.map(id => user(id)), total: 40 }));

test('a query is cached under any plain key, with its order and total', async () => {
  const { cached } = cachedUsers();
  const load = page(3, 1);
  const results = await Promise.all([
    cached.loadQuery({ a: 1, b: [2] }, load),
    cached.loadQuery({ b: [2], a: 1 }, load),
  ]);
  results.push(await cached.loadQuery({ a: 1, b: [2] }, load));
  expect(results).toEqual(Array(3).fill({ rows: [user(3), user(1)], total: 40 }));
  expect(load).toHaveBeenCalledTimes(1);
  expect(await cached.loadQuery('bare', () => [user(1)])).toEqual({ rows: [user(1)], total: 1 });
  expect(await codeOf(cached.loadQuery({ run() {} }, load))).toBe('INVALID_KEY');
  expect(await codeOf(cached.loadQuery('bad', () => ({ rows: [], total: '3' as never })))).toBe(
    'LOAD_FAILED',
  );
});

test('a row exists once, so an edit or a delete shows in every result and its watchers', async () => {
  const { users, cached } = cachedUsers();
  await cached.loadQuery('a', page(1, 2));
  await cached.loadQuery('b', page(2, 3));
  const seen: unknown[] = [];
  watch(
    () => cached.peekQuery('b'),
    result => seen.push(result?.rows.map(row => row.name)),
  );
  const edited = users.update(2, { name: 'edited' });
  expect(cached.peekQuery('a')?.rows[1]).toBe(edited);
  users.delete(2);
  expect(cached.peekQuery('a')).toEqual({ rows: [user(1)], total: 39 });
  expect(seen).toEqual([['user 2', 'user 3'], ['edited', 'user 3'], ['user 3']]);
});

test('only the rows that memory lost are fetched again', async () => {
  const load = vi.fn((keys: number[]) => keys.map(id => user(id)));
  const { cached } = cachedUsers({ load, maxRows: 2, eviction: 'fifo' });
  const query = page(1, 2, 3);
  const first = await cached.loadQuery('q', query);
  expect(cached.peekQuery('q')).toBeUndefined();
  expect(await cached.loadQuery('q', query)).toEqual(first);
  expect([query.mock.calls.length, load.mock.calls.map(([keys]) => keys)]).toEqual([1, [[1]]]);
});

test.each([[undefined], [() => []]])('the query runs again if a lost row cannot be fetched', async load => {
  const { cached } = cachedUsers({ load });
  await cached.loadQuery('q', page(1, 2));
  cached.invalidate(1);
  expect((await cached.loadQuery('q', page(2, 3))).rows).toEqual([user(2), user(3)]);
});

test('a result lives for its ttl, and an empty one for missingTtl', async () => {
  const { cached } = cachedUsers({ queryTtl: 30, missingTtl: 10 });
  await cached.loadQuery('empty', page());
  await cached.loadQuery('own', page(1), { ttl: 20 });
  await cached.loadQuery('usual', page(1));
  let live: string[] = [];
  watch(
    () => ['empty', 'own', 'usual'].filter(key => cached.peekQuery(key)),
    keys => (live = keys),
  );
  const states = [9, 1, 10, 10].map(ms => (vi.advanceTimersByTime(ms), live));
  expect(states).toEqual([['empty', 'own', 'usual'], ['own', 'usual'], ['usual'], []]);
});

test('a stale result is refreshed in the background, and an expired one answers a failure', async () => {
  const { cached } = cachedUsers({ ttl: 100, staleAfter: 10, staleIfError: 50 });
  const offline = () => Promise.reject(new Error('offline'));
  await cached.loadQuery('q', page(1));
  vi.advanceTimersByTime(10);
  expect((await cached.loadQuery('q', page(2))).rows).toEqual([user(1)]);
  await settled();
  vi.advanceTimersByTime(149);
  expect(await cached.loadQuery('q', offline)).toEqual({ rows: [user(2)], total: 40 });
  vi.advanceTimersByTime(1);
  expect(await codeOf(cached.loadQuery('q', offline))).toBe('LOAD_FAILED');
});

test('results are invalidated by key, by predicate or all at once, and their rows stay', async () => {
  const { users, cached } = cachedUsers();
  const keys = [
    ['a', 1],
    ['a', 2],
    ['b', 1],
    ['c', 1],
  ];
  for (const key of keys) await cached.loadQuery(key, page(1));
  const left = () => keys.filter(key => cached.peekQuery(key)).map(key => key.join(''));
  cached.invalidateQuery(['b', 1]);
  expect(left()).toEqual(['a1', 'a2', 'c1']);
  cached.invalidateQueries(key => (key as unknown[])[0] === 'a');
  expect(left()).toEqual(['c1']);
  cached.invalidateQueries();
  expect([left(), users.size]).toEqual([[], 1]);
});

test('invalidateOnWrite forgets results on a write, even one still loading, but not on a load', async () => {
  const { users, cached } = cachedUsers({ invalidateOnWrite: true });
  await cached.loadQuery('a', page(1));
  await cached.loadQuery('b', page(2));
  expect(cached.peekQuery('a')).toBeDefined();
  const api = remote<[], User[]>();
  const loading = cached.loadQuery('c', api.call);
  users.put(user(9));
  await (await api.nth(0)).resolve([user(1)]);
  expect((await loading).rows).toEqual([user(1)]);
  expect(['a', 'b', 'c'].map(cached.peekQuery)).toEqual([undefined, undefined, undefined]);
});

test('a query does not undo writes made while it ran', async () => {
  const { users, cached } = cachedUsers();
  const api = remote<[], User[]>();
  const loading = cached.loadQuery('q', api.call);
  const mine = users.put(user(1, { name: 'mine' }));
  users.delete(2);
  await (await api.nth(0)).resolve([user(1), user(2), user(3)]);
  expect(await loading).toEqual({ rows: [mine, user(3)], total: 2 });
  expect(cached.peekQuery('q')).toEqual(await loading);
});

test('beyond maxQueries, the result unused the longest goes', async () => {
  const { cached } = cachedUsers({ maxQueries: 2 });
  for (const key of ['a', 'b', 'a', 'c']) await cached.loadQuery(key, page(1));
  expect(['a', 'b', 'c'].filter(key => cached.peekQuery(key))).toEqual(['a', 'c']);
});
