import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import type { NatsConnection } from '@nats-io/nats-core';
import { onTestFinished } from 'vitest';
import { connectTo } from './server.ts';

/** What `route` does with a request: pass it on with `send`, fail it, or hold it. */
export type Route = (
  request: { subject: string; text: string },
  send: () => Promise<unknown>,
) => Promise<unknown>;

/**
 * The connection with its requests passing through `route`. It neither hears hints nor sends them. Its requests are
 * patient, so a short `timeout` shortens only the holds.
 */
export function routed(connection: NatsConnection, route: Route = (_, send) => send()): NatsConnection {
  const overrides: Partial<NatsConnection> = {
    request(subject, data = '', options) {
      const text = typeof data === 'string' ? data : new TextDecoder().decode(data);
      return route({ subject, text }, () =>
        connection.request(subject, data, { ...options, timeout: 100_000 }),
      ) as never;
    },
    subscribe: () => connection.subscribe('nothing'),
    publish() {},
  };
  return Object.setPrototypeOf(overrides, connection);
}

/** A client that reaches the server through a proxy on loopback, which can drop the link at a chosen moment. */
export async function throughProxy(url: string) {
  const sockets = new Set<Socket>();
  let plan: { text: string; lost: () => void } | undefined;

  const proxy = createServer(client => {
    const server = connect(Number(new URL(url).port), '127.0.0.1');
    let lost: (() => void) | undefined;
    for (const socket of [client, server]) {
      sockets.add(socket.setNoDelay());
      socket.on('error', () => {}).on('close', () => (client.destroy(), server.destroy()));
    }
    client.on('data', chunk => {
      if (plan && chunk.includes(plan.text)) [lost, plan] = [plan.lost, undefined];
      server.write(chunk);
    });
    server.on('data', chunk => {
      if (!lost) client.write(chunk);
      else if (chunk.includes('"seq":')) {
        client.destroy();
        lost();
      }
    });
  }).listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  const connection = await connectTo(`nats://127.0.0.1:${(proxy.address() as AddressInfo).port}`);
  onTestFinished(async () => {
    await connection.close();
    for (const socket of sockets) socket.destroy();
    proxy.close();
  });

  return {
    connection,
    /** Resolves once the server has acknowledged a message with this text, and the link has dropped instead. */
    loseAnswerTo: (text: string) => new Promise<void>(lost => (plan = { text, lost })),
  };
}
