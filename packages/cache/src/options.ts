import { checkOptions as checkNames, isInstance, type Key, RowdexError } from 'rowdex';
import type { Persistence } from 'rowdex/persist';
import type { Eviction } from './eviction/policy.ts';
import type { Ttl } from './expiry/lifetime.ts';
import type { Loader } from './loading/types.ts';

/** The options that `configure` can change. */
export interface LiveOptions {
  /** The most rows to keep in memory. Default: no limit. */
  maxRows?: number;
  /** The most bytes to keep in memory, by `sizeOf`. Default: no limit. */
  maxBytes?: number;
  /** While false, every read misses and nothing that is loaded is kept. */
  enabled?: boolean;
}

/** The policy of a cache. Durations are in milliseconds. */
export interface CacheOptions<Row extends object, K extends Key = Key> extends LiveOptions {
  /** How long a row lives. Default: `'never'`. */
  ttl?: Ttl<Row>;
  /** Whether each use restarts a row's lifetime. */
  sliding?: boolean;
  /** Shortens each lifetime by a random share of up to this much, from 0 to 1. */
  jitter?: number;
  /** After this long, a load answers at once from memory and refreshes in the background. */
  staleAfter?: number;
  /** For this long after expiry, a load that fails answers with the expired data. */
  staleIfError?: number;
  /** How long an absent row or an empty result is remembered. Default: 0. */
  missingTtl?: number;
  /** How long a query result or a loaded group lives. Default: `ttl`, if that is a number. */
  queryTtl?: number;
  /** Reloads the rows in memory this often. */
  refreshEvery?: number;
  /** Default: `'s3-fifo'`. */
  eviction?: Eviction;
  /** A row's size in bytes. Default: an estimate of its heap use. */
  sizeOf?: (row: Row) => number;
  /** The most query results to keep. Default: 1,000. */
  maxQueries?: number;
  load?: Loader<Row, K>;
  /** The most keys or values in one request. Default: 100. */
  maxBatch?: number;
  /** How long one request may take. Default: no limit. */
  timeout?: number;
  /** Whether each write forgets every query result. */
  invalidateOnWrite?: boolean;
  /** The database's `persist()`, as a tier between memory and `load`. */
  storage?: Persistence;
  /** Hears of failures that reach no caller, such as a background refresh. */
  onError?: (error: unknown) => void;
}

type Optional = 'sizeOf' | 'load' | 'storage' | 'onError';

/** The options with their defaults. */
export type Settings<Row extends object> = Required<Omit<CacheOptions<Row>, Optional>> &
  Pick<CacheOptions<Row>, Optional>;

/** What a valid value is, in words and as a test. */
export type Rule = readonly [expected: string, test: (value: unknown) => boolean];

const number = (expected: string, test: (value: number) => boolean): Rule => [
  expected,
  value => typeof value === 'number' && test(value),
];

export const duration: Rule = number('a number of milliseconds, 0 or more', value => value >= 0);
export const share: Rule = number('a number from 0 to 1', value => value >= 0 && value <= 1);
export const flag: Rule = ['true or false', value => typeof value === 'boolean'];
export const callback: Rule = ['a function', value => typeof value === 'function'];
export const list: Rule = ['an array', Array.isArray];
export const object: Rule = ['an object', value => typeof value === 'object' && value !== null];
export const abortSignal: Rule = ['an AbortSignal', value => typeof Object(value).aborted === 'boolean'];
export const ttl: Rule = [
  "milliseconds, a Date, 'never' or a function that returns one of those",
  value =>
    value === 'never' ||
    typeof value === 'function' ||
    duration[1](value) ||
    (isInstance(value, Date) && !Number.isNaN(value.getTime())),
];
const interval = number('a number of milliseconds above 0', value => value > 0);
const count = (least: number): Rule =>
  number(`a whole number, ${least} or more`, value => value >= least && Math.floor(value) === value);

export const liveRules: Record<keyof LiveOptions, Rule> = {
  maxRows: count(0),
  maxBytes: number('a number, 0 or more', value => value >= 0),
  enabled: flag,
};

const rules: Record<keyof CacheOptions<object>, Rule> = {
  ...liveRules,
  ttl,
  sliding: flag,
  jitter: share,
  staleAfter: duration,
  staleIfError: duration,
  missingTtl: duration,
  queryTtl: duration,
  refreshEvery: interval,
  eviction: [
    "'s3-fifo', 'lru', 'lfu', 'fifo' or a function that returns a policy",
    value => typeof value === 'function' || ['s3-fifo', 'lru', 'lfu', 'fifo'].includes(value as string),
  ],
  sizeOf: callback,
  maxQueries: count(0),
  load: callback,
  maxBatch: count(1),
  timeout: interval,
  invalidateOnWrite: flag,
  storage: ['the value that persist() returns', value => typeof Object(value).fetch === 'function'],
  onError: callback,
};

export function checkValue(owner: string, name: string, value: unknown, [expected, test]: Rule): void {
  if (test(value)) return;
  const given = typeof value === 'string' ? `"${value}"` : String(value);
  throw new RowdexError('INVALID_OPTION', `${owner} got ${given} for ${name}. Pass ${expected}.`);
}

/** The options that are set. An unknown name is refused: a misspelt limit must not mean no limit. */
export function checkOptions<Options extends object>(
  owner: string,
  options: Options,
  known: Readonly<Record<string, Rule>>,
): Options {
  checkValue(owner, 'its options', options, object);
  checkNames(owner, options, Object.keys(known));
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) checkValue(owner, name, value, known[name]!);
  return Object.fromEntries(given) as Options;
}

export function resolveOptions<Row extends object>(owner: string, options: CacheOptions<Row>): Settings<Row> {
  const given = checkOptions(owner, options, rules);
  if (given.refreshEvery !== undefined)
    checkValue(owner, 'load, which refreshEvery needs', given.load, callback);
  return {
    maxRows: Infinity,
    maxBytes: Infinity,
    enabled: true,
    ttl: 'never',
    sliding: false,
    jitter: 0,
    staleAfter: Infinity,
    staleIfError: 0,
    missingTtl: 0,
    queryTtl: typeof given.ttl === 'number' ? given.ttl : Infinity,
    refreshEvery: Infinity,
    eviction: 's3-fifo',
    maxQueries: 1000,
    maxBatch: 100,
    timeout: Infinity,
    invalidateOnWrite: false,
    ...given,
  };
}
