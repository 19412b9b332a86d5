import { jetstreamManager } from '@nats-io/jetstream';
import { connect, type NatsConnection } from '@nats-io/transport-node';
import { newId } from 'rowdex';
import { type NatsOptions, natsStorage } from 'rowdex/nats';
import { afterAll, beforeAll } from 'vitest';
import { type NatsServer, startNats } from '../../../scripts/nats.js';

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
