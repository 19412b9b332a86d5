import { redisStorage } from 'rowdex/redis';
import { describe, expect, test, vi } from 'vitest';
import { numbered, openTab, seed, storedItems, watchedUntil } from '../../persist/test/tab.ts';
import { deaf } from '../test/network.ts';
import { useRedis } from '../test/server.ts';

const patience = { timeout: 100_000, interval: 20 };
const codes = (errors: { code: string }[]): string[] => errors.map(error => error.code);

describe('with an append-only file', () => {
  const redis = useRedis({ durable: true });

  test('a crash in the middle of writing loses nothing, tears nothing, and both processes converge', async () => {
    const { prefix, storage } = redis.store();
    const [a, b] = [await openTab(storage), await openTab(redisStorage(await redis.connect(), { prefix }))];
    const write = (id: number): void => {
      const { db, items, notes } = id % 2 ? a : b;
      db.transaction(() => [items.put({ id }), notes.put({ id })]);
    };
    const torn: unknown[] = [];
    for (const { db, items, notes } of [a, b])
      db.subscribe(() => items.size === notes.size || torn.push(items.size));

    for (let id = 1; id <= 60; id++) {
      write(id);
      if (id === 20) await redis.crash();
      else if (id === 40) await redis.start();
      else await new Promise(resolve => setImmediate(resolve));
    }
    await watchedUntil(() =>
      [a, b].every(({ items, saved }) => items.size === 60 && saved.status().pending === 0),
    );
    expect([torn, await storedItems(storage), b.notes.all()]).toEqual([[], numbered(60), numbered(60)]);
    expect(codes([...a.errors, ...b.errors])).not.toContain('STORAGE_RESET');
  });

  test('a process whose subscription was cut catches up, and hears changes again', async () => {
    const { prefix, storage } = redis.store();
    const listeners = async () =>
      (await redis.command<[string, number]>('PUBSUB', 'NUMSUB', `${prefix}changes`))[1];
    const reader = await openTab(storage);
    const writer = await openTab(redisStorage(deaf(await redis.connect()), { prefix }));
    await vi.waitFor(async () => expect(await listeners()).toBe(1), patience);
    await redis.command('CLIENT', 'KILL', 'TYPE', 'pubsub');
    for (const id of [1, 2]) {
      writer.items.put({ id });
      await watchedUntil(() => reader.items.has(id));
    }
    await reader.saved.close();
    await vi.waitFor(async () => expect(await listeners()).toBe(0), patience);
  });

  test('a process that fell behind the log reads its rows afresh, and the log stays bounded', async () => {
    const { prefix, storage } = redis.store({ logLength: 3 });
    await seed(storage, numbered(2));
    const behind = await openTab(redisStorage(deaf(await redis.connect()), { prefix }));
    const { items, saved } = await openTab(storage);
    items.delete(1);
    for (let id = 3; id < 12; id++) await (items.put({ id }), saved.flush());
    await behind.saved.refresh();
    expect([behind.items.all(), await redis.command('XLEN', `${prefix}log`)]).toEqual([items.all(), 4]);
  });

  test('a command that gets no answer times out, and its writes land later', async () => {
    const { prefix, storage } = redis.store();
    const { items, saved } = await openTab(redisStorage(await redis.connect(), { prefix, timeout: 200 }));
    await watchedUntil(() => saved.status().state === 'ready');
    await redis.command('CLIENT', 'PAUSE', '100000', 'WRITE');
    items.put({ id: 1 });
    await expect(saved.flush()).rejects.toMatchObject({ code: 'TIMEOUT' });
    await redis.command('CLIENT', 'UNPAUSE');
    await watchedUntil(() => saved.status().pending === 0);
    expect(await storedItems(storage)).toEqual([{ id: 1 }]);
  });

  test('a full server refuses the whole batch, which lands once there is room', async () => {
    const { storage } = redis.store();
    await seed(storage, numbered(1));
    const { items, saved } = await openTab(storage);
    await redis.command('CONFIG', 'SET', 'maxmemory', '1');
    items.replaceAll([{ id: 2 }]);
    await expect(saved.flush()).rejects.toMatchObject({ code: 'QUOTA_EXCEEDED' });
    expect(await storedItems(storage)).toEqual([{ id: 1 }]);
    await redis.command('CONFIG', 'SET', 'maxmemory', '0');
    await saved.flush();
    expect(await storedItems(storage)).toEqual([{ id: 2 }]);
  });
});

describe('with no file', () => {
  const redis = useRedis();

  test('after a restart, every process reports the loss, follows Redis and keeps its unsaved rows', async () => {
    const { storage } = redis.store();
    await seed(storage, numbered(2));
    const [a, b] = [await openTab(storage), await openTab(storage)];
    await redis.crash();
    a.items.put({ id: 3 });
    await redis.start();
    await watchedUntil(() => [a, b].every(({ items }) => items.has(3) && items.size === 1));
    expect(await storedItems(storage)).toEqual([{ id: 3 }]);
    for (const { errors } of [a, b]) expect(codes(errors)).toContain('STORAGE_RESET');
  });

  test('a process that starts while Redis is down works from memory, then joins', async () => {
    const { storage } = redis.store({ timeout: 200 });
    await redis.crash();
    const { items, saved } = await openTab(storage);
    items.put({ id: 1 });
    expect(saved.status().state).toBe('failed');
    await redis.start();
    await watchedUntil(() => saved.status().state === 'ready' && saved.status().pending === 0);
    expect(items.all()).toEqual([{ id: 1 }]);
  });
});
