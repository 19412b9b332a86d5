import { type Collection, type Key, reportError, RowdexError } from 'rowdex';
import type { Linked } from './eviction/queue.ts';
import type { Timing } from './expiry/lifetime.ts';
import { createSchedule, type Schedule } from './expiry/schedule.ts';
import { createFeed, type Feed } from './feed.ts';
import { type CacheOptions, resolveOptions, type Settings } from './options.ts';
import { type Counters, createCounters } from './stats.ts';

/** A committed row in memory, with all that a hit touches, so that a hit is one lookup. */
export interface Entry<Row> {
  readonly id: unknown;
  readonly key: Key;
  row: Row;
  timing: Timing | undefined;
  /**
   * The second of the cache's life before which a use need not look at `timing`. A small integer lies in the
   * entry itself, and sparing the two further memory reads made a hit with a deadline a third faster.
   */
  safeUntil: number;
  slot: unknown;
  /** Its place among the rows that the eviction policy has yet to hear of, or -1. */
  arrival: number;
  departure: Departure | undefined;
  bytes: number;
}

/** A row's place among those that were chosen for eviction, and go once they are saved. */
export interface Departure extends Linked<Departure> {
  readonly key: Key;
  readonly limit: 'rows' | 'bytes';
}

/** What the parts of one cache share. */
export interface Context<Row extends object> {
  /** "The cache of users", for messages. */
  readonly name: string;
  readonly collection: Collection<Row>;
  readonly settings: Settings<Row>;
  /** By `valueId` of the key. */
  readonly entries: Map<unknown, Entry<Row>>;
  readonly feed: Feed<Row>;
  readonly schedule: Schedule;
  readonly counters: Counters;
  readonly cleanups: (() => void)[];
  closed: boolean;
  /** Hands a failure that has no caller to `onError`. */
  report(error: unknown): void;
}

export function createContext<Row extends object>(
  collection: Collection<Row>,
  options: CacheOptions<Row>,
): Context<Row> {
  const name = `The cache of ${collection.name}`;
  const settings = resolveOptions(name, options);
  const feed = createFeed(collection);
  const schedule = createSchedule();
  const reported = new WeakSet<object>();
  const context: Context<Row> = {
    name,
    collection,
    settings,
    entries: new Map(),
    feed,
    schedule,
    counters: createCounters(),
    cleanups: [feed.stop, schedule.stop],
    closed: false,
    report(error) {
      // One failed request is a failure of every key in it.
      if (context.closed || reported.has(Object(error))) return;
      reported.add(Object(error));
      try {
        settings.onError?.(error);
      } catch (thrown) {
        reportError(thrown);
      }
    },
  };
  return context;
}

export function closedError({ name }: { name: string }): RowdexError {
  return new RowdexError('CLOSED', `${name} was disposed. Call cache() again for a new one.`);
}

export function checkOpen(context: { name: string; closed: boolean }): void {
  if (context.closed) throw closedError(context);
}

const isKeyPart = (part: unknown): boolean =>
  typeof part === 'string' || (typeof part === 'number' && !Number.isNaN(part));

export function checkKey({ name }: { name: string }, key: unknown): void {
  if (Array.isArray(key) ? key.every(isKeyPart) : isKeyPart(key)) return;
  throw new RowdexError(
    'INVALID_KEY',
    `${name} got ${String(key)} as a key. Pass a string, a number other than NaN, or an array of those.`,
  );
}
