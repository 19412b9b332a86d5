import { type Observer, createObserver, untracked } from 'rowdex';
import {
  type Accessor,
  type Owner,
  createEffect,
  createMemo,
  createRoot,
  getOwner,
  onCleanup,
  runWithOwner,
  untrack,
} from 'solid-js';
import { clientMajor, createPulse, onRetired, schedule } from './runtime.ts';

// Solid cannot say whether a predicate read a signal, so each batch of calls keeps a memo.
// A fresh scan after this many releases them.
const MAX_PREDICATE_MEMOS = 1000;

/**
 * A run lasts from one change of signal to the next. Its first read calls every predicate, and each later
 * read answers a commit from the store's kept results.
 *
 * Invariant: kept results serve only the signals' values that their run started with. So a change of signal
 * starts a new run, and so does a commit that the store would test against other values than the run's.
 */
type RunState =
  // The first read is under way, or threw, which only a new run mends.
  | 'reading'
  // The accessor has yet to take the first read's value.
  | 'read'
  // The accessor has the value. If it is woken now, a signal did it.
  | 'used'
  // A commit changed what was read.
  | 'changed';

/**
 * An accessor of `read()` that follows both the Solid signals and the store data that `read` uses.
 * It stops with its owner. On the server it reads once and watches nothing.
 */
export function createLive<T>(read: () => T): Accessor<T> {
  // Two memos, as in the browser: Solid 2 hydrates by counting them.
  if (!clientMajor()) return createMemo(createMemo(() => untracked(read)));

  // While a transition waits, Solid 1 runs a woken memo twice: for the screen, then for the transition.
  // Solid 2 runs it for the transition alone, and holds back the rest of that update with it.
  const runsTwice = clientMajor() === 1;
  const [trackStore, storeChanged] = createPulse();
  const [trackRestart, restart] = createPulse();
  // The newest run's number, but a signal: from outside a transition, the number of the run on the screen.
  const [visibleRun, setVisibleRun] = createPulse<number>();
  let run = 0;
  let state: RunState;
  let firstValue: T;
  let scope: Owner | null;
  let predicateMemos: number;
  let observer: Observer;
  /** The observer, once the next run may take it over with what it keeps. */
  let spare: Observer | undefined;

  const isInTransition = (): boolean => untrack(visibleRun) !== run;

  function onChange(): void {
    const wake = state === 'reading' || (runsTwice && isInTransition()) ? restart : storeChanged;
    state = 'changed';
    // On Solid 2, an effect wakes a waiting run in an update of its own, after the screen's.
    // Its root follows nothing, so it needs no disposal.
    schedule(() =>
      !runsTwice && isInTransition() ? createRoot(() => createEffect(() => {}, wake)) : wake(),
    );
  }

  // A filter's predicate may read signals, and the store also calls it while Solid is not listening.
  function trackPredicates<Result>(test: () => Result): Result {
    if (getOwner() === scope) return test();
    if (++predicateMemos === MAX_PREDICATE_MEMOS || (runsTwice && isInTransition())) schedule(restart);
    let outcome: (() => Result) | undefined;
    runWithOwner(scope, () =>
      createMemo(() => {
        if (outcome) return restart();
        try {
          const result = test();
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

  if (getOwner()) {
    onCleanup(() => {
      observer.stop();
      // Solid 1's second run comes even after disposal.
      read = () => firstValue;
    });
  }

  // A memo of its own, which remembers the signals of the predicates that later reads do not call.
  const start = createMemo((previous?: number) => {
    trackRestart();
    // A page that is still to come is not read for the screen, which lacks its route's parameters.
    if (runsTwice && previous && !untrack(visibleRun)) return previous;
    const own = (observer = spare ?? createObserver(onChange, trackPredicates));
    spare = runsTwice ? undefined : own;
    onRetired(() => (own === observer ? (spare = own) : own.stop()));
    setVisibleRun(++run);
    scope = getOwner();
    predicateMemos = 0;
    state = 'reading';
    own.reset();
    firstValue = own.read(read);
    state = 'read';
    return run;
  });

  return createMemo(() => {
    trackStore();
    // Only a later read met that signal, so `start` does not follow it.
    if (state === 'used') restart();
    start();
    const isFirst = state === 'read';
    state = 'used';
    return isFirst ? firstValue : observer.read(read);
  });
}
