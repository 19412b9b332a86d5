import { type Key, watch } from 'rowdex';
import type { Persistence } from 'rowdex/persist';
import type { Context } from '../context.ts';

/** Tells whether a row is saved. When one is not, it asks storage to save, and calls `onSaved` once it has. */
export function createSaveCheck<Row extends object>(
  context: Context<Row>,
  onSaved: () => void,
): (key: Key) => boolean {
  const { storage } = context.settings;
  let waiting = false;
  let stopWatching: (() => void) | undefined;
  context.cleanups.push(() => stopWatching?.());

  function resume(): void {
    stopWatching?.();
    waiting = false;
    onSaved();
  }

  function waitFor(saved: Persistence, key: Key): void {
    waiting = true;
    saved.flush().then(resume, (error: unknown) => {
      context.report(error);
      if (context.closed) return;
      // Storage retries at its own pace, which further flushes would only upset.
      stopWatching = watch(
        () => saved.isSaved(context.collection, key),
        isSaved => isSaved && queueMicrotask(resume),
      );
    });
  }

  return key => {
    if (!storage || storage.isSaved(context.collection, key)) return true;
    if (!waiting) waitFor(storage, key);
    return false;
  };
}
