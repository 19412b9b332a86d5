import { createDb } from 'rowdex';
import { cache, type CacheOptions } from 'rowdex/cache';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { cachedUsers, codeOf, fakeClock, remote, settled, type User, user } from '../../test/users.ts';

beforeEach(fakeClock);

function loading(options: CacheOptions<User, number> = {}) {
  const api = remote<[number[]], User[]>();
  const errors: unknown[] = [];
  return {
    api,
    errors,
    ...cachedUsers({ load: api.call, onError: error => errors.push(error), ...options }),
  };
}

test('loads of one tick share bounded batches, and results keep the order of the keys', async () => {
  const { api, cached } = loading({ maxBatch: 3 });
  cached.put(user(9));
  const all = Promise.all([cached.loadMany([3, 9, 1, 3]), cached.load(1), cached.loadMany([2, 4])]);
  await settled();
  const late = cached.load(4);
  await (await api.nth(1)).resolve([user(4)]);
  await (await api.nth(0)).resolve([user(1), user(77), user(3)]);
  expect(api.calls.map(call => call.args)).toEqual([[[3, 1, 2]], [[4]]]);
  expect(await all).toEqual([[user(3), user(9), user(1), user(3)], user(1), [undefined, user(4)]]);
  expect(await late).toBe(cached.get(4));
  expect(cached.collection.keys()).toEqual([1, 3, 4, 9]);
});

test('a load of more rows than fit still returns them all', async () => {
  const { users, cached } = cachedUsers({ maxRows: 2, load: keys => keys.map(id => user(id)) });
  expect(await cached.loadMany([1, 2, 3, 4, 5])).toEqual([1, 2, 3, 4, 5].map(id => user(id)));
  expect(users.size).toBe(2);
});

test('compound keys load by value', async () => {
  const roads = createDb().collection<{ from: string; to: string }>('roads', { key: ['from', 'to'] });
  const load = vi.fn(() => [{ from: 'a', to: 'b' }]);
  const cached = cache(roads, { load });
  await Promise.all([cached.load(['a', 'b']), cached.load(['a', 'b'])]);
  expect([await cached.load(['a', 'b']), load.mock.calls.length]).toEqual([{ from: 'a', to: 'b' }, 1]);
});

test('a call can bring its own loader and lifetime', async () => {
  const { cached } = cachedUsers({ ttl: 1000 });
  expect(await codeOf(cached.load(1))).toBe('INVALID_OPTION');
  expect(await cached.load(1, { load: () => [user(1)], ttl: 50 })).toEqual(user(1));
  expect(cached.expiresAt(1)).toBe(50);
});

test('an absent row is remembered for missingTtl, or until it is written or invalidated', async () => {
  const load = vi.fn(() => []);
  const { cached } = cachedUsers({ missingTtl: 100, load });
  const requestsAfter = async (step: () => unknown) => (step(), await cached.load(1), load.mock.calls.length);
  expect(await requestsAfter(() => {})).toBe(1);
  expect(await requestsAfter(() => vi.advanceTimersByTime(99))).toBe(1);
  expect(await requestsAfter(() => vi.advanceTimersByTime(1))).toBe(2);
  expect(await requestsAfter(() => cached.invalidate(1))).toBe(3);
  expect(await requestsAfter(() => (cached.put(user(1)), cached.configure({ maxRows: 0 })))).toBe(4);
});

describe.each([
  ['before the request is sent', () => {}],
  ['while the request is under way', settled],
])('a write %s', (_, wait) => {
  const mine = user(1, { name: 'mine' });
  type Setup = ReturnType<typeof loading>;

  test.each([
    ['put', ({ cached }: Setup) => cached.put(mine), mine, mine],
    ['put to the collection', ({ users }: Setup) => users.put(mine), mine, mine],
    ['put, since evicted', ({ cached }: Setup) => (cached.put(mine), cached.put(user(2))), mine, undefined],
    ['delete of a row not in memory', ({ users }: Setup) => users.delete(1), undefined, undefined],
    ['clear', ({ users }: Setup) => users.clear(), user(1), undefined],
    ['invalidate', ({ cached }: Setup) => cached.invalidate(1), user(1), undefined],
    ['invalidateWhere', ({ cached }: Setup) => cached.invalidateWhere(() => true), user(1), undefined],
  ])('is not undone by the load: %s', async (_name, write, returned, kept) => {
    const setup = loading({ maxRows: 1 });
    const load = setup.cached.load(1);
    await wait();
    write(setup);
    await (await setup.api.nth(0)).resolve([user(1)]);
    expect([await load, setup.users.get(1)]).toEqual([returned, kept]);
  });
});

test('a refresh does not undo a put of an equal row, in a transaction or not', async () => {
  const { api, db, cached } = loading();
  cached.putMany([user(1), user(2)]);
  void cached.loadMany([1, 2], { refresh: true });
  cached.put(user(1));
  db.transaction(() => cached.put(user(2)));
  await (await api.nth(0)).resolve([user(1, { name: 'older' }), user(2, { name: 'older' })]);
  expect(cached.collection.all()).toEqual([user(1), user(2)]);
});

test('a load after an invalidation makes its own request, which the older one cannot overwrite', async () => {
  const { api, cached } = loading();
  const older = cached.load(1);
  await settled();
  cached.invalidate(1);
  const newer = cached.load(1);
  await (await api.nth(1)).resolve([user(1, { name: 'new' })]);
  await (await api.nth(0)).resolve([user(1, { name: 'old' })]);
  expect([await older, await newer, cached.get(1)].map(row => row?.name)).toEqual(['new', 'new', 'new']);
});

test('when one caller of a shared load aborts, the others still get the row', async () => {
  const { api, cached } = loading();
  const [leaving, staying] = [new AbortController(), new AbortController()];
  const left = codeOf(cached.load(1, { signal: leaving.signal }));
  const stayed = cached.load(1, { signal: staying.signal });
  const request = await api.nth(0);
  leaving.abort();
  expect([await left, request.signal.aborted]).toEqual(['ABORTED', false]);
  await request.resolve([user(1)]);
  expect(await stayed).toEqual(user(1));
});

test('the request is aborted with its last caller, and a new caller starts afresh', async () => {
  const { api, cached } = loading();
  const controller = new AbortController();
  const left = codeOf(cached.loadMany([1, 2], { signal: controller.signal }));
  const request = await api.nth(0);
  controller.abort();
  const next = cached.load(1);
  await request.resolve([user(1, { name: 'late' })]);
  expect([await left, request.signal.aborted, cached.peek(1)]).toEqual(['ABORTED', true, undefined]);
  await (await api.nth(1)).resolve([user(1)]);
  expect([await next, cached.stats().loadErrors]).toEqual([user(1), 0]);
});

test('a caller who aborts within the tick, or before, causes no request', async () => {
  const { api, cached } = loading();
  const controller = new AbortController();
  const first = codeOf(cached.load(1, { signal: controller.signal }));
  controller.abort();
  expect([await first, await codeOf(cached.load(1, { signal: controller.signal }))]).toEqual([
    'ABORTED',
    'ABORTED',
  ]);
  await settled();
  expect(api.calls).toEqual([]);
});

test('a failed load is not cached, and gives its cause', async () => {
  const { api, cached } = loading({ missingTtl: 1000 });
  const cause = new Error('offline');
  const failure = cached.load(1).catch((error: unknown) => error);
  await (await api.nth(0)).reject(cause);
  expect(await failure).toMatchObject({
    code: 'LOAD_FAILED',
    cause,
    message: expect.stringMatching(/users.*1.*offline/),
  });
  const retry = cached.load(1);
  await (await api.nth(1)).resolve([user(1)]);
  expect([await retry, cached.stats().loadErrors]).toEqual([user(1), 1]);
});

test.each([[undefined], [[null]], [[{ name: 'no key' }]], [[user(1), { id: 2, run() {} }]]])(
  'the answer %j fails the load and stores nothing',
  async answer => {
    const { users, cached } = cachedUsers({ load: () => answer as never });
    expect([await codeOf(cached.loadMany([1, 2])), users.size]).toEqual(['LOAD_FAILED', 0]);
  },
);

test('a request that takes too long is aborted, and its late answer ignored', async () => {
  const { api, users, cached } = loading({ timeout: 500 });
  const failure = codeOf(cached.load(1));
  const request = await api.nth(0);
  vi.advanceTimersByTime(500);
  await request.resolve([user(1)]);
  expect([await failure, request.signal.aborted, users.size]).toEqual(['TIMEOUT', true, 0]);
});

test('a stale row is returned at once and refreshed once in the background', async () => {
  const { api, errors, cached } = loading({ ttl: 1000, staleAfter: 100 });
  cached.put(user(1));
  vi.advanceTimersByTime(99);
  await cached.load(1);
  await settled();
  expect(api.calls).toEqual([]);
  vi.advanceTimersByTime(1);
  expect([await cached.load(1), await cached.load(1)]).toEqual([user(1), user(1)]);
  await (await api.nth(0)).reject(new Error('offline'));
  expect([await cached.load(1), errors.length]).toEqual([user(1), 1]);
  await (await api.nth(1)).resolve([user(1, { name: 'fresh' })]);
  expect([(await cached.load(1))?.name, cached.expiresAt(1), api.calls.length]).toEqual(['fresh', 1100, 2]);
});

test('an expired row answers a failed load for staleIfError, unless it was invalidated', async () => {
  const { users, cached } = cachedUsers({
    ttl: 100,
    staleIfError: 50,
    load: () => Promise.reject(new Error('offline')),
  });
  cached.putMany([user(1), user(2)]);
  vi.advanceTimersByTime(149);
  cached.invalidate(2);
  expect([await cached.load(1), await codeOf(cached.load(2)), users.size]).toEqual([
    user(1),
    'LOAD_FAILED',
    0,
  ]);
  vi.advanceTimersByTime(1);
  expect(await codeOf(cached.load(1))).toBe('LOAD_FAILED');
});

test('staleIfError counts from the deadline, not from when it was noticed', async () => {
  const { cached } = cachedUsers({
    ttl: 100,
    staleIfError: 50,
    load: () => Promise.reject(new Error('offline')),
  });
  cached.put(user(1));
  vi.setSystemTime(10_000);
  expect(await codeOf(cached.load(1))).toBe('LOAD_FAILED');
});

test('periodic refresh updates the rows in memory and drops those that are gone', async () => {
  const { api, users, cached } = loading({ refreshEvery: 100 });
  cached.putMany([user(1), user(2)]);
  vi.advanceTimersByTime(100);
  await (await api.nth(0)).resolve([user(1, { name: 'fresh' })]);
  expect(users.all()).toEqual([user(1, { name: 'fresh' })]);
  vi.advanceTimersByTime(100);
  expect((await api.nth(1)).args).toEqual([[1]]);
});

test('with caching off, every load asks the source and nothing is kept', async () => {
  const load = vi.fn((keys: number[]) => keys.map(id => user(id, { name: 'remote' })));
  const { users, cached } = cachedUsers({ load });
  cached.put(user(1));
  cached.configure({ enabled: false });
  expect(cached.get(1)).toBeUndefined();
  for (const id of [1, 2, 2]) expect((await cached.load(id))?.name).toBe('remote');
  expect([load.mock.calls.length, users.all()]).toEqual([3, [user(1)]]);
  cached.configure({ enabled: true });
  expect(await cached.load(1)).toEqual(user(1));
});

test('a key that is not valid is refused before any request', async () => {
  const { api, cached } = loading();
  expect(await codeOf(cached.loadMany([1, undefined as never]))).toBe('INVALID_KEY');
  expect([cached.get(null), cached.peek(undefined)]).toEqual([undefined, undefined]);
  expect(() => cached.get(NaN)).toThrow('INVALID_KEY');
  await settled();
  expect(api.calls).toEqual([]);
});
