import { isWatching, type Key, valueId } from 'rowdex';
import type { Context } from './context.ts';
import type { Capacity } from './eviction/capacity.ts';
import type { Expiry } from './expiry/expiry.ts';
import type { Notes } from './loading/notes.ts';
import type { Caller } from './loading/requests.ts';

/** Reads of memory that respect deadlines. None of them counts a hit or a miss. */
export interface Reads<Row> {
  /** The row unless it has expired, even while caching is off. */
  live(key: Key): Row | undefined;
  peek(key: Key | null | undefined): Row | undefined;
  /** `peek`, and tells eviction and a sliding lifetime of the use. */
  use(key: Key): Row | undefined;
  isStale(key: Key): boolean;
  /** `peek`, or the row that expired less than `staleIfError` ago. */
  peekOrExpired(key: Key): Row | undefined;
  /** What a failed load answers with under `staleIfError`. With nothing to answer, throws the error. */
  recover<T>(error: unknown, caller: Caller | undefined, fallback: () => T | undefined): T;
}

export function createReads<Row extends object>(
  context: Context<Row>,
  expiry: Expiry<Row>,
  capacity: Capacity<Row>,
  expired: Notes<Row>,
): Reads<Row> {
  const { collection, entries, settings } = context;
  const { db } = collection;
  const { warmup } = expiry;

  function live(key: Key): Row | undefined {
    const row = collection.get(key);
    if (!row || warmup.withholds(key)) return undefined;
    // Entries change only at commit.
    const deadline = db.inTransaction ? expiry.deadlineOf(key) : entries.get(valueId(key))?.timing;
    return !deadline || expiry.isLive(deadline.expiresAt) ? row : undefined;
  }

  const peek: Reads<Row>['peek'] = key => (settings.enabled ? live(key as Key) : undefined);

  function useEntry(key: Key): Row | undefined {
    const entry = entries.get(valueId(key));
    if (entry === undefined || !settings.enabled) return undefined;
    if (entry.timing !== undefined && !expiry.use(entry, entry.timing)) return undefined;
    capacity.use(entry);
    return entry.row;
  }

  return {
    live,
    peek,
    use(key) {
      if (!isWatching() && !db.inTransaction && !warmup.pending) return useEntry(key);
      const row = peek(key);
      if (row) useEntry(key);
      return row;
    },
    isStale(key) {
      if (settings.staleAfter === Infinity) return false;
      return (expiry.deadlineOf(key)?.staleAt ?? Infinity) <= Date.now();
    },
    peekOrExpired: key => (settings.enabled ? (live(key) ?? expired.get(valueId(key))) : undefined),
    recover(error, caller, fallback) {
      const wanted = settings.staleIfError > 0 && !context.closed && !caller?.signal.aborted;
      const answer = wanted ? fallback() : undefined;
      if (answer === undefined) throw error;
      context.report(error);
      return answer;
    },
  };
}
