import { equal } from '../values/equal.ts';
import { afterCommit, hold, release } from './scheduler.ts';
import { type Kept, type Recorder, Subscriber, within } from './tracking.ts';

/** `watch` in two halves, for a framework that decides for itself when to read again. */
export interface Observer {
  /** Runs `read` and depends on what it used, in place of what the last call used. */
  read<T>(read: () => T): T;
  /** Makes the next read call predicates afresh. Use it when something that they close over has changed. */
  reset(): void;
  stop(): void;
}

/**
 * An observer that calls `onChange` after a commit changes what it last read, once per read.
 * Predicates are also called between reads, to test changed rows. `runPredicates` wraps each batch of such
 * calls, so that a framework can track what they read.
 */
export function createObserver(
  onChange: () => void,
  runPredicates: <T>(run: () => T) => T = run => run(),
): Observer {
  return new Watcher(onChange, runPredicates);
}

interface Dependency {
  compute: () => unknown;
  subscriber: Subscriber;
  value: unknown;
  dirty: boolean;
}

class Watcher implements Observer, Recorder {
  readonly runPredicates: Recorder['runPredicates'];
  private readonly onChange: () => void;
  private dependencies: Dependency[] = [];
  private kept: Map<string, Kept> | undefined;
  /** What the previous read kept and the running one has not asked for yet. */
  private unclaimed: Map<string, Kept> | undefined;
  private state: 'current' | 'queued' | 'changed' | 'stopped' = 'changed';

  constructor(onChange: () => void, runPredicates: Recorder['runPredicates']) {
    this.runPredicates = runPredicates;
    this.onChange = onChange;
  }

  read<T>(read: () => T): T {
    if (this.state === 'stopped') return within(read);
    this.forget();
    this.state = 'current';
    hold();
    try {
      return within(read, this);
    } finally {
      // The read itself may have called stop().
      if ((this.state as string) === 'stopped') this.forget();
      this.disposeUnclaimed();
      release();
    }
  }

  reset(): void {
    this.kept?.forEach(kept => kept.reset());
  }

  stop(): void {
    this.state = 'stopped';
    this.forget();
    this.disposeUnclaimed();
  }

  record<T>(compute: () => T): T {
    const subscriber = new Subscriber(() => {
      dependency.dirty = true;
      this.schedule();
    });
    // Until the computation returns, its value is one that equals no result.
    const dependency: Dependency = { compute, subscriber, value: subscriber, dirty: false };
    this.dependencies.push(dependency);
    const value = within(compute, this, subscriber);
    // The caller owns a result array, and may sort it.
    dependency.value = Array.isArray(value) ? value.slice() : value;
    return value;
  }

  keep<T extends Kept>(id: string, create: (onDirty: () => void) => T): T {
    this.kept ??= new Map();
    const kept = this.kept.get(id) ?? this.unclaimed?.get(id) ?? create(() => this.schedule());
    this.unclaimed?.delete(id);
    this.kept.set(id, kept);
    return kept as T;
  }

  private forget(): void {
    for (const { subscriber } of this.dependencies) subscriber.unsubscribe();
    this.dependencies = [];
    this.disposeUnclaimed();
    this.unclaimed = this.kept;
    this.kept = undefined;
  }

  private disposeUnclaimed(): void {
    this.unclaimed?.forEach(kept => kept.dispose());
    this.unclaimed = undefined;
  }

  private schedule(): void {
    if (this.state !== 'current') return;
    this.state = 'queued';
    afterCommit(() => {
      if (this.state !== 'queued') return;
      this.state = this.hasChanged() ? 'changed' : 'current';
      if (this.state === 'changed') this.onChange();
    });
  }

  private hasChanged(): boolean {
    try {
      this.kept?.forEach(kept => kept.refresh());
      for (const dependency of this.dependencies) {
        if (!dependency.dirty) continue;
        dependency.dirty = false;
        dependency.subscriber.unsubscribe();
        if (!equal(within(dependency.compute, this, dependency.subscriber), dependency.value)) return true;
      }
      return false;
    } catch {
      // The next read meets the same error, where the user's code can catch it.
      return true;
    }
  }
}
