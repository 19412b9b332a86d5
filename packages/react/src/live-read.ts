import { createObserver, type Observer, untracked } from 'rowdex';
import { isSame } from './same.ts';

/** What a read gave. It keeps its identity for as long as the value is the same. */
export type Outcome<T> = { readonly value: T } | { readonly error: unknown };

/** One function's reads, as an external store of React's. */
export interface LiveRead<T> {
  snapshot(): Outcome<T>;
  /** Watches nothing. */
  serverSnapshot(): Outcome<T>;
  subscribe(listener: () => void): () => void;
  /** Like `subscribe`, but the listener is called only while React has none of its own. */
  standIn(listener: () => void): () => void;
  /** Has the next snapshot read again. */
  expire(): void;
}

/**
 * React never says that it has thrown a render away. So an observer with no listener lasts only until the next
 * microtask: long enough for a render that commits at once to keep it, and to read only once. A render that
 * waits is left with none, and is read again before it commits.
 */
export function createLiveRead<T>(read: () => T): LiveRead<T> {
  const listeners: { own?: (() => void) | undefined; standIn?: (() => void) | undefined } = {};
  let observer: Observer | undefined;
  let last: Outcome<T> | undefined;
  /** Implies that the observer has read `last`, and has heard of no change since. */
  let isCurrent = false;

  function onChange(): void {
    isCurrent = false;
    (listeners.own ?? listeners.standIn)?.();
  }

  function stopIfUnheard(): void {
    if (listeners.own || listeners.standIn) return;
    observer?.stop();
    observer = undefined;
    isCurrent = false;
  }

  function attempt(): Outcome<T> {
    try {
      const value = read();
      return last && 'value' in last && isSame(last.value, value) ? last : { value };
    } catch (error) {
      return { error };
    }
  }

  function snapshot(): Outcome<T> {
    if (!observer) {
      observer = createObserver(onChange);
      void Promise.resolve().then(stopIfUnheard);
    }
    if (last && isCurrent) return last;
    isCurrent = true;
    return (last = observer.read(attempt));
  }

  function listen(role: keyof typeof listeners, listener: () => void): () => void {
    listeners[role] = listener;
    snapshot();
    return () => {
      listeners[role] = undefined;
      stopIfUnheard();
    };
  }

  return {
    snapshot,
    serverSnapshot: () => (last ??= untracked(attempt)),
    subscribe: listener => listen('own', listener),
    standIn: listener => listen('standIn', listener),
    expire() {
      isCurrent = false;
      last = undefined;
    },
  };
}
