import { createObserver, untracked } from 'rowdex';
import { type Accessor, type Owner, createMemo, getOwner, onCleanup, runWithOwner } from 'solid-js';
import { createPulse, currentRuntime, schedule } from './runtime.ts';

// Solid cannot say whether a predicate read a signal, so each batch of calls keeps a memo.
// A fresh scan after this many releases them.
const MAX_PREDICATE_MEMOS = 1000;

/**
 * An accessor of `read()` that follows both the Solid signals and the store data that `read` uses.
 * It stops with its owner. On the server it reads once and watches nothing.
 */
export function createLive<T>(read: () => T): Accessor<T> {
  const [trackStore, storeChanged] = createPulse();
  const [trackRestart, restart] = createPulse();
  let stale = false;
  let starting = false;
  let started = false;
  let scope: Owner | null = null;
  let predicateMemos = 0;

  // A filter's predicate may read signals, and the store also calls it while Solid is not listening.
  function trackPredicates<Result>(run: () => Result): Result {
    if (starting) return run();
    if (++predicateMemos === MAX_PREDICATE_MEMOS) schedule(restart);
    let outcome: (() => Result) | undefined;
    runWithOwner(scope, () =>
      createMemo(() => {
        if (outcome) return restart();
        try {
          const result = run();
          outcome = () => result;
        } catch (error) {
          outcome = () => {
            throw error;
          };
        }
      }),
    );
    return outcome!();
  }

  const observer =
    currentRuntime() === 'server'
      ? undefined
      : createObserver(() => {
          stale = true;
          // A first read that threw is only mended by starting again.
          schedule(started ? storeChanged : restart);
        }, trackPredicates);
  if (getOwner()) onCleanup(() => observer?.stop());

  function observe(): T {
    stale = false;
    return observer ? observer.read(read) : untracked(read);
  }

  // Two memos, because a read after a commit reuses the store's kept results and calls no predicate.
  // A single memo would then forget the signals that the predicates read.
  const start = createMemo(() => {
    trackRestart();
    scope = getOwner();
    predicateMemos = 0;
    observer?.reset();
    starting = true;
    started = false;
    try {
      const value = observe();
      started = true;
      return { value, used: false };
    } finally {
      starting = false;
    }
  });

  return createMemo(() => {
    trackStore();
    const first = start();
    // In Solid 1 a memo that threw reads as undefined, and the boundary has its error already.
    if (!first) return undefined as T;
    if (first.used || stale) return observe();
    first.used = true;
    return first.value;
  });
}
