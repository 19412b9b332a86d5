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
}

/** A database's open transaction, and the feed of those that commit. */
export class Journal {
  readonly extensions = new Set<Extension>();
  depth = 0;
  private readonly listeners = new Set<(commit: FullCommit) => void>();
  private readonly versionWatchers = new Topics();
  /** What the open transaction has done so far. */
  steps: Step[] = [];
  private origin: Origin = 'local';
  private lastVersion = 0;

  get version(): number {
    return observe(() => {
      this.versionWatchers.track();
      return this.lastVersion;
    });
  }

  subscribe(listener: (commit: FullCommit) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  record(step: Step): void {
    if (step.changes.length > 0 || step.cleared) this.steps.push(step);
  }

  /** Runs `work` as a transaction, or as a part of the open one that can fail alone. */
  run<T>(work: () => T, origin?: Origin): T {
    if (deriving) {
      const message = `The function of ${deriving} tried to write. Keep it pure, and write from a listener.`;
      throw new RowdexError('INVALID_TRANSACTION', message);
    }
    // What a write reads along the way is no dependency of a watcher that happens to be running.
    if (reader) return untracked(() => this.run(work, origin));
    const isOutermost = this.depth === 0;
    if (isOutermost) {
      checkProgress();
      this.origin = origin ?? 'local';
    } else if (origin && origin !== this.origin) {
      const message = `A transaction of origin "${origin}" cannot join one of origin "${this.origin}". Start it from afterCommit.`;
      throw new RowdexError('INVALID_TRANSACTION', message);
    }
    const mark = this.steps.length;
    let commit: FullCommit | undefined;
    hold();
    countTransaction(1);
    this.depth++;
    try {
      const result = work();
      if (isOutermost) commit = this.seal();
      return result;
    } catch (error) {
      while (this.steps.length > mark) this.steps.pop()!.undo();
      throw error;
    } finally {
      this.depth--;
      countTransaction(-1);
      if (isOutermost) this.steps = [];
      if (commit) this.publish(commit);
      release();
    }
  }

  private seal(): FullCommit | undefined {
    let commit = commitOf(this.steps, this.origin, this.lastVersion);
    for (const extension of this.extensions) {
      if (!commit || !extension.beforeCommit) continue;
      const { length } = this.steps;
      extension.beforeCommit(commit);
      if (this.steps.length > length) commit = commitOf(this.steps, this.origin, this.lastVersion);
    }
    return commit;
  }

  private publish(commit: FullCommit): void {
    this.lastVersion = commit.version;
    for (const extension of this.extensions) {
      try {
        extension.onCommit?.(commit);
      } catch (error) {
        reportError(error);
      }
    }
    if (commit.changes.size === 0) return;
    this.versionWatchers.wake();
    for (const listener of this.listeners)
      afterCommit(() => this.listeners.has(listener) && listener(commit));
  }
}
