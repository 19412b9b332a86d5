import type { NatsConnection } from '@nats-io/nats-core';
import { checkOptions, RowdexError } from 'rowdex';

/** The settings of `natsStorage`. */
export interface NatsOptions {
  /** The stream, which is made if there is none. Processes with the same one share a store. Default: `'rowdex'`. */
  stream?: string;
  /** How many servers of a cluster keep a new stream, from 1 to 5. Default: 1. */
  replicas?: number;
  /** How many milliseconds one request may take. Default: 10,000. */
  timeout?: number;
}

export type Settings = Required<NatsOptions>;

export function resolveOptions(connection: NatsConnection, options: NatsOptions): Settings {
  if (typeof options !== 'object' || !options) {
    throw new RowdexError(
      'INVALID_OPTION',
      "The options of natsStorage must be an object, such as { stream: 'shop' }.",
    );
  }
  checkOptions('natsStorage', options, ['stream', 'replicas', 'timeout']);
  const { stream = 'rowdex', replicas = 1, timeout = 10_000 } = options;
  const isConnection =
    typeof connection?.request === 'function' && typeof connection.subscribe === 'function';
  const demands = [
    [isConnection, 'connection', 'the awaited result of connect() from a @nats-io client'],
    [
      typeof stream === 'string' && /^[\w-]{1,200}$/.test(stream),
      'stream',
      '1 to 200 letters, digits, _ or -',
    ],
    [[1, 2, 3, 4, 5].includes(replicas), 'replicas', 'a whole number from 1 to 5'],
    [typeof timeout === 'number' && timeout >= 1 && timeout < 2 ** 31, 'timeout', 'from 1 to 2 ** 31 - 1 ms'],
  ] as const;
  for (const [holds, name, expected] of demands) {
    if (!holds) throw new RowdexError('INVALID_OPTION', `The ${name} of natsStorage must be ${expected}.`);
  }
  return { stream, replicas, timeout };
}
