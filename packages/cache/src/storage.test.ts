import { createDb, RowdexError, unique, watch } from 'rowdex';
import { cache, type CacheOptions } from 'rowdex/cache';
import { memoryStorage, persist, type Storage, type Warmup } from 'rowdex/persist';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { fakeClock, settled, type User, user } from '../test/users.ts';

beforeEach(fakeClock);

async function openApp(storage: Storage, options: CacheOptions<User, number> = {}, warmup: Warmup = 'all') {
  const db = createDb();
  const users = db.collection<User>('users');
  const seen: unknown[] = [];
  users.subscribe(changes => seen.push(...changes.map(change => change.key)));
  const saved = persist(db, storage, { warmup: { users: warmup } });
  const cached = cache(users, { storage: saved, ...options });
  onTestFinished(cached.dispose);
  await saved.ready;
  const storedKeys = async () =>
    ((await saved.snapshot()).get('users') ?? []).map(row => (row as User).id).sort();
  const close = () => (cached.dispose(), saved.close());
  return { db, users, saved, cached, seen, storedKeys, close };
}

const many = (size: number): User[] => Array.from({ length: size }, (_, id) => user(id));

test.each(['all', 'lazy'] as const)(
  'a row that expired while the app was closed never appears (%s)',
  async warmup => {
    const storage = memoryStorage();
    const first = await openApp(storage, { ttl: 1000 });
    first.cached.put(user(1));
    first.cached.put(user(2), { ttl: 5000 });
    await first.close();
    vi.setSystemTime(1000);

    const second = await openApp(storage, { ttl: 1000 }, warmup);
    expect(await second.cached.loadMany([1, 2])).toEqual([undefined, user(2)]);
    expect([second.seen, second.cached.expiresAt(2), await second.storedKeys()]).toEqual([[2], 5000, [2]]);
  },
);

test('an evicted row whose deadline passed during sleep is kept out when storage brings it', async () => {
  const { users, saved, cached, seen, storedKeys } = await openApp(memoryStorage(), {
    ttl: 1000,
    maxRows: 0,
  });
  cached.put(user(1));
  await saved.flush();
  await settled();
  seen.length = 0;
  vi.setSystemTime(1000);
  await saved.fetch(users, [1]);
  expect([seen, await storedKeys()]).toEqual([[], []]);
});

test('a sliding renewal is saved', async () => {
  const storage = memoryStorage();
  const first = await openApp(storage, { ttl: 1000, sliding: true });
  first.cached.put(user(1));
  vi.advanceTimersByTime(600);
  first.cached.get(1);
  await first.close();
  vi.setSystemTime(1500);
  expect((await openApp(storage, { ttl: 1000 })).cached.expiresAt(1)).toBe(1600);
});

test('a miss goes to storage before the loader, so disk holds far more than memory', async () => {
  const load = vi.fn((keys: number[]) => keys.map(id => user(id)));
  const { users, saved, cached } = await openApp(memoryStorage(), { maxRows: 5, load });
  const rows = many(300);
  cached.putMany(rows);
  await saved.flush();
  await settled();
  expect(users.size).toBe(5);
  expect(await cached.loadMany([...rows.map(row => row.id), 900, 901])).toEqual([
    ...rows,
    user(900),
    user(901),
  ]);
  await settled();
  expect(load.mock.calls.map(([keys]) => keys)).toEqual([[900, 901]]);
  expect(cached.stats()).toMatchObject({ rows: 5, hits: 5, storageHits: 295 });
});

test('eviction leaves the stored row, and expiry removes it', async () => {
  const { users, saved, cached, storedKeys } = await openApp(memoryStorage(), { maxRows: 1, ttl: 100 });
  cached.putMany(many(3));
  await saved.flush();
  await settled();
  expect([users.size, await storedKeys()]).toEqual([1, [0, 1, 2]]);
  vi.advanceTimersByTime(100);
  expect([users.size, await storedKeys(), cached.stats().expirations]).toEqual([0, [], 3]);
});

test('a row is not evicted until it is saved', async () => {
  const disk = memoryStorage();
  let full = false;
  const storage: Storage = {
    connect(host) {
      const connection = disk.connect(host);
      return {
        ...connection,
        write: batch => (full ? Promise.reject(new RowdexError('QUOTA', 'Full.')) : connection.write(batch)),
      };
    },
  };
  const errors: unknown[] = [];
  const { users, saved, cached } = await openApp(storage, {
    maxRows: 2,
    onError: error => errors.push(error),
  });
  full = true;
  for (const row of many(6)) cached.put(row);
  await settled();
  expect([users.size, errors.length]).toEqual([6, 1]);
  full = false;
  await saved.flush();
  await settled();
  expect([users.size, await cached.load(0)]).toEqual([2, user(0)]);
});

test('a delete or put during the storage step is not undone by the loader', async () => {
  const { users, cached } = await openApp(
    memoryStorage(),
    { load: keys => keys.map(id => user(id)) },
    'lazy',
  );
  const loading = cached.loadMany([1, 2]);
  cached.delete(1);
  const mine = cached.put(user(2, { name: 'mine' }));
  expect([await loading, users.all()]).toEqual([[undefined, mine], [mine]]);
});

test('invalidation reaches rows that are only in storage, and spares later writes', async () => {
  const { users, saved, cached, storedKeys } = await openApp(memoryStorage(), { maxRows: 1 });
  cached.putMany(many(6));
  await saved.flush();
  await settled();
  cached.invalidate(1);
  const fetching = saved.fetch(users, [0]);
  const done = cached.invalidateWhere(row => row.id % 2 === 0);
  cached.put(user(4));
  expect([await fetching, await cached.load(2)]).toEqual([[undefined], undefined]);
  await done;
  expect(await storedKeys()).toEqual([3, 4, 5]);
  cached.invalidateAll();
  expect(await storedKeys()).toEqual([]);
});

test('a prefix delete reaches rows that are only in storage', async () => {
  const db = createDb();
  const saved = persist(db, memoryStorage());
  const cached = cache(db.collection<{ id: string }>('values'), { storage: saved, maxRows: 0 });
  cached.putMany([{ id: 'a:1' }, { id: 'b:1' }]);
  await saved.flush();
  await settled();
  await cached.deletePrefix('a:');
  expect((await saved.snapshot()).get('values')).toEqual([{ id: 'b:1' }]);
});

test('a query result survives a restart, with its rows read from storage', async () => {
  const storage = memoryStorage();
  const first = await openApp(storage);
  const result = await first.cached.loadQuery('q', () => ({ rows: [user(2), user(1)], total: 9 }));
  await first.close();
  const second = await openApp(storage, {}, 'lazy');
  expect(await second.cached.loadQuery('q', () => [])).toEqual(result);
});

test('tabs share rows, deadlines and invalidations', async () => {
  const storage = memoryStorage();
  const [a, b] = [await openApp(storage, { ttl: 1000 }), await openApp(storage, { ttl: 1000 })];
  const exchange = async () => (await a.saved.flush(), await b.saved.refresh());
  a.cached.put(user(1), { ttl: 70 });
  await a.cached.loadQuery('q', () => [user(2)]);
  await exchange();
  expect([b.cached.get(1), b.cached.expiresAt(1), b.cached.peekQuery('q')?.total]).toEqual([user(1), 70, 1]);
  a.cached.invalidate(1);
  a.cached.invalidateQuery('q');
  await exchange();
  expect([b.cached.get(1), b.cached.peekQuery('q')]).toEqual([undefined, undefined]);
});

test('a cache made after warmup does not load a row that expired meanwhile', async () => {
  const storage = memoryStorage();
  const first = await openApp(storage, { ttl: 1000 });
  first.cached.putMany([user(1)]);
  first.cached.put(user(2), { ttl: 'never' });
  await first.close();
  vi.setSystemTime(1000);
  const db = createDb();
  const users = db.collection<User>('users');
  const saved = persist(db, storage);
  await saved.ready;
  const cached = cache(users, { storage: saved, ttl: 1000 });
  expect([await cached.loadMany([1, 2]), users.keys()]).toEqual([[undefined, user(2)], [2]]);
});

test('the storage of another database is reported', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());
  cache(createDb().collection('users'), { storage: persist(createDb(), memoryStorage()) });
  await settled();
  expect(logged.mock.calls).toMatchObject([[{ code: 'INVALID_OPTION' }]]);
});

/** A database whose warmup is done, on a storage in which row 1 has expired and row 2 has not. */
async function reopenLate() {
  const storage = memoryStorage();
  const first = await openApp(storage, { ttl: 1000 });
  first.cached.put(user(1, { email: 'one' }));
  first.cached.put(user(2), { ttl: 5000 });
  await first.close();
  vi.setSystemTime(1000);
  const db = createDb();
  const users = db.collection<User>('users');
  const saved = persist(db, storage);
  await saved.ready;
  return { users, saved };
}

test('no call of a cache made after warmup shows or revives a row that expired meanwhile', async () => {
  const { users, saved } = await reopenLate();
  const cached = cache(users, { storage: saved, ttl: 1000, sliding: true });
  const byEmail = cached.byUnique(users.index(unique('email')));
  const seen: unknown[] = [];
  onTestFinished(
    watch(
      () => [cached.get(1), cached.get(2)],
      rows => seen.push(rows),
    ),
  );
  vi.setSystemTime(1100);
  const reads = [cached.get(1), cached.peek(1), byEmail.get('one'), cached.expiresAt(1)];
  expect(reads).toEqual([undefined, undefined, undefined, undefined]);
  expect([cached.renew(1), cached.extend(1, 5000)]).toEqual([false, false]);
  await saved.refresh();
  expect([users.keys(), cached.expiresAt(2), seen.at(-1)]).toEqual([[2], 5000, [undefined, user(2)]]);
  expect(seen.flat()).not.toContainEqual(user(1, { email: 'one' }));
});

test('a counter goes on from its stored value in a cache made after warmup', async () => {
  const { users, saved } = await reopenLate();
  const cached = cache(users, { storage: saved, ttl: 1000 });
  cached.upsert(2, row => user(2, { name: `${row?.name}!` }));
  await saved.refresh();
  expect([cached.get(2)?.name, cached.expiresAt(2)]).toEqual(['user 2!', 5000]);
});

test('a cache made after warmup answers at once when no deadline is stored', async () => {
  const db = createDb();
  const users = db.collection<User>('users');
  const saved = persist(db, memoryStorage());
  users.put(user(1));
  await Promise.all([saved.ready, saved.flush()]);
  expect(cache(users, { storage: saved }).get(1)).toEqual(user(1));
});

test.each([1000, 'never'] as const)(
  'a row written just before the cache is made outlives the stored deadline of its key (%s)',
  async ttl => {
    const { users, saved } = await reopenLate();
    const fresh = users.put(user(1, { name: 'fresh' }));
    const cached = cache(users, { storage: saved, ttl });
    await saved.refresh();
    expect(cached.get(1)).toBe(fresh);
  },
);

test('an evicted row expires on disk even if the cache was not given the storage', async () => {
  const { users, saved, cached } = await openApp(memoryStorage(), {
    storage: undefined,
    ttl: 100,
    maxRows: 0,
  });
  cached.put(user(1));
  await saved.flush();
  cached.configure({ maxRows: 10 });
  vi.advanceTimersByTime(100);
  expect(await saved.fetch(users, [1])).toEqual([undefined]);
});

test('a clear during the storage step is not undone by the loader, and a later load is kept', async () => {
  const { users, cached } = await openApp(
    memoryStorage(),
    { load: keys => keys.map(id => user(id)) },
    'lazy',
  );
  const early = cached.loadMany([1, 2]);
  users.clear();
  const late = cached.load(2);
  expect([await early, await late, users.keys()]).toEqual([[user(1), user(2)], user(2), [2]]);
});

test('a cache made after warmup drops the expired rows at once, and serves the others', async () => {
  const { users, saved } = await reopenLate();
  const cached = cache(users, { ttl: 1000 });
  expect([users.keys(), cached.get(2), cached.expiresAt(2)]).toEqual([[2], user(2), 5000]);
  expect((await saved.snapshot()).get('users')).toEqual([user(2)]);
});

test('a clear ends the default deadline of an evicted row, so that its key is not written again', async () => {
  const storage = memoryStorage();
  const db = createDb();
  db.collection<User>('users').put(user(1));
  await persist(db, storage).close();
  const { users, saved, cached } = await openApp(storage, { ttl: 1000, maxRows: 0 });
  await settled();
  expect(users.size).toBe(0);
  users.clear();
  await saved.flush();
  vi.advanceTimersByTime(1000);
  expect([saved.status().pending, cached.stats().expirations]).toEqual([0, 0]);
});

test.each([
  ['put', user(1, { name: 'new' })],
  ['delete', undefined],
  ['invalidate', undefined],
] as const)("a slow load of a lazy row does not undo another process's %s", async (how, stored) => {
  const storage = memoryStorage();
  let answer!: (rows: User[]) => void;
  const slow = await openApp(storage, { load: () => new Promise(resolve => (answer = resolve)) }, 'lazy');
  const other = await openApp(storage, {}, 'lazy');
  const loading = slow.cached.load(1);
  await vi.waitUntil(() => answer);
  if (how === 'put') other.cached.put(stored!);
  else other.cached[how](1);
  await other.saved.flush();
  await slow.saved.refresh();
  answer([user(1)]);
  await loading;
  await slow.saved.flush();
  expect((await slow.saved.snapshot()).get('users') ?? []).toEqual(stored ? [stored] : []);
});

test('a miss does not wait for a storage that has timed out', async () => {
  const memory = memoryStorage();
  const get = vi.fn(() => new Promise<never>(() => {}));
  const write = () => Promise.reject(new RowdexError('TIMEOUT', 'No answer.'));
  const storage: Storage = { connect: host => ({ ...memory.connect(host), get, write }) };
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const { saved, cached } = await openApp(storage, { load: keys => keys.map(id => user(id)) }, 'lazy');
  cached.put(user(1));
  await expect(saved.flush()).rejects.toThrow('TIMEOUT');
  expect([await cached.load(2), get.mock.calls]).toEqual([user(2), []]);
});
