import { redisStorage } from 'rowdex/redis';
import { expect, onTestFinished, test, vi } from 'vitest';
import { numbered, openTab, seed, watchedUntil } from '../../persist/test/tab.ts';
import { deaf, routed } from '../test/network.ts';
import { useRedis } from '../test/server.ts';

const redis = useRedis();
const HOUR = 3_600_000;
const keysOf = async (prefix: string) => (await redis.command<string[]>('KEYS', `${prefix}*`)).sort();

/** Leaves these rows of `items` as they are an hour later, without waiting. With `isGone` false, they outlive that. */
function age(prefix: string, from: number, to: number, isGone = true) {
  const script = `for id = ${from}, ${to} do
    if ${isGone} then redis.call('DEL', ARGV[1] .. 'row:"items":' .. id) end
    redis.call('ZADD', ARGV[1] .. 'expiries', id, '"items"\\n' .. id)
  end`;
  return redis.command('EVAL', script, '0', prefix);
}

async function openWith(count: number) {
  const { prefix } = redis.store();
  const storage = redisStorage(deaf(await redis.connect()), { prefix, ttl: HOUR, timeout: 100_000 });
  const tab = await openTab(storage);
  tab.items.putMany(numbered(count));
  await tab.saved.flush();
  return { prefix, storage, ...tab };
}

test('one catch-up drops every expired row, however many there are', async () => {
  const { prefix, items, saved } = await openWith(4500);
  await age(prefix, 1, 4500);
  await saved.refresh();
  expect([items.size, await keysOf(prefix)]).toEqual([0, [`${prefix}log`, `${prefix}meta`]]);
});

test('rows that outlive their time hide none that have expired', async () => {
  const { prefix, items, saved } = await openWith(2001);
  await age(prefix, 1, 2000, false);
  await age(prefix, 2001, 2001);
  await saved.refresh();
  expect([items.size, await redis.command('ZCARD', `${prefix}expiries`)]).toEqual([2000, 2000]);
});

test('an edit of a row that has expired leaves nothing of it', async () => {
  const { prefix, items, saved } = await openWith(1);
  await age(prefix, 1, 1);
  items.update(1, { edited: true });
  await saved.flush();
  await saved.refresh();
  expect([items.size, await keysOf(prefix)]).toEqual([0, [`${prefix}log`, `${prefix}meta`]]);
});

test('expired rows take no place among the recent ones', async () => {
  const { prefix, storage, saved } = await openWith(4);
  await saved.close();
  await age(prefix, 3, 4);
  const { items } = await openTab(storage, { warmup: { items: { recent: 2 } } });
  expect(items.keys()).toEqual([1, 2]);
});

test('expired rows go at maxmemory too', async () => {
  const { prefix, items, saved } = await openWith(2);
  await age(prefix, 1, 1);
  await redis.command('CONFIG', 'SET', 'maxmemory', '1');
  onTestFinished(async () => void (await redis.command('CONFIG', 'SET', 'maxmemory', '0')));
  await saved.refresh();
  expect(items.keys()).toEqual([2]);
});

test('an idle process reads the log when a row is due, and otherwise rarely', async () => {
  const { prefix, storage } = redis.store({ ttl: 20_000 });
  await seed(storage, numbered(1));
  const sent = vi.fn((_: string, send: () => Promise<unknown>) => send());
  const client = routed(await redis.connect(), sent);
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const { items } = await openTab(redisStorage(client, { prefix, timeout: Infinity }));
  await age(prefix, 1, 1);
  sent.mockClear();
  await vi.advanceTimersByTimeAsync(2000);
  expect(sent).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(18_100);
  await watchedUntil(() => items.size === 0);
});
