import { jetstreamManager } from '@nats-io/jetstream';
import { connect, type NatsConnection } from '@nats-io/transport-node';
import { newId } from 'rowdex';
import { type NatsOptions, natsStorage } from 'rowdex/nats';
import type { Storage } from 'rowdex/persist';
import { afterAll, beforeAll } from 'vitest';
import { type NatsServer, startNats } from '../../../scripts/nats.js';
import { type Item, numbered, openTab } from '../../persist/test/tab.ts';

/** A connection that outlasts any outage. */
export const connectTo = (...servers: string[]): Promise<NatsConnection> =>
  connect({
    servers,
    maxReconnectAttempts: -1,
    reconnectTimeWait: 20,
    reconnectJitter: 10,
    ignoreClusterUpdates: true,
  });

/** A real NATS for the tests of one file, with these further lines of configuration. */
export function useNats(config = '') {
  let server: NatsServer;
  let shared: NatsConnection;
  const connections: NatsConnection[] = [];

  async function open(url = server.url): Promise<NatsConnection> {
    const connection = await connectTo(url);
    connections.push(connection);
    return connection;
  }

  beforeAll(async () => {
    server = await startNats(`jetstream { store_dir: $STORE }\n${config}`);
    shared = await open();
  });
  afterAll(async () => {
    await Promise.all(connections.map(connection => connection.close()));
    await server.stop();
  });

  const streams = async () => (await jetstreamManager(shared)).streams;
  return {
    connect: open,
    server: () => server,
    shared: () => shared,
    streams,
    state: async (stream: string) => (await (await streams()).info(stream)).state,
    /** An empty store, in a stream of its own. */
    store(options: NatsOptions = {}) {
      const { stream = newId() } = options;
      return { stream, storage: natsStorage(shared, { timeout: 100_000, ...options, stream }) };
    },
  };
}

/** Rows that weigh this many bytes each. */
export const heavy = (count: number, bytes: number, fields: object = {}): Item[] =>
  numbered(count, { text: 'x'.repeat(bytes), ...fields });

/** Makes a process compact the store, by writing a heavy note and deleting it. */
export async function compact(storage: Storage): Promise<void> {
  const { notes, saved } = await openTab(storage, { warmup: { items: 'lazy' } });
  notes.putMany(heavy(1, 600_000));
  await saved.flush();
  notes.clear();
  await saved.close();
}
