import { reportError, RowdexError } from '../errors.ts';
import {
  afterCommit,
  checkProgress,
  countTransaction,
  deriving,
  hold,
  release,
} from '../reactive/scheduler.ts';
import { Topics } from '../reactive/topics.ts';
import { observe, reader, untracked } from '../reactive/tracking.ts';
import type { Change } from '../rows/changes.ts';
import type { Key } from '../values/key.ts';
import type { Collection } from './collection.ts';
import { commitOf, type FullCommit, type Origin, type Step } from './commit.ts';

/** Hooks for code that builds on a database, as persistence, caches, sync and undo do. */
export interface Extension {
  /** Called at once for each collection, and later for each new one. Reserved collections are included. */
  onCollection?(collection: Collection<object>): void;
  /** Runs inside `rekey`, once the row has moved. The commit itself shows a delete and an insert. */
  onRekey?(collection: Collection<object>, from: Key, to: Key): void;
  /** Runs last inside the transaction. Its writes join the commit, with no second call; a throw undoes it all. */
  beforeCommit?(commit: FullCommit): void;
  /** Runs as the commit is made, before any listener. It must not write, except through `afterCommit`. */
  onCommit?(commit: FullCommit): void;
  /** For undo. If this commit takes back earlier ones, as a server's refusal does, a test for those. */
  takenBackBy?(commit: FullCommit): ((earlier: FullCommit) => boolean) | undefined;
  /** For undo. The fields that should not simply get their old value back in the `current` row, with what they get. */
  undoFields?(collection: Collection<object>, edit: Change, current: object): object | undefined;
}

/** A database's open transaction, and the feed of those that commit. */
export interface Journal {
  readonly extensions: Set<Extension>;
  /** What the open transaction, if there is one, has done so far. */
  steps: Step[] | undefined;
  /** Watchable. */
  version(): number;
  subscribe(listener: (commit: FullCommit) => void): () => void;
  /** Runs `work` as a transaction, or as a part of the open one that can fail alone. */
  run<T>(work: () => T, origin?: Origin): T;
}

export function createJournal(): Journal {
  const extensions = new Set<Extension>();
  const listeners = new Set<(commit: FullCommit) => void>();
  const versionReaders = new Topics();
  let openOrigin: Origin = 'local';
  let lastVersion = 0;

  function run<T>(work: () => T, origin?: Origin): T {
    if (deriving) {
      const message = `The function of ${deriving} tried to write. Keep it pure, and write from a listener.`;
      throw new RowdexError('INVALID_TRANSACTION', message);
    }
    // What a write reads along the way is no dependency of a watcher that happens to be running.
    if (reader) return untracked(() => run(work, origin));
    const isOutermost = !journal.steps;
    if (isOutermost) {
      checkProgress();
      openOrigin = origin ?? 'local';
    } else if (origin && origin !== openOrigin) {
      const message = `A transaction of origin "${origin}" cannot join one of origin "${openOrigin}". Start it from afterCommit.`;
      throw new RowdexError('INVALID_TRANSACTION', message);
    }
    const steps = (journal.steps ??= []);
    const mark = steps.length;
    let commit: FullCommit | undefined;
    hold();
    countTransaction(1);
    try {
      const result = work();
      if (isOutermost) commit = seal(steps);
      return result;
    } catch (error) {
      for (const { store, changes } of steps.splice(mark).reverse()) {
        store.write(
          changes.map(change => change.key),
          changes.map(change => change.before),
          'exact',
        );
      }
      throw error;
    } finally {
      countTransaction(-1);
      if (isOutermost) journal.steps = undefined;
      if (commit) publish(commit);
      release();
    }
  }

  function seal(steps: readonly Step[]): FullCommit | undefined {
    let commit = commitOf(steps, openOrigin, lastVersion);
    for (const extension of extensions) {
      const { length } = steps;
      if (commit) extension.beforeCommit?.(commit);
      if (steps.length > length) commit = commitOf(steps, openOrigin, lastVersion);
    }
    return commit;
  }

  function publish(commit: FullCommit): void {
    lastVersion = commit.version;
    for (const extension of extensions) {
      try {
        extension.onCommit?.(commit);
      } catch (error) {
        reportError(error);
      }
    }
    if (commit.changes.size === 0) return;
    versionReaders.wake();
    for (const listener of listeners) afterCommit(() => listeners.has(listener) && listener(commit));
  }

  const journal: Journal = {
    extensions,
    steps: undefined,
    run,
    version: () =>
      observe(() => {
        versionReaders.track();
        return lastVersion;
      }),
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
  return journal;
}
