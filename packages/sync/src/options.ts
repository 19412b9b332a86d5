import { checkOptions, isInstance, RowdexError, type Collection, type Db } from 'rowdex';
import type { Persistence } from 'rowdex/persist';

/** The settings of `sync`. Times are in milliseconds. */
export interface SyncOptions {
  /** Where the handler is mounted. */
  readonly url: string | URL;
  /** Collections of the database, keyed by fields. */
  readonly collections: readonly Pick<Collection<object>, 'name' | 'db' | 'keyFields'>[];
  /** What `persist` returned, if the database is saved. */
  readonly storage?: Persistence;
  /** By collection name, the fields whose edits travel as differences, so that two offline `+1` make `+2`. */
  readonly counters?: Readonly<Record<string, readonly string[]>>;
  /** Called for every request. */
  readonly headers?: HeadersInit | (() => HeadersInit | Promise<HeadersInit>);
  /** Replaces the global `fetch`. */
  readonly fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** The id by which the server knows the signed-in user. With it, a change of user is noticed offline too. */
  readonly user?: string;
  /** Tells apart several links of one database. `'sync'` by default. */
  readonly name?: string;
  /** With `false` the link only polls. */
  readonly stream?: boolean;
  /** The time between pulls while there is no stream. 5,000 by default. */
  readonly pollInterval?: number;
  /** The wait after this many failures in a row. By default it doubles from 500 to 30,000, with jitter. */
  readonly retryDelay?: (failures: number) => number;
  /** How long a request may take; each failure in a row adds as much again. 30,000 by default. */
  readonly timeout?: number;
  /** How long the sending tab may fail to answer before another replaces it. 2,000 by default. */
  readonly takeoverAfter?: number;
}

const DEFAULTS = {
  name: 'sync',
  stream: true,
  pollInterval: 5000,
  timeout: 30_000,
  takeoverAfter: 2000,
  retryDelay: (failures: number) => Math.min(250 * 2 ** failures, 30_000) * (1 - Math.random() / 2),
  fetch: (url: string, init: RequestInit) => fetch(url, init),
};
const KNOWN = ['url', 'collections', 'storage', 'counters', 'headers', 'user', ...Object.keys(DEFAULTS)];
const A_DAY = 86_400_000;

export type Settings = Omit<SyncOptions, 'collections'> &
  typeof DEFAULTS & { collections: ReadonlyMap<string, Collection<object>> };

export function invalidOption(message: string): RowdexError {
  return new RowdexError('INVALID_OPTION', message);
}

function readCollections(db: Db, listed: SyncOptions['collections']): Settings['collections'] {
  if (!Array.isArray(listed) || listed.length === 0)
    throw invalidOption('sync needs `collections`. List at least one.');
  for (const collection of listed as SyncOptions['collections']) {
    if (collection?.db !== db)
      throw invalidOption('Every synced collection must belong to the database given to sync.');
    if (!collection.keyFields || collection.keyFields.some(field => field.includes('.'))) {
      throw invalidOption(
        `${collection.name} cannot be synced. Key it by the fields of its table's primary key.`,
      );
    }
  }
  return new Map(listed.map((collection: Collection<object>) => [collection.name, collection]));
}

export function readOptions(db: Db, options: SyncOptions): Settings {
  checkOptions('sync', options ?? {}, KNOWN);
  const given = Object.entries(options ?? {}).filter(([, value]) => value !== undefined);
  const settings = { ...DEFAULTS, ...Object.fromEntries(given) } as SyncOptions & typeof DEFAULTS;
  const { url, user, storage } = settings;
  if (!isInstance(url, URL) && (typeof url !== 'string' || !url))
    throw invalidOption("sync needs the handler's `url`.");
  if (user !== undefined && (typeof user !== 'string' || !user)) {
    throw invalidOption('`user` must be the id that the server knows, as a string.');
  }
  if (storage !== undefined && typeof storage?.loaded !== 'function') {
    throw invalidOption('`storage` must be what persist() returned.');
  }
  for (const name of ['fetch', 'retryDelay'] as const) {
    if (typeof settings[name] !== 'function') throw invalidOption(`\`${name}\` must be a function.`);
  }
  for (const name of ['pollInterval', 'timeout', 'takeoverAfter'] as const) {
    if (typeof settings[name] === 'number' && settings[name] > 0 && settings[name] <= A_DAY) continue;
    throw invalidOption(`${name} is ${String(settings[name])}. Give milliseconds, above 0 and up to a day.`);
  }
  const collections = readCollections(db, settings.collections);
  for (const [name, fields] of Object.entries(settings.counters ?? {})) {
    const keyFields = collections.get(name)?.keyFields;
    if (
      keyFields &&
      Array.isArray(fields) &&
      fields.every(field => typeof field === 'string' && !keyFields.includes(field))
    )
      continue;
    throw invalidOption(
      `counters.${name} is unusable. Name a synced collection, and list fields outside its key.`,
    );
  }
  return { ...settings, collections };
}
