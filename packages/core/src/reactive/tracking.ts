import type { Key } from '../values/key.ts';

/** Something that is told when data it used may have changed. */
export class Subscriber {
  /** A change to rows names the key, and says whether that row is now inside what was subscribed to. */
  readonly wake: (key?: Key, inside?: boolean) => void;
  readonly cleanups: (() => void)[] = [];

  constructor(wake: Subscriber['wake']) {
    this.wake = wake;
  }

  unsubscribe(): void {
    while (this.cleanups.length > 0) this.cleanups.pop()!();
  }
}

/** Derived data that an observer keeps from one read to the next. */
export interface Kept {
  /** Brings it up to date, waking whoever read what changed. */
  refresh(): void;
  /** Forgets whatever the user's functions computed. */
  reset(): void;
  dispose(): void;
}

/** The observer's side of a watched read. */
export interface Recorder {
  record<T>(compute: () => T): T;
  /** Wraps each batch of calls to a query's predicates. */
  readonly runPredicates: <T>(run: () => T) => T;
  keep<T extends Kept>(id: string, create: (onDirty: () => void) => T): T;
}

/** Whether reads are being watched. A single flag, because it is all that an unwatched read pays. */
export let tracking = false;
export let recorder: Recorder | undefined;
export let subscriber: Subscriber | undefined;

/** Runs a function with its reads going to this recorder and subscriber. */
export function within<T>(run: () => T, nextRecorder?: Recorder, nextSubscriber?: Subscriber): T {
  const outerRecorder = recorder;
  const outerSubscriber = subscriber;
  direct(nextRecorder, nextSubscriber);
  try {
    return run();
  } finally {
    direct(outerRecorder, outerSubscriber);
  }
}

function direct(nextRecorder?: Recorder, nextSubscriber?: Subscriber): void {
  recorder = nextRecorder;
  subscriber = nextSubscriber;
  tracking = !!(recorder || subscriber);
}

/** Whether a watcher is recording what is read now. */
export function isWatching(): boolean {
  return tracking;
}

/** Reads without making the surrounding `watch` depend on it. */
export function untracked<T>(read: () => T): T {
  return within(read);
}

/**
 * Makes a computation one dependency of the surrounding watcher. When something that it tracked wakes it,
 * it is computed again, and the watcher runs only if the result differs. So tracking may err on the wide
 * side, and a change that was rolled back wakes no listener.
 */
export function observe<T>(compute: () => T): T {
  return recorder && !subscriber ? recorder.record(compute) : compute();
}

/** Adds the current subscriber, if any, to a set of them. */
export function track(subscribers: Set<Subscriber>, onEmpty?: () => void): void {
  const current = subscriber;
  if (!current || subscribers.has(current)) return;
  subscribers.add(current);
  current.cleanups.push(() => {
    subscribers.delete(current);
    if (subscribers.size === 0) onEmpty?.();
  });
}

export function wakeAll(subscribers: Set<Subscriber> | undefined, key?: Key, inside?: boolean): void {
  if (subscribers?.size) for (const each of subscribers) each.wake(key, inside);
}
