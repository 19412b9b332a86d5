import { type Collection, createTrigger, type Key, reportError } from 'rowdex';
import type { Context } from '../context.ts';
import type { Deadline } from './lifetime.ts';

/** The time until the saved deadlines are in memory. Rows can be there first if the cache is made after warmup. */
export interface Warmup {
  /** False once it is over, so that a hit need ask nothing more. */
  pending: boolean;
  /** Whether the row came from storage, and its deadline may yet follow. A load then waits. */
  isUnverified(key: Key): boolean;
  /** `isUnverified`, and storage is known to have more to bring. Reads cannot wait, so they miss. Watchable. */
  withholds(key: Key): boolean;
  /** The keys of rows written before the cache was made, and so later than any stored deadline of theirs. */
  newerRows(): Key[];
}

export function createWarmup<Row extends object>(
  { collection, settings: { storage } }: Context<Row>,
  deadlines: Collection<Deadline>,
): Warmup {
  const trigger = createTrigger();
  const status = storage?.isPartial(deadlines) ? storage.status() : undefined;
  const late = status !== undefined && status.loaded < status.total;
  const warmup: Warmup = {
    pending: storage !== undefined,
    isUnverified: key => warmup.pending && !deadlines.has(key) && storage!.isSaved(collection, key),
    withholds: key => late && warmup.isUnverified(key) && trigger.read(() => warmup.pending),
    newerRows: () =>
      storage
        ? collection
            .keys()
            .filter(key => !storage.isSaved(collection, key) && storage.isSaved(deadlines, key))
        : [],
  };
  // This rejects if the storage belongs to another database, a mistake that must not pass quietly.
  void storage
    ?.loaded(deadlines)
    .catch(reportError)
    .then(() => {
      warmup.pending = false;
      trigger.notify();
    });
  return warmup;
}
