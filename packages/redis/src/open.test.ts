import type { Db } from 'rowdex';
import { redisStorage } from 'rowdex/redis';
import { expect, onTestFinished, test, vi } from 'vitest';
import { numbered, openTab, seed, startTab, storedItems, watchedUntil } from '../../persist/test/tab.ts';
import { lossy } from '../test/network.ts';
import { useRedis } from '../test/server.ts';

const redis = useRedis();
const inbox = () => ({ items: [{ id: 1, name: 'Inbox' }] });
const addNote = (stored: Db) => stored.collection('items').insert({ id: 'note' });

test('processes with clients of their own store one seed, and a running one hears of it', async () => {
  const { prefix, storage } = redis.store();
  const running = await openTab(storage);
  const clients = await Promise.all(numbered(5).map(() => redis.connect()));
  const tabs = await Promise.all(
    clients.map((client, id) =>
      openTab(redisStorage(client, { prefix }), { seed: () => ({ items: [{ id }] }) }),
    ),
  );
  await watchedUntil(() => running.items.size > 0);
  expect(await storedItems(storage)).toHaveLength(1);
  for (const { items } of tabs) expect(items.all()).toEqual(running.items.all());
});

test('a seed whose answer was lost does not come back after its rows are deleted', async () => {
  const { prefix, storage } = redis.store();
  const network = lossy(await redis.connect());
  network.loseAnswer(async () => {
    const { items, saved } = await openTab(storage);
    items.delete(1);
    await saved.flush();
  });
  const { items, saved, errors } = await openTab(redisStorage(network.client, { prefix }), { seed: inbox });
  await watchedUntil(() => saved.status().state === 'ready');
  expect([errors.length, items.all(), await storedItems(storage)]).toEqual([1, [], []]);
});

test('deletes that found nothing do not keep a seed out', async () => {
  const { storage } = redis.store();
  const { items, notes, saved } = await openTab(storage);
  items.delete(1);
  notes.clear();
  await saved.close();
  expect(await storedItems(storage, { seed: inbox })).toEqual(inbox().items);
});

test('a seed that finds no room is stored once there is some', async () => {
  const { storage } = redis.store();
  await storedItems(storage);
  const lift = async () => void (await redis.command('CONFIG', 'SET', 'maxmemory', '0'));
  onTestFinished(lift);
  await redis.command('CONFIG', 'SET', 'maxmemory', '1');
  const { items, saved } = await openTab(storage, { seed: inbox });
  expect([saved.status().error?.code, items.size]).toEqual(['QUOTA_EXCEEDED', 0]);
  await lift();
  await watchedUntil(() => items.size === 1);
});

test('a seed is stored although Redis was emptied while it was made', async () => {
  const { storage } = redis.store();
  const give = vi.fn(async () => inbox()).mockImplementationOnce(() => redis.command('FLUSHALL').then(inbox));
  expect(await storedItems(storage, { seed: give })).toEqual(inbox().items);
});

test('a migration whose answer was lost does not run again', async () => {
  const { prefix, storage } = redis.store();
  await seed(storage, numbered(1));
  const network = lossy(await redis.connect());
  network.loseAnswer();
  const step = vi.fn(addNote);
  const { items, errors } = await openTab(redisStorage(network.client, { prefix }), {
    migrations: { 2: step },
  });
  await watchedUntil(() => items.size === 2);
  expect([errors.length, step.mock.calls.length]).toEqual([1, 1]);
});

test("a process that waits for another's migration is loading, and says why", async () => {
  const { prefix, storage } = redis.store();
  await seed(storage, numbered(1));
  await redis.command('SET', `${prefix}migrating`, 'another');
  const { items, saved, errors } = startTab(storage, { migrations: { 2: addNote } });
  await watchedUntil(() => !!saved.status().error);
  expect(saved.status()).toMatchObject({ state: 'loading', error: { code: 'STORAGE_BUSY' } });
  await redis.command('DEL', `${prefix}migrating`);
  await saved.ready;
  expect([items.size, saved.status().error, errors]).toEqual([2, undefined, []]);
});

test('a migration whose process crashed is taken over after the timeout', async () => {
  const { prefix, storage } = redis.store({ timeout: 500 });
  await seed(redis.store({ prefix }).storage, numbered(1));
  await redis.command('SET', `${prefix}migrating`, 'another');
  const { items } = startTab(storage, { migrations: { 2: addNote } });
  await watchedUntil(() => items.size === 2);
  expect(await redis.command('EXISTS', `${prefix}migrating`)).toBe(0);
});
