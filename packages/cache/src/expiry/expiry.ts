import { afterCommit, type Change, type Collection, type Key, reportError, valueId } from 'rowdex';
import type { Context, Entry } from '../context.ts';
import { isEviction, removedKeys, type RowCommit } from '../feed.ts';
import { type Deadline, type Lifetime, restarted, startLifetime, type Timing } from './lifetime.ts';
import { createWarmup, type Warmup } from './warmup.ts';

/** Gives every row a deadline, and removes the row when it passes. */
export interface Expiry<Row> {
  /** The saved deadlines. Being a collection, they commit, roll back and reach other tabs with their rows. */
  readonly deadlines: Collection<Deadline>;
  readonly warmup: Warmup;
  /** The deadline in force, as the open transaction sees it. */
  deadlineOf(key: Key): Deadline | undefined;
  /** Starts the lifetime of a row written in the open transaction. With none given, a row keeps its own. */
  start(row: Row, lifetime?: Lifetime<Row>): void;
  /** Leaves the deadline of a row written in the open transaction as it is. */
  keep(row: Row): void;
  /** Whether the deadline is still ahead. If not, the row is removed as soon as writing is allowed. */
  isLive(expiresAt: number): boolean;
  /** `isLive`, and restarts a sliding lifetime. */
  use(entry: Entry<Row>, timing: Timing): boolean;
  sweep(): number;
}

// A use is saved once it has moved the deadline by this share of the lifetime, so that reads are rarely writes.
const UNSAVED_SLIDE = 1 / 20;
const LARGEST_SMALL_INTEGER = 2 ** 30 - 1;

export function createExpiry<Row extends object>(context: Context<Row>): Expiry<Row> {
  const { collection, entries, feed, schedule, settings } = context;
  const deadlines = collection.db.collection<Deadline>(`$expiry:${collection.name}`, { key: 'key' });
  const timings = new Map<unknown, Timing>();
  /** The deadlines of rows that came without one. The saved one may yet arrive, so these stay in memory. */
  const assumed = new WeakSet<Deadline>();
  /** Rows of the open transaction whose deadline is settled. */
  const settled = new WeakSet<Row>();
  const born = Date.now();
  const warmup = createWarmup(context, deadlines);
  let expired = 0;
  let sweepQueued = false;

  const current = ({ deadline, expiresAt }: Timing): Deadline =>
    expiresAt === deadline.expiresAt ? deadline : { ...deadline, expiresAt };

  function deadlineOf(key: Key): Deadline | undefined {
    const saved = deadlines.get(key);
    const timing = timings.get(valueId(key));
    const inForce = timing && (saved ? saved === timing.deadline : assumed.has(timing.deadline));
    return inForce ? current(timing) : saved;
  }

  /** Returns whether the row has one. */
  function writeDeadline(key: Key, row: Row, lifetime?: Lifetime<Row>): boolean {
    const old = lifetime ? undefined : deadlines.get(key);
    const next = old?.own
      ? { ...restarted(old), staleAt: Date.now() + settings.staleAfter }
      : startLifetime(context, key, row, lifetime ?? {});
    if (next) deadlines.put(next);
    // Storage may hold a deadline that memory does not.
    else if (feed.isPersisted() || deadlines.has(key)) deadlines.delete(key);
    return !!next;
  }

  function saveSlides(slid: readonly Timing[]): void {
    const rows = slid
      .filter(timing => timing.expiresAt > timing.deadline.expiresAt)
      .filter(timing => timings.get(valueId(timing.deadline.key)) === timing)
      .map(current);
    if (rows.length > 0 && !context.closed) feed.commit('write', () => deadlines.putMany(rows));
  }

  function ring(due: Timing[]): void {
    const now = Date.now();
    const keys = due.filter(timing => timing.expiresAt <= now).map(timing => timing.deadline.key);
    const slid = due.filter(timing => timing.expiresAt > now);
    for (const timing of slid) schedule.set(timing, timing.expiresAt);
    expired += keys.length;
    if (keys.length > 0) feed.commit('ttl', () => collection.deleteMany(keys));
    saveSlides(slid);
  }

  function attach(entry: Entry<Row> | undefined, timing: Timing | undefined): void {
    if (!entry) return;
    const safeFor = timing?.slide === 0 ? (timing.expiresAt - born) / 1000 : 0;
    entry.timing = timing;
    entry.safeUntil = Math.min(Math.max(safeFor, 0), LARGEST_SMALL_INTEGER) | 0;
  }

  function track(deadline: Deadline): void {
    const id = valueId(deadline.key);
    const timing = timings.get(id) ?? { at: 0, position: -1, ring, deadline, expiresAt: 0, slide: 0 };
    timing.deadline = deadline;
    timing.expiresAt = deadline.expiresAt;
    timing.slide = deadline.sliding ? (deadline.duration ?? 0) : 0;
    timings.set(id, timing);
    schedule.set(timing, deadline.expiresAt);
    attach(entries.get(id), timing);
    isLive(deadline.expiresAt);
  }

  function untrack(key: Key): void {
    const id = valueId(key);
    const timing = timings.get(id);
    if (!timing) return;
    timings.delete(id);
    schedule.cancel(timing);
    attach(entries.get(id), undefined);
  }

  function assume(key: Key, row: Row): void {
    try {
      const deadline = startLifetime(context, key, row, {});
      if (!deadline) return;
      assumed.add(deadline);
      track(deadline);
    } catch (error) {
      reportError(error);
    }
  }

  function isLive(expiresAt: number): boolean {
    if (expiresAt === Infinity || expiresAt > Date.now()) return true;
    if (!sweepQueued) {
      sweepQueued = true;
      afterCommit(() => {
        sweepQueued = false;
        schedule.ringDue();
      });
    }
    return false;
  }

  function useExactly(timing: Timing, now: number): boolean {
    if (timing.expiresAt <= now) return isLive(timing.expiresAt);
    if (timing.slide === 0) return true;
    timing.expiresAt = Math.max(timing.expiresAt, now + timing.slide);
    if (timing.expiresAt - timing.deadline.expiresAt > timing.slide * UNSAVED_SLIDE) {
      afterCommit(() => saveSlides([timing]));
    }
    return true;
  }

  /** An evicted row still expires on disk, and one deleted optimistically may come back. */
  const keepsDeadlines = ({ reason }: RowCommit<Row>): boolean =>
    reason === 'optimistic' || (isEviction(reason) && feed.isPersisted());

  const newer = warmup.newerRows();
  if (newer.length > 0) {
    feed.commit('write', () => newer.forEach(key => writeDeadline(key, collection.get(key) as Row, {})));
  }

  feed.before(commit => {
    if (commit.reason === 'storage' || commit.reason === 'tab') {
      // Taken out within the commit that brings them, so that no index or watcher ever sees them.
      for (const { key, after } of commit.changes) {
        if (after && !isLive(deadlineOf(key)?.expiresAt ?? Infinity)) collection.delete(key);
      }
      return;
    }
    if (commit.cleared) {
      const kept = deadlines.all().filter(({ key }) => collection.has(key));
      // Deleting them one by one would write the cleared rows' keys to storage once more.
      if (commit.full.cleared.get(collection.name) === 'clear') deadlines.clear();
      deadlines.replaceAll(kept);
    }
    for (const { key, after } of commit.changes)
      if (after && !settled.delete(after)) writeDeadline(key, after);
    if (keepsDeadlines(commit)) return;
    // A delete of a deadline that is not in memory is for storage, which an eviction does not reach.
    for (const key of removedKeys(commit))
      if (!isEviction(commit.reason) || deadlines.has(key)) deadlines.delete(key);
  });

  feed.after(commit => {
    const changes = (commit.full.changes.get(deadlines.name) ?? []) as readonly Change<Deadline>[];
    for (const { key, after } of changes) {
      if (after) track(after);
      else untrack(key);
    }
    for (const { key, after } of commit.changes) {
      const entry = after && entries.get(valueId(key));
      if (!entry) continue;
      attach(entry, timings.get(entry.id));
      if (!entry.timing) assume(key, entry.row);
    }
    // An expired row that was kept out of this commit must still be deleted from storage.
    if (keepsDeadlines(commit) || commit.reason === 'storage') return;
    // An evicted row with an assumed deadline is in no change, and its alarm would delete it from storage by its key.
    const gone = commit.cleared
      ? Array.from(timings.values(), ({ deadline }) => deadline.key).filter(key => !collection.has(key))
      : removedKeys(commit);
    for (const key of gone) if (!deadlines.has(key)) untrack(key);
  });

  return {
    deadlines,
    warmup,
    deadlineOf,
    isLive,
    start(row, lifetime) {
      // Finding again that a row has no deadline costs less than noting it.
      if (writeDeadline(collection.keyOf(row), row, lifetime) || typeof settings.ttl === 'function')
        settled.add(row);
    },
    keep: row => void settled.add(row),
    use(entry, timing) {
      const now = Date.now();
      return (entry.safeUntil > 0 && now - born < entry.safeUntil * 1000) || useExactly(timing, now);
    },
    sweep() {
      const before = expired;
      feed.outside(schedule.ringDue);
      return expired - before;
    },
  };
}
