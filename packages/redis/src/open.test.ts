import { redisStorage } from 'rowdex/redis';
import { expect, test, vi } from 'vitest';
import { numbered, openTab, seed, startTab, watchedUntil } from '../../persist/test/tab.ts';
import { lossy } from '../test/network.ts';
import { useRedis } from '../test/server.ts';

const redis = useRedis();
const mark = (row: object) => ({ ...row, migrated: true });

test('a migration whose answer was lost does not run again', async () => {
  const { prefix, storage } = redis.store();
  await seed(storage, numbered(1));
  const network = lossy(await redis.connect());
  network.loseAnswer();
  const step = vi.fn(mark);
  const { items, errors } = await openTab(redisStorage(network.client, { prefix }), {
    migrations: { 2: { items: step } },
  });
  await watchedUntil(() => items.get(1)?.migrated === true);
  expect([errors.length, step.mock.calls.length]).toEqual([1, 1]);
});

test("a process that waits for another's migration is loading", async () => {
  const { prefix, storage } = redis.store();
  await seed(storage, numbered(1));
  await redis.command('SET', `${prefix}migrating`, 'another');
  const { items, saved, errors } = startTab(storage, { migrations: { 2: { items: mark } } });
  await new Promise(resolve => setTimeout(resolve, 300));
  expect([saved.status().state, items.size]).toEqual(['loading', 0]);
  await redis.command('DEL', `${prefix}migrating`);
  await saved.ready;
  expect([items.get(1)?.migrated, saved.status().error, errors]).toEqual([true, undefined, []]);
});

test('a migration whose process crashed is taken over after the timeout', async () => {
  const { prefix, storage } = redis.store({ timeout: 500 });
  await seed(redis.store({ prefix }).storage, numbered(1));
  await redis.command('SET', `${prefix}migrating`, 'another');
  const { items } = startTab(storage, { migrations: { 2: { items: mark } } });
  await watchedUntil(() => items.get(1)?.migrated === true);
  expect(await redis.command('EXISTS', `${prefix}migrating`)).toBe(0);
});
