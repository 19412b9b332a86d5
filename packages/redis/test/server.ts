import { createClient } from 'redis';
import { newId } from 'rowdex';
import { type RedisOptions, redisStorage } from 'rowdex/redis';
import { afterAll, beforeAll } from 'vitest';
import { startRedis } from '../../../scripts/redis.js';

/** A real Redis for the tests of one file. */
export function useRedis(serverOptions?: { durable?: boolean }) {
  let server: Awaited<ReturnType<typeof startRedis>>;
  const clients: { isOpen: boolean; destroy(): void }[] = [];
  let shared: Awaited<ReturnType<typeof connect>>;

  async function connect(
    options: { username?: string; password?: string; socket?: { reconnectStrategy: false } } = {},
  ) {
    const client = createClient({ url: server.url, socket: { reconnectStrategy: 20 }, ...options });
    // Some tests take the server away.
    client.on('error', () => {});
    clients.push(client);
    return client.connect();
  }

  beforeAll(async () => {
    server = await startRedis(serverOptions);
    shared = await connect();
  });
  afterAll(async () => {
    for (const client of clients) if (client.isOpen) client.destroy();
    await server.stop();
  });

  return {
    connect,
    crash: () => server.crash(),
    start: () => server.start(),
    command: <Reply>(...args: string[]) => shared.sendCommand<Reply>(args),
    /** An empty store, under a prefix of its own. */
    store(options: RedisOptions = {}) {
      const { prefix = `${newId()}:` } = options;
      return { prefix, storage: redisStorage(shared, { timeout: 100_000, ...options, prefix }) };
    },
  };
}
