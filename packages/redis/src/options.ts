import { checkOptions, decodeValue, encodeValueAsync, RowdexError } from 'rowdex';

/** What is used of a client from the `redis` package's `createClient`. */
export interface RedisClient {
  sendCommand(args: string[], options?: { abortSignal?: AbortSignal }): Promise<unknown>;
  duplicate(): {
    on(event: 'error' | 'ready', listener: () => void): unknown;
    connect(): Promise<unknown>;
    subscribe(channel: string, listener: (message: string) => void): Promise<unknown>;
    unref(): void;
    destroy(): void;
    readonly isOpen: boolean;
  };
}

/** Turns the value of one top-level field into text, and back. */
export interface Serializer {
  encode(value: unknown): string | Promise<string>;
  decode(text: string): unknown;
}

/** The settings of `redisStorage`. Durations are in milliseconds. */
export interface RedisOptions {
  /** Starts every key and the channel. Processes with the same prefix share a store. Default: `'rowdex:'`. */
  prefix?: string;
  /** How long Redis keeps a row after its last write, unless a cache gave it a deadline. Default: for ever. */
  ttl?: number | ((row: object, collection: string) => number | undefined);
  /** Default: JSON that keeps every type a row can hold. */
  serializer?: Serializer;
  /** How long one command may take. Default: 10,000. */
  timeout?: number;
  /** The largest row, in bytes once serialized. Default: 8 MiB. */
  maxRowBytes?: number;
  /** Whether a larger row fails its batch (the default), or is reported and left out of storage. */
  oversized?: 'fail' | 'drop';
  /** How many batches a process may fall behind before it must read its rows afresh. Default: 1,000. */
  logLength?: number;
}

export type Settings = Required<RedisOptions>;

const defaults: Settings = {
  prefix: 'rowdex:',
  ttl: Infinity,
  serializer: {
    encode: async value => JSON.stringify(await encodeValueAsync(value)),
    decode: text => decodeValue(JSON.parse(text)),
  },
  timeout: 10_000,
  maxRowBytes: 8 * 2 ** 20,
  oversized: 'fail',
  logLength: 1000,
};

export const isPositive = (value: unknown): value is number => typeof value === 'number' && value > 0;

export function demand(holds: boolean, name: string, expected: string): void {
  if (!holds) throw new RowdexError('INVALID_OPTION', `The ${name} of redisStorage must be ${expected}.`);
}

export function resolveOptions(client: RedisClient, options: RedisOptions): Settings {
  const isClient = typeof client?.sendCommand === 'function' && typeof client.duplicate === 'function';
  demand(isClient && !('masters' in client), 'client', 'the result of createClient() from the redis package');
  checkOptions('redisStorage', options, Object.keys(defaults));
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const settings: Settings = { ...defaults, ...Object.fromEntries(given) };
  const { prefix, ttl, serializer, timeout, maxRowBytes, oversized, logLength } = settings;
  const isSerializer = typeof serializer?.encode === 'function' && typeof serializer.decode === 'function';
  demand(typeof prefix === 'string', 'prefix', 'a string');
  demand(isPositive(ttl) || typeof ttl === 'function', 'ttl', 'milliseconds above 0, or a function');
  demand(isSerializer, 'serializer', 'an object with encode and decode');
  demand(isPositive(timeout), 'timeout', 'milliseconds above 0');
  demand(isPositive(maxRowBytes), 'maxRowBytes', 'a number above 0');
  demand(oversized === 'fail' || oversized === 'drop', 'oversized option', "'fail' or 'drop'");
  demand(isPositive(logLength) && Number.isSafeInteger(logLength), 'logLength', 'a whole number above 0');
  return settings;
}
