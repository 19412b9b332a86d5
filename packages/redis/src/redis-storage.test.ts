import { RESP_TYPES } from 'redis';
import { createDb } from 'rowdex';
import { cache, type CacheOptions } from 'rowdex/cache';
import { persist, type Storage } from 'rowdex/persist';
import { redisStorage } from 'rowdex/redis';
import { expect, onTestFinished, test, vi } from 'vitest';
import { type Item, numbered, openTab, seed, storedItems, watchedUntil } from '../../persist/test/tab.ts';
import { useRedis } from '../test/server.ts';

const redis = useRedis();
const HOUR = 3_600_000;
const patience = { timeout: 100_000, interval: 20 };
const rowKey = (prefix: string, id: number, collection = 'items'): string =>
  `${prefix}row:"${collection}":${id}`;
const hoursLeft = async (key: string): Promise<number> => {
  const ms = await redis.command<number>('PTTL', key);
  return ms < 0 ? ms : Math.round(ms / HOUR);
};

async function openCache(storage: Storage, options: CacheOptions<Item, Item['id']>) {
  const db = createDb();
  const items = db.collection<Item>('items');
  const saved = persist(db, storage, { warmup: { items: 'lazy' } });
  const cached = cache(items, { ...options, storage: saved });
  onTestFinished(() => (cached.dispose(), saved.close()));
  await saved.ready;
  return { items, saved, cached };
}

test('every key starts with the prefix, and stores with other prefixes stay apart', async () => {
  await redis.command('FLUSHALL');
  const [a, b] = [redis.store({ prefix: 'a*:', ttl: HOUR }), redis.store({ prefix: 'ab:' })];
  await seed(a.storage, numbered(2));
  expect((await redis.command<string[]>('KEYS', '*')).filter(key => !key.startsWith('a*:'))).toEqual([]);
  await seed(b.storage, [{ id: 9 }]);
  const { items, saved } = await openTab(a.storage);
  items.clear();
  await saved.flush();
  expect(await storedItems(b.storage)).toEqual([{ id: 9 }]);
  expect((await redis.command<string[]>('KEYS', 'a\\*:*')).sort()).toEqual(['a*:log', 'a*:meta']);
});

test('names, keys and values stay data, whatever they hold', async () => {
  const { storage } = redis.store();
  const odd = ['"', '\\', 'a\nb', '\ud800', "') redis.call('FLUSHALL", '\0', ''];
  const rows = odd.map(text => ({ id: text, [text]: text }));
  await seed(storage, [...rows, { id: -0, blob: new Blob(['bytes']) }]);
  const { items, saved } = await openTab(storage, { warmup: { items: 'lazy' } });
  expect(await saved.fetch(items, odd)).toEqual(rows);
  const [zero] = await saved.fetch(items, [0]);
  expect(await (zero!.blob as Blob).text()).toBe('bytes');
});

test('a batch that meets a key of another type writes nothing', async () => {
  const { prefix, storage } = redis.store();
  const { db, items, notes, saved } = await openTab(storage);
  await redis.command('SET', `${prefix}keys:"notes"`, 'in the way');
  db.transaction(() => [items.put({ id: 1 }), notes.put({ id: 1 })]);
  await expect(saved.flush()).rejects.toThrow('WRONGTYPE');
  expect(await redis.command('EXISTS', rowKey(prefix, 1))).toBe(0);
});

test('a batch too large for the log still reaches the other process', async () => {
  const { storage } = redis.store();
  const reader = await openTab(storage);
  await seed(storage, numbered(10_001));
  await watchedUntil(() => reader.items.size === 10_001);
  expect(reader.errors).toEqual([]);
});

test('ttl expires rows in Redis, and then in its index and in memory', async () => {
  const { prefix, storage } = redis.store({ ttl: row => (row as { ms?: number }).ms });
  const { items, saved } = await openTab(storage);
  items.putMany([
    { id: 1, ms: 20 },
    { id: 2, ms: HOUR },
    { id: 3, ms: HOUR },
  ]);
  await saved.flush();
  items.put({ id: 3 });
  await saved.flush();
  expect([await hoursLeft(rowKey(prefix, 2)), await hoursLeft(rowKey(prefix, 3))]).toEqual([1, -1]);
  await vi.waitFor(
    async () => expect(await saved.refresh().then(() => items.keys())).toEqual([2, 3]),
    patience,
  );
  expect(await redis.command('ZRANGE', `${prefix}keys:"items"`, '0', '-1')).toEqual(['2', '3']);
});

test("Redis follows a cache's deadlines, in place of its own ttl", async () => {
  const { prefix, storage } = redis.store({ ttl: 9 * HOUR });
  const { items, saved, cached } = await openCache(storage, {});
  const steps = [
    () => cached.put({ id: 1 }, { ttl: HOUR }),
    () => cached.extend(1, 2 * HOUR),
    () => cached.upsert(1, () => ({ id: 1, count: 1 })),
    () => cached.renew(1, 'never'),
    () => (items.delete(1), cached.put({ id: 1 })),
  ];
  const hours: number[] = [];
  for (const step of steps) {
    step();
    await saved.flush();
    hours.push(await hoursLeft(rowKey(prefix, 1)));
  }
  expect(hours).toEqual([1, 3, 3, -1, 9]);
});

test('a cached row and its deadline leave Redis with no process running', async () => {
  const { prefix, storage } = redis.store();
  const { saved, cached } = await openCache(storage, { ttl: 50 });
  cached.put({ id: 1 });
  cached.dispose();
  await saved.close();
  await vi.waitFor(async () => expect(await redis.command('KEYS', `${prefix}row:*`)).toEqual([]), patience);
  expect(await redis.command('HGET', `${prefix}meta`, 'clock')).toBe('2');
});

test('one process warms the cache of another, and its invalidation reaches it', async () => {
  const { storage } = redis.store();
  const load = vi.fn((ids: Item['id'][]) => ids.map(id => ({ id })));
  const [a, b] = [
    await openCache(storage, { ttl: HOUR, load }),
    await openCache(storage, { ttl: HOUR, load }),
  ];
  await a.cached.load(1);
  await a.saved.flush();
  expect([await b.cached.load(1), load.mock.calls.length]).toEqual([{ id: 1 }, 1]);
  await b.saved.refresh();
  expect(b.cached.expiresAt(1)).toBe(a.cached.expiresAt(1));
  a.cached.invalidate(1);
  await watchedUntil(() => !b.items.has(1));
});

test('a serializer decides what Redis holds, and may be asynchronous', async () => {
  const serializer = {
    encode: async (value: unknown) => btoa(JSON.stringify(value)),
    decode: async (text: string) => JSON.parse(atob(text)),
  };
  const { prefix, storage } = redis.store({ serializer });
  await seed(storage, [{ id: 1, name: 'a' }]);
  expect(await redis.command('HGET', rowKey(prefix, 1), 'name')).toBe(btoa('"a"'));
  expect(await storedItems(storage)).toEqual([{ id: 1, name: 'a' }]);
});

test('a client that gives buffers for strings works too', async () => {
  const client = (await redis.connect()).withTypeMapping({ [RESP_TYPES.BLOB_STRING]: Buffer });
  const storage = redisStorage(client, { prefix: redis.store().prefix });
  await seed(storage, [{ id: 'é' }]);
  expect(await storedItems(storage)).toEqual([{ id: 'é' }]);
});

test('an unreadable row is reported and left alone, the rest load, and no migration drops it', async () => {
  const { prefix, storage } = redis.store();
  await seed(storage, numbered(3));
  await redis.command('HSET', rowKey(prefix, 1), 'name', '{broken');
  await redis.command('SET', rowKey(prefix, 2), 'text');
  const newer = await openTab(storage, { migrations: { 2: { items: row => row } } });
  expect(newer.saved.status().error?.code).toBe('MIGRATION_FAILED');
  const { items, errors, saved } = await openTab(storage);
  items.put({ id: 4 });
  await saved.flush();
  expect([items.keys(), errors.map(error => error.code)]).toEqual([
    [3, 4],
    ['UNREADABLE', 'UNREADABLE'],
  ]);
  expect(await redis.command('HGET', rowKey(prefix, 1), 'name')).toBe('{broken');
});

test('a row over the limit in bytes fails its batch until it is shrunk', async () => {
  const { storage } = redis.store({ maxRowBytes: 100 });
  const { items, saved } = await openTab(storage);
  items.putMany([
    { id: 1, text: 'e'.repeat(60) },
    { id: 2, text: 'é'.repeat(60) },
  ]);
  await expect(saved.flush()).rejects.toThrow('ROW_TOO_LARGE: Row 2 of items');
  expect(await storedItems(storage)).toEqual([]);
  items.update(2, { text: '' });
  await saved.flush();
  expect(await storedItems(storage)).toEqual(items.all());
});

test('with oversized: drop, the rest is saved and no older version of the row stays', async () => {
  const { storage } = redis.store({ maxRowBytes: 100, oversized: 'drop' });
  await seed(storage, numbered(1));
  const { items, saved, errors } = await openTab(storage);
  items.putMany([{ id: 1, text: 'e'.repeat(200) }, { id: 2 }]);
  await saved.flush();
  expect([await storedItems(storage), errors.map(error => error.code)]).toEqual([
    [{ id: 2 }],
    ['ROW_TOO_LARGE'],
  ]);
});

test('a newer storage format is never touched', async () => {
  const { prefix, storage } = redis.store();
  await redis.command('HSET', `${prefix}meta`, 'format', '2');
  expect((await openTab(storage)).saved.status().state).toBe('outdated');
  expect(await redis.command('KEYS', `${prefix}*`)).toEqual([`${prefix}meta`]);
});

test.each([
  { prefx: 'a' },
  { ttl: 0 },
  { timeout: NaN },
  { serializer: JSON },
  { logLength: 1.5 },
  { oversized: true },
])('the options %j are refused', options =>
  expect(() => redis.store(options as never)).toThrow(
    new RegExp(`INVALID_OPTION.*${Object.keys(options)[0]}`),
  ),
);

test('a URL in place of a client is refused', () => {
  expect(() => redisStorage('redis://' as never)).toThrow('createClient()');
});
