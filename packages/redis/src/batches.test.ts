import { createDb } from 'rowdex';
import { cache } from 'rowdex/cache';
import { persist } from 'rowdex/persist';
import { redisStorage } from 'rowdex/redis';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  gate,
  type Item,
  numbered,
  openTab,
  seed,
  storedItems,
  watchedUntil,
} from '../../persist/test/tab.ts';
import { isBatch, lossy, routed } from '../test/network.ts';
import { useRedis } from '../test/server.ts';

const redis = useRedis();
const patience = { timeout: 100_000, interval: 20 };
const manual = { flushInterval: 3_600_000 };
const rowsWritten = async (prefix: string) => Number(await redis.command('HGET', `${prefix}meta`, 'clock'));
const receipts = async (prefix: string) =>
  (await redis.command<string[]>('HKEYS', `${prefix}meta`)).filter(field => field.startsWith('receipt:'));
const setMaxmemory = (bytes: number) => redis.command('CONFIG', 'SET', 'maxmemory', `${bytes}`);

afterEach(() => setMaxmemory(0));

async function openLossy(rows: Item[] = []) {
  const { prefix, storage } = redis.store();
  await seed(storage, rows);
  const network = lossy(await redis.connect());
  const tab = await openTab(redisStorage(network.client, { prefix }), manual);
  return { prefix, storage, network, ...tab };
}

describe('a batch whose answer was lost', () => {
  test.each([false, true])(
    'does not overwrite a newer write (which its sender has read: %s)',
    async hasRead => {
      const { storage, network, items, saved } = await openLossy();
      network.loseAnswer(() => seed(storage, [{ id: 1, by: 'other' }]));
      items.put({ id: 1, by: 'sender' });
      await expect(saved.flush()).rejects.toThrow('STORAGE_FAILED');
      if (hasRead) await saved.refresh();
      await saved.flush();
      await watchedUntil(() => items.get(1)?.by === 'other');
      expect(await storedItems(storage)).toEqual([{ id: 1, by: 'other' }]);
    },
  );

  test('is left out of a retry that later commits have joined', async () => {
    const { prefix, storage, network, items, saved } = await openLossy(numbered(1));
    network.loseAnswer(async () => (await seed(storage, [{ id: 2 }]), items.put({ id: 3 })));
    items.clear();
    await expect(saved.flush()).rejects.toThrow('STORAGE_FAILED');
    await saved.flush();
    await saved.refresh();
    const expected = [{ id: 2 }, { id: 3 }];
    expect([items.all(), await storedItems(storage), await rowsWritten(prefix)]).toEqual([
      expected,
      expected,
      3,
    ]);
  });

  test('is sent once and confirmed, although its script always outlasts the timeout', async () => {
    const { prefix, storage } = redis.store();
    const copies = vi.fn((send: () => Promise<unknown>) => send().then(() => gate().opened));
    const slow = routed(await redis.connect(), (input, send) => (isBatch(input) ? copies(send) : send()));
    const { items, saved } = await openTab(redisStorage(slow, { prefix, timeout: 200 }));
    await watchedUntil(() => saved.status().state === 'ready');
    items.putMany(numbered(3));
    await expect(saved.flush()).rejects.toThrow('TIMEOUT');
    await watchedUntil(() => saved.status().state === 'ready' && saved.status().pending === 0);
    expect([copies.mock.calls.length, await storedItems(storage)]).toEqual([1, numbered(3)]);
  });
});

describe('a batch that arrives late', () => {
  test('is refused after its retry, even once its sender has closed', async () => {
    const { storage, network, items, saved } = await openLossy();
    const deliver = network.delay();
    items.put({ id: 1, by: 'sender' });
    await expect(saved.flush()).rejects.toThrow('STORAGE_FAILED');
    await saved.close();
    await seed(storage, [{ id: 1, by: 'other' }]);
    await deliver();
    expect(await storedItems(storage)).toEqual([{ id: 1, by: 'other' }]);
  });

  test('keeps out a retry that was already on its way', async () => {
    const { prefix, storage } = redis.store();
    const batches: (() => Promise<unknown>)[] = [];
    const client = routed(await redis.connect(), async (input, send) => {
      if (!isBatch(input)) return send();
      if (batches.push(send) === 1) throw new Error('Socket closed unexpectedly');
      if (batches.length === 2) await batches[0]!();
      return send();
    });
    const { items, saved } = await openTab(redisStorage(client, { prefix }));
    items.put({ id: 1 });
    await expect(saved.flush()).rejects.toThrow('STORAGE_FAILED');
    items.put({ id: 2 });
    await watchedUntil(() => saved.status().pending === 0);
    expect([await storedItems(storage), await rowsWritten(prefix)]).toEqual([numbered(2), 2]);
  });
});

test('a catch-up that always outlasts the timeout gives way to reading afresh', async () => {
  const { prefix, storage } = redis.store();
  const slow = routed(await redis.connect(), async (input, send) => {
    const reply = await send();
    const isLarge = 'most' in JSON.parse(input) && JSON.stringify(reply).length > 10_000;
    return isLarge ? gate().opened : reply;
  });
  const { items, saved } = await openTab(redisStorage(slow, { prefix, timeout: 1000 }));
  await watchedUntil(() => saved.status().state === 'ready');
  await seed(storage, numbered(600));
  await expect(saved.refresh()).rejects.toThrow('TIMEOUT');
  await watchedUntil(() => saved.status().state === 'ready' && items.size === 600);
});

test('a receipt goes when its process closes, or a week after its last write', async () => {
  const { prefix, storage } = redis.store();
  const { items, saved } = await openTab(storage);
  const left = (days: number) => JSON.stringify({ attempt: 1, id: 1, at: Date.now() - days * 86_400_000 });
  await redis.command('HSET', `${prefix}meta`, 'receipt:old', left(8), 'receipt:recent', left(6));
  items.put({ id: 1 });
  await saved.flush();
  expect(await receipts(prefix)).toHaveLength(2);
  await saved.close();
  await vi.waitFor(async () => expect(await receipts(prefix)).toEqual(['receipt:recent']), patience);
});

describe('at maxmemory', () => {
  test('a process starts, deletes and clears, and the others hear of it', async () => {
    const { storage } = redis.store();
    await seed(storage, numbered(3));
    const other = await openTab(storage);
    await setMaxmemory(1);
    const { items, saved, errors } = await openTab(storage);
    items.delete(1);
    await saved.flush();
    await watchedUntil(() => other.items.size === 2);
    items.clear();
    await saved.flush();
    expect([await storedItems(storage), errors]).toEqual([[], []]);
  });

  test('a delete gives room to the batch that waits before it', async () => {
    const { storage } = redis.store();
    await seed(storage, numbered(100, { text: 'x'.repeat(100_000) }));
    const { items, notes, saved } = await openTab(storage);
    const used = Number(/used_memory:(\d+)/.exec(await redis.command('INFO', 'memory'))![1]);
    await setMaxmemory(used - 4_000_000);
    notes.put({ id: 1 });
    await expect(saved.flush()).rejects.toThrow('QUOTA_EXCEEDED');
    items.deleteMany(items.keys());
    await saved.flush();
    const fresh = await openTab(storage);
    expect([fresh.items.size, fresh.notes.all()]).toEqual([0, [{ id: 1 }]]);
  });

  test('deletes that overtook a batch are stored once, also if their answer was lost', async () => {
    const { storage, network, items, notes, saved } = await openLossy(numbered(2));
    await setMaxmemory(1);
    network.loseAnswer(() => setMaxmemory(0).then(() => seed(storage, [{ id: 1, by: 'other' }])), 'removals');
    notes.put({ id: 1 });
    items.delete(1);
    await expect(saved.flush()).rejects.toThrow('STORAGE_FAILED');
    items.delete(2);
    await saved.refresh();
    await saved.flush();
    await saved.refresh();
    const fresh = await openTab(storage);
    const expected = [{ id: 1, by: 'other' }];
    expect([items.all(), fresh.items.all(), fresh.notes.size]).toEqual([expected, expected, 1]);
  });

  test('a cached row can be deleted although a saved query lists it', async () => {
    const { storage } = redis.store();
    const db = createDb();
    const items = db.collection<Item>('items');
    const saved = persist(db, storage);
    const cached = cache(items, { storage: saved, ttl: 3_600_000 });
    onTestFinished(() => (cached.dispose(), saved.close()));
    await cached.loadQuery('all', () => numbered(2));
    await saved.flush();
    await setMaxmemory(1);
    cached.delete(1);
    await saved.flush();
    expect(await storedItems(storage)).toEqual([{ id: 2 }]);
  });

  test('a transaction that deletes and also writes is refused whole', async () => {
    const { storage } = redis.store();
    await seed(storage, numbered(2));
    const { db, items, saved } = await openTab(storage);
    await setMaxmemory(1);
    db.transaction(() => [items.delete(1), items.update(2, { text: 'more' })]);
    await expect(saved.flush()).rejects.toThrow('QUOTA_EXCEEDED');
    expect(await storedItems(storage)).toEqual(numbered(2));
  });
});
