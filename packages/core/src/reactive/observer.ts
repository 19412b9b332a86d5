import { equal } from '../values/equal.ts';
import { afterCommit, hold, release } from './scheduler.ts';
import { type Edge, type Keeper, type Notice, Reader, within } from './tracking.ts';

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

let lastEpoch = 0;

/** One query, or other read whose result must be computed again to see whether it has changed. */
class Dependency extends Reader {
  compute!: () => unknown;
  question: unknown;
  /** The last result. While there is none, it is this object, which equals no result. */
  value: unknown;
  isDirty = false;
  override readonly keeper: Watcher;

  constructor(keeper: Watcher) {
    super();
    this.keeper = keeper;
  }

  wake(): void {
    this.isDirty = true;
    this.keeper.schedule();
  }

  evaluate(): unknown {
    this.isDirty = false;
    this.value = this;
    return (this.value = this.follow(this.compute));
  }
}

/** Its own edges are those to single rows, which need no kept value: a notice can tell whether its change stands. */
export class Watcher extends Reader implements Observer, Keeper {
  readonly runPredicates: Keeper['runPredicates'];
  epoch = ++lastEpoch;
  private readonly onChange: () => void;
  /** Reused in order from one read to the next, and with them their edges and results. */
  private readonly dependencies: Dependency[] = [];
  private recorded = 0;
  /** The first notice that each of its own edges has had since the last read. */
  private notices: Map<Edge, Notice | undefined> | undefined;
  /** Until these have run, a dependency that is not dirty may be out of date all the same. */
  private catchUps: Set<() => void> | undefined;
  private state: 'current' | 'queued' | 'changed' | 'stopped' = 'changed';

  constructor(onChange: () => void, runPredicates: Keeper['runPredicates']) {
    super();
    this.runPredicates = runPredicates;
    this.onChange = onChange;
  }

  read<T>(read: () => T): T {
    if (this.state === 'stopped') return within(read);
    if (this.catchUps) this.forgetResults();
    this.recorded = 0;
    this.notices = this.catchUps = undefined;
    this.state = 'current';
    hold();
    try {
      return this.follow(read);
    } finally {
      // The read itself may have called stop().
      if ((this.state as string) === 'stopped') this.stop();
      else this.dropUnused();
      release();
    }
  }

  reset(): void {
    this.epoch = ++lastEpoch;
    this.forgetResults();
  }

  stop(): void {
    this.state = 'stopped';
    this.run++;
    this.recorded = 0;
    this.notices = this.catchUps = undefined;
    this.unsubscribe();
    this.dropUnused();
  }

  override record<T>(compute: () => T, question?: unknown): T {
    const dependency = (this.dependencies[this.recorded++] ??= new Dependency(this));
    let { value } = dependency;
    const isInDoubt = dependency.isDirty || this.catchUps || value === dependency;
    if (isInDoubt || !question || !equal(question, dependency.question)) {
      dependency.compute = compute;
      dependency.question = question;
      value = dependency.evaluate();
    }
    // The caller owns a result array or Map, and may change it.
    return (Array.isArray(value) ? value.slice() : value instanceof Map ? new Map(value) : value) as T;
  }

  override uses(): void {}

  expect(catchUp: () => void): void {
    (this.catchUps ??= new Set()).add(catchUp);
    this.schedule();
  }

  wake(notice: Notice | undefined, edge: Edge): void {
    if (this.state === 'changed') return;
    if (!(this.notices ??= new Map()).has(edge)) this.notices.set(edge, notice);
    this.schedule();
  }

  schedule(): void {
    if (this.state !== 'current') return;
    this.state = 'queued';
    afterCommit(() => {
      if (this.state !== 'queued') return;
      this.state = this.hasChanged() ? 'changed' : 'current';
      if (this.state === 'changed') this.onChange();
    });
  }

  private forgetResults(): void {
    for (const each of this.dependencies) each.question = undefined;
  }

  private dropUnused(): void {
    while (this.dependencies.length > this.recorded) this.dependencies.pop()!.unsubscribe();
  }

  private hasChanged(): boolean {
    const { notices } = this;
    this.notices = undefined;
    try {
      if (notices) for (const notice of notices.values()) if (!notice?.isUndone?.()) return true;
      this.catchUps?.forEach(catchUp => catchUp());
      this.catchUps = undefined;
      return this.dependencies.some(each => each.isDirty && !equal(each.value, each.evaluate()));
    } catch {
      // The next read meets the same error, where the user's code can catch it.
      return true;
    }
  }
}
