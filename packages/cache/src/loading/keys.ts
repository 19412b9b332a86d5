import { type Change, type Key, RowdexError, untracked, valueId } from 'rowdex';
import type { Persistence } from 'rowdex/persist';
import type { Deadline } from '../expiry/lifetime.ts';
import type { Alarm } from '../expiry/schedule.ts';
import { isEviction, type RowCommit } from '../feed.ts';
import { abortSignal, callback, flag, type Rule, ttl } from '../options.ts';
import type { Parts } from '../parts.ts';
import { createBatcher } from './batcher.ts';
import { checkRows, land } from './landing.ts';
import { type Caller, listed } from './requests.ts';
import type { Loader, LoadOptions } from './types.ts';

export const loadRules: Record<keyof LoadOptions<object>, Rule> = {
  signal: abortSignal,
  load: callback,
  ttl,
  refresh: flag,
};

/** Loads rows by key: from memory, then storage, then the loader. */
export interface KeyLoading<Row> {
  /** Counts a hit or a miss. */
  load(key: Key, options: LoadOptions<Row>, caller?: Caller): Row | undefined | Promise<Row | undefined>;
  /** Loads a row that memory lacks. With no loader, storage has the last word. */
  fetch(key: Key, options: LoadOptions<Row>, caller?: Caller): Promise<Row | undefined>;
  /** Makes later callers start a request of their own. */
  outdate(id: unknown): void;
}

interface Wanted<Row> {
  readonly key: Key;
  readonly load: Loader<Row>;
  readonly ttl?: LoadOptions<Row>['ttl'];
  /** The ticket of a load that was overtaken while it read storage. */
  readonly overtaken?: number | undefined;
}

export function noLoader({ name }: { name: string }, where: string): RowdexError {
  return new RowdexError(
    'INVALID_OPTION',
    `${name} has no loader. Pass one to ${where}, or to this call as \`load\`.`,
  );
}

function isAway(storage: Persistence): boolean {
  const { state, error } = untracked(storage.status);
  return state === 'failed' && (error?.code === 'TIMEOUT' || error?.code === 'STORAGE_UNAVAILABLE');
}

export function createKeyLoading<Row extends object>(parts: Parts<Row>): KeyLoading<Row> {
  const { context, reads, capacity, races, missing, expired, unconfirmed } = parts;
  const { collection, counters, feed, schedule, settings } = context;
  const { storage } = settings;

  const fromSource = createBatcher<Row, Wanted<Row>, readonly Row[], Row | undefined>(parts, {
    size: settings.maxBatch,
    loaderOf: ({ load }) => load,
    describe: wanted => `load ${listed(wanted.map(({ key }) => key))}`,
    failed: () => counters.add('loadErrors'),
    fetch(wanted, signal) {
      counters.add('loads');
      // A key that was outdated and asked for again within the tick has two flights.
      const keys = new Map(wanted.map(({ key }) => [valueId(key), key]));
      return wanted[0].load([...keys.values()], signal);
    },
    land(flights, answer) {
      const rows = new Map(checkRows(answer).map(row => [valueId(collection.keyOf(row)), row]));
      const arrivals = flights.map(({ id, item, ticket }) => ({
        ...item,
        row: rows.get(id),
        ticket: item.overtaken ?? ticket,
      }));
      return capacity.hold(() => land(parts, arrivals));
    },
  });

  const fromStorage = createBatcher<Row, Key, (Row | undefined)[], Row | undefined>(parts, {
    size: settings.maxBatch,
    loaderOf: () => storage,
    describe: keys => `read ${listed(keys)} from storage`,
    async fetch(keys) {
      const unpins = keys.map(capacity.pin);
      try {
        await storage?.loaded(parts.expiry.deadlines);
        await storage?.fetch(collection, keys);
        return keys.map(reads.peek);
      } finally {
        capacity.hold(() => unpins.forEach(unpin => unpin()));
      }
    },
    land: (_, rows) => rows,
  });

  function outdate(id: unknown): void {
    fromSource.outdate(id);
    fromStorage.outdate(id);
  }

  function revalidate(key: Key, { load = settings.load, ttl: lifetime }: LoadOptions<Row>): void {
    if (load) fromSource.request(valueId(key), { key, load, ttl: lifetime }).catch(context.report);
  }

  async function readStored(key: Key, options: LoadOptions<Row>, caller?: Caller): Promise<Row | undefined> {
    try {
      const row = await fromStorage.request(valueId(key), key, caller);
      if (row) counters.add('storageHits');
      if (row && reads.isStale(key)) revalidate(key, options);
      return row;
    } catch (error) {
      if (!(options.load ?? settings.load) || caller?.signal.aborted || context.closed) throw error;
      context.report(error);
      return undefined;
    }
  }

  async function fetch(key: Key, options: LoadOptions<Row>, caller?: Caller): Promise<Row | undefined> {
    const id = valueId(key);
    if (!storage || !settings.enabled || options.refresh || fromSource.isLoading(id)) {
      return askSource(key, options, caller);
    }
    // Each miss would otherwise wait out the storage's timeout first.
    if ((options.load ?? settings.load) && isAway(storage)) return askSource(key, options, caller);
    const asked = races.open();
    try {
      const row = await readStored(key, options, caller);
      const news = races.since(id, asked);
      if (news?.known) return news.row;
      return row ?? (await askSource(key, options, caller, news && asked));
    } finally {
      races.close([asked]);
    }
  }

  async function askSource(
    key: Key,
    options: LoadOptions<Row>,
    caller?: Caller,
    overtaken?: number,
  ): Promise<Row | undefined> {
    const id = valueId(key);
    const { load = settings.load } = options;
    if (!load) return undefined;
    try {
      const answer = fromSource.request(id, { key, load, ttl: options.ttl, overtaken }, caller);
      // This answer will not be kept, so later callers need a request of their own.
      if (overtaken !== undefined) fromSource.outdate(id);
      return await answer;
    } catch (error) {
      return reads.recover(error, caller, () => (options.refresh ? undefined : reads.peekOrExpired(key)));
    }
  }

  function keepExpired({ changes, full }: RowCommit<Row>): void {
    if (settings.staleIfError === 0) return;
    const ended = (full.changes.get(parts.expiry.deadlines.name) ?? []) as readonly Change<Deadline>[];
    const endedAt = new Map(ended.map(({ key, before }) => [valueId(key), before?.expiresAt]));
    const now = Date.now();
    for (const { key, before } of changes) {
      const id = valueId(key);
      if (before) expired.set(id, before, (endedAt.get(id) ?? now) + settings.staleIfError - now);
    }
  }

  feed.after(commit => {
    const { reason, changes, cleared } = commit;
    if (isEviction(reason)) return;
    if (reason === 'ttl') return keepExpired(commit);
    if (cleared) expired.clear();
    for (const key of [...changes.map(change => change.key), ...commit.absent]) {
      const id = valueId(key);
      missing.delete(id);
      expired.delete(id);
      if (reason !== 'load' && reason !== 'storage') outdate(id);
    }
  });

  const refresh: Alarm = {
    at: 0,
    position: -1,
    ring() {
      schedule.set(refresh, Date.now() + settings.refreshEvery);
      if (settings.enabled) for (const { key } of context.entries.values()) revalidate(key, {});
    },
  };
  schedule.set(refresh, Date.now() + settings.refreshEvery);

  return {
    fetch,
    outdate,
    load(key, options, caller) {
      const id = valueId(key);
      const row = options.refresh || parts.expiry.warmup.isUnverified(key) ? undefined : reads.use(key);
      const absent =
        !row && !options.refresh && settings.enabled && (missing.get(id) ?? unconfirmed.hides(id));
      counters.lookup(Boolean(row ?? absent));
      if (row && reads.isStale(key)) revalidate(key, options);
      if (row ?? absent) return row;
      if (options.load ?? settings.load ?? storage) return fetch(key, options, caller);
      throw noLoader(context, 'cache()');
    },
  };
}
