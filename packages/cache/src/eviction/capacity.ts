import { afterCommit, type Key, reportError, valueId } from 'rowdex';
import type { Context, Departure, Entry } from '../context.ts';
import { checkValue, liveRules } from '../options.ts';
import { estimateBytes } from './estimate-bytes.ts';
import { fifo, lru } from './fifo.ts';
import { lfu } from './lfu.ts';
import type { EvictionPolicy } from './policy.ts';
import { append, createQueue, unlink } from './queue.ts';
import { s3Fifo } from './s3-fifo.ts';
import { createSaveCheck } from './save-check.ts';

/** Keeps the rows in memory within the limits. */
export interface Capacity<Row> {
  use(entry: Entry<Row>): void;
  pin(key: Key): () => void;
  /** Runs `run` with eviction put off until its end, so that it can read back what it stores. */
  hold<T>(run: () => T): T;
  /** Applies the limits once the current commit is over. */
  enforce(): void;
  bytes(): number;
}

const policies = { 's3-fifo': s3Fifo, lru, lfu, fifo };

/**
 * An entry has a slot while the policy knows it. Without one it is new, or the policy chose it while it could
 * not go: pinned, it returns when unpinned; unsaved, it is `leaving`, and goes once it is saved.
 */
export function createCapacity<Row extends object>(context: Context<Row>): Capacity<Row> {
  const { collection, entries, feed, settings } = context;
  const { eviction } = settings;
  const policy: EvictionPolicy = (typeof eviction === 'function' ? eviction : policies[eviction])();
  const isSaved = createSaveCheck(context, enforce);
  const pins = new Map<unknown, number>();
  /** Not a Set, which every put would fill and clear. An entry counts only at the place that it names. */
  let arrivals: Entry<Row>[] = [];
  const oversized = new Set<Entry<Row>>();
  const leaving = createQueue<Departure>();
  let bytes = 0;
  let leavingBytes = 0;
  // Sizing a row costs as much as storing it, so it starts only when someone needs the figure.
  let measuring = false;
  let holds = 0;

  function sizeOf(row: Row): number {
    try {
      const size = (settings.sizeOf ?? estimateBytes)(row);
      checkValue(context.name, 'the result of sizeOf', size, liveRules.maxBytes);
      return Math.min(Math.ceil(size), 2 ** 40);
    } catch (error) {
      reportError(error);
      return estimateBytes(row);
    }
  }

  function resize(entry: Entry<Row>, size: number): void {
    bytes += size - entry.bytes;
    entry.bytes = size;
    if (size > settings.maxBytes) oversized.add(entry);
    else oversized.delete(entry);
  }

  function totalBytes(): number {
    if (!measuring) for (const entry of entries.values()) resize(entry, sizeOf(entry.row));
    measuring = true;
    return bytes;
  }

  function withdraw(entry: Entry<Row>): void {
    if (entry.slot !== undefined) policy.remove(entry.slot);
    entry.slot = undefined;
    entry.arrival = -1;
    if (!entry.departure) return;
    unlink(leaving, entry.departure);
    entry.departure = undefined;
    leavingBytes -= entry.bytes;
  }

  function readmit(entry: Entry<Row>): void {
    withdraw(entry);
    entry.arrival = arrivals.push(entry) - 1;
  }

  function admitArrivals(): void {
    arrivals.forEach((entry, place) => {
      if (entry.arrival !== place) return;
      entry.slot = policy.add(entry.id);
      entry.arrival = -1;
    });
    arrivals = [];
  }

  function dismiss(entry: Entry<Row>, limit: 'rows' | 'bytes'): void {
    withdraw(entry);
    if (pins.size > 0 && pins.has(entry.id)) return;
    entry.departure = append(leaving, { key: entry.key, limit, older: undefined, newer: undefined });
    leavingBytes += entry.bytes;
  }

  function exceeded(): 'rows' | 'bytes' | undefined {
    if (entries.size - leaving.size > settings.maxRows) return 'rows';
    if (settings.maxBytes < Infinity && totalBytes() - leavingBytes > settings.maxBytes) return 'bytes';
    return undefined;
  }

  function chooseVictims(): void {
    if (oversized.size > 0) {
      // A row that can never fit goes alone, instead of pushing out all the others first.
      for (const entry of oversized) if (entry.bytes > settings.maxBytes) dismiss(entry, 'bytes');
      oversized.clear();
    }
    // Room is made before new rows join, or LFU would always pick the newest.
    for (let limit = exceeded(); limit; limit = exceeded()) {
      const entry = entries.get(policy.evict());
      if (entry) {
        entry.slot = undefined;
        dismiss(entry, limit);
      } else if (arrivals.length > 0) admitArrivals();
      else break;
    }
    admitArrivals();
  }

  function evict(limit: 'rows' | 'bytes'): void {
    const keys: Key[] = [];
    // Writes are saved in about the order in which their rows leave. Stopping at one that is not keeps an outage O(1).
    for (let next = leaving.oldest; next && isSaved(next.key); next = next.newer)
      if (next.limit === limit) keys.push(next.key);
    if (keys.length > 0) feed.commit(limit, () => collection.deleteMany(keys));
  }

  function applyLimits(): void {
    if (holds > 0 || context.closed) return;
    chooseVictims();
    if (leaving.size > 0) evict('rows');
    if (leaving.size > 0) evict('bytes');
  }

  function enforce(): void {
    afterCommit(applyLimits);
  }

  function use(entry: Entry<Row>): void {
    if (entry.slot !== undefined) policy.use(entry.slot);
    else if (entry.departure) readmit(entry);
  }

  feed.after(({ changes, reason }) => {
    for (const { key, after } of changes) {
      const id = valueId(key);
      let entry = entries.get(id);
      if (!after) {
        if (!entry) continue;
        withdraw(entry);
        if (measuring) resize(entry, 0);
        entries.delete(id);
        continue;
      }
      if (!entry) {
        entry = {
          id,
          key,
          row: after,
          timing: undefined,
          safeUntil: 0,
          slot: undefined,
          arrival: -1,
          departure: undefined,
          bytes: 0,
        };
        entries.set(id, entry);
      }
      entry.row = after;
      if (entry.slot === undefined) readmit(entry);
      // A refresh is no sign of demand.
      else if (reason === 'write' || reason === 'source') policy.use(entry.slot);
      if (measuring) resize(entry, sizeOf(after));
    }
    if (arrivals.length > 0 || exceeded()) enforce();
  });

  if (settings.maxBytes < Infinity) totalBytes();

  return {
    use,
    enforce,
    bytes: totalBytes,
    pin(key) {
      const id = valueId(key);
      const entry = entries.get(id);
      if (entry?.departure) withdraw(entry);
      pins.set(id, (pins.get(id) ?? 0) + 1);
      let released = false;
      return () => {
        if (released) return;
        released = true;
        const others = (pins.get(id) ?? 1) - 1;
        if (others > 0) return void pins.set(id, others);
        pins.delete(id);
        const current = entries.get(id);
        if (current && current.slot === undefined) readmit(current);
        if (current && current.bytes > settings.maxBytes) oversized.add(current);
        enforce();
      };
    },
    hold(run) {
      holds++;
      try {
        return run();
      } finally {
        holds--;
        enforce();
      }
    },
  };
}
