import { checkFunction } from '../errors.ts';
import { createObserver } from './observer.ts';
import { afterCommit, hold, isUncommitted, release } from './scheduler.ts';
import { untracked } from './tracking.ts';

/**
 * Calls the listener with the result of `read` now, and again after each commit that changes something
 * that `read` used. Inside a transaction, the first call waits for it to end.
 * @returns a function that stops watching
 */
export function watch<T>(read: () => T, listener: (value: T) => void): () => void {
  for (const given of [read, listener]) checkFunction(given, 'watch');
  let stopped = false;
  const run = (): void => {
    if (!stopped) listener(observer.read(read));
  };
  const observer = createObserver(run);
  const stop = (): void => {
    stopped = true;
    observer.stop();
  };
  if (isUncommitted()) {
    afterCommit(run);
    return stop;
  }
  try {
    // Held, so that a listener that writes is not entered again before it returns.
    hold();
    try {
      untracked(run);
    } finally {
      release();
    }
  } catch (error) {
    // The caller never receives `stop`.
    stop();
    throw error;
  }
  return stop;
}
