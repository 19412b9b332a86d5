import { newId } from 'rowdex';
import { redisStorage } from 'rowdex/redis';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openTab, seed, watchedUntil } from '../../persist/test/tab.ts';
import { useRedis } from '../test/server.ts';

const redis = useRedis();
const patience = { timeout: 100_000, interval: 20 };

const listeners = (prefix: string, count: number) =>
  vi.waitFor(async () => {
    const [, found] = await redis.command<[string, number]>('PUBSUB', 'NUMSUB', `${prefix}changes`);
    expect(found).toBe(count);
  }, patience);

/** A process whose Redis user has every key and command, and then these rules. */
async function openAs(...rules: string[]) {
  const { prefix, storage } = redis.store();
  // Making the store is announced too.
  await seed(storage, []);
  const username = newId();
  const allow = (...more: string[]) => redis.command('ACL', 'SETUSER', username, ...more);
  await allow('on', '>test', '~*', '+@all', 'resetchannels', ...rules);
  const client = await redis.connect({ username, password: 'test' });
  return { prefix, storage, allow, ...(await openTab(redisStorage(client, { prefix }))) };
}

const refusal = (action: string) => ({
  code: 'CHANNEL_REFUSED',
  message: expect.stringContaining(`process ${action} to`),
});

test('a refused subscription is reported once, and the process polls until it is allowed', async () => {
  const { prefix, storage, allow, items, saved, errors } = await openAs();
  await watchedUntil(() => !!saved.status().error);
  for (const id of [1, 2]) {
    await seed(storage, [{ id }]);
    // Sooner than the usual poll.
    await vi.waitFor(() => expect(items.has(id)).toBe(true), { timeout: 25_000 });
  }
  expect([saved.status().state, errors]).toMatchObject(['ready', [refusal('subscribe')]]);
  expect(errors[0]!.message).toContain(`&${prefix}changes`);
  await allow(`&${prefix}changes`);
  await listeners(prefix, 1);
});

test('a refused announcement is reported once, and fails no write', async () => {
  const { items, saved, errors } = await openAs('allchannels', '-publish');
  for (const id of [1, 2]) await (items.put({ id }), saved.flush());
  expect([saved.status().state, errors]).toMatchObject(['ready', [refusal('publish')]]);
});

test('a channel that is taken away is reported, and used again once it is back', async () => {
  const { prefix, allow, saved, errors } = await openAs('allchannels');
  await listeners(prefix, 1);
  await allow('resetchannels');
  await watchedUntil(() => !!saved.status().error);
  expect(errors).toMatchObject([refusal('subscribe')]);
  await allow('allchannels');
  await listeners(prefix, 1);
});

test('a refused second connection is reported', async () => {
  const { prefix } = redis.store();
  const client = await redis.connect();
  await redis.command('CONFIG', 'SET', 'maxclients', '1');
  onTestFinished(async () => void (await redis.command('CONFIG', 'SET', 'maxclients', '1000')));
  const { saved, errors } = await openTab(redisStorage(client, { prefix }));
  await watchedUntil(() => !!saved.status().error);
  expect(errors).toMatchObject([refusal('subscribe')]);
});

test('a client that never reconnects gets its subscription back at the next poll', async () => {
  const { prefix } = redis.store();
  const client = await redis.connect({ socket: { reconnectStrategy: false } });
  const { items, saved } = await openTab(redisStorage(client, { prefix, ttl: 1000 }));
  await listeners(prefix, 1);
  await redis.command('CLIENT', 'KILL', 'TYPE', 'pubsub');
  // A row that is about to expire brings the poll forward.
  items.put({ id: 1 });
  await saved.flush();
  await listeners(prefix, 1);
});
