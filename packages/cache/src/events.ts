import { afterCommit, type Change, type Key, reportError } from 'rowdex';
import type { Context } from './context.ts';
import { isEviction } from './feed.ts';

/** Why a row entered, changed or left. */
export type CacheReason =
  /** The app wrote it. */
  | 'write'
  /** A loader returned it, or no longer does. */
  | 'load'
  /** A write-through: the source's answer, the change shown ahead of it, and its undoing. */
  | 'source'
  | 'optimistic'
  | 'rollback'
  | 'invalidate'
  /** Its deadline passed. */
  | 'ttl'
  /** The limit that it was evicted for. */
  | 'rows'
  | 'bytes'
  /** The origin of a commit made by something else. */
  | 'storage'
  | 'tab'
  | 'sync'
  | 'evict';

/** One row entered, changed in or left memory. */
export interface CacheEvent<Row, K extends Key = Key> {
  readonly type: 'insert' | 'update' | 'delete' | 'expire' | 'evict';
  readonly reason: CacheReason;
  readonly key: K;
  /** The new row, or the one that left. */
  readonly row: Row;
}

function typeOf({ before, after }: Change<unknown>, reason: CacheReason): CacheEvent<unknown>['type'] {
  if (after) return before ? 'update' : 'insert';
  if (reason === 'ttl') return 'expire';
  return isEviction(reason) ? 'evict' : 'delete';
}

/** Turns commits into events and counts. Returns `subscribe`. */
export function createEvents<Row extends object>(
  context: Context<Row>,
): (listener: (event: CacheEvent<Row>) => void) => () => void {
  const { counters } = context;
  const subscriptions = new Set<{ listener: (event: CacheEvent<Row>) => void }>();
  context.cleanups.push(() => subscriptions.clear());

  function emit(event: CacheEvent<Row>): void {
    for (const { listener } of subscriptions) {
      try {
        listener(event);
      } catch (error) {
        reportError(error);
      }
    }
  }

  context.feed.after(({ changes, absent, reason }) => {
    if (reason === 'ttl') counters.add('expirations', changes.length + absent.length);
    else if (isEviction(reason)) counters.add('evictions', changes.length);
    else if (changes.length > 0) counters.changed();
    if (subscriptions.size === 0 || changes.length === 0) return;
    afterCommit(() => {
      for (const change of changes) {
        const row = (change.after ?? change.before) as Row;
        emit({ type: typeOf(change, reason), reason, key: change.key, row });
      }
    });
  });

  return listener => {
    const subscription = { listener };
    subscriptions.add(subscription);
    return () => void subscriptions.delete(subscription);
  };
}
