import { createTrigger, isWatching } from 'rowdex';

/** What a cache has done since it was made or its statistics were reset, and what it holds now. */
export interface CacheStats {
  /** Reads and loads answered from memory, remembered absences included. */
  readonly hits: number;
  readonly misses: number;
  /** `hits / (hits + misses)`, or 0 before the first read. */
  readonly hitRatio: number;
  /** Misses that storage answered. */
  readonly storageHits: number;
  /** Requests made to a loader. A batch is one. */
  readonly loads: number;
  readonly loadErrors: number;
  readonly evictions: number;
  readonly expirations: number;
  /** Rows in memory. */
  readonly rows: number;
  /** Their size, by `sizeOf`. */
  readonly bytes: number;
}

const zero = { hits: 0, misses: 0, storageHits: 0, loads: 0, loadErrors: 0, evictions: 0, expirations: 0 };

export interface Counters {
  lookup(hit: boolean): void;
  add(counter: keyof typeof zero, amount?: number): void;
  /** Wakes watchers after what the cache holds has changed. */
  changed(): void;
  read(held: () => { rows: number; bytes: number }): CacheStats;
  reset(): void;
  /** Starts a new generation. */
  invalidated(): void;
  generation(): number;
}

export function createCounters(): Counters {
  const counts = { ...zero };
  const trigger = createTrigger();
  const invalidation = createTrigger();
  let generation = 0;

  function changed(): void {
    // A watcher that reads both the statistics and a row would wake itself for ever.
    if (!isWatching()) trigger.notify();
  }

  return {
    changed,
    lookup(hit) {
      if (hit) counts.hits++;
      else counts.misses++;
      changed();
    },
    add(counter, amount = 1) {
      counts[counter] += amount;
      changed();
    },
    read: held =>
      trigger.read(() => ({
        ...counts,
        hitRatio: counts.hits / (counts.hits + counts.misses || 1),
        ...held(),
      })),
    generation: () => invalidation.read(() => generation),
    invalidated() {
      generation++;
      invalidation.notify();
    },
    reset() {
      Object.assign(counts, zero);
      changed();
    },
  };
}
