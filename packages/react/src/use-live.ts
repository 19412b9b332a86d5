import { useImperativeHandle, useMemo, useReducer, useSyncExternalStore } from 'react';
import { RowdexError } from 'rowdex';
import { createLiveRead } from './live-read.ts';

/**
 * The value of `read()`, current in this render. The component renders again when a commit changes it, and
 * what `read` throws goes to the nearest error boundary. On the server it reads once and watches nothing.
 * @param deps the props and state that `read` uses, as for `useMemo`. Without them, each new `read` starts afresh.
 */
export function useLive<T>(read: () => T, deps: readonly unknown[] = [read]): T {
  if (typeof read !== 'function' || !Array.isArray(deps)) {
    throw new RowdexError(
      'INVALID_OPTION',
      'useLive takes a function and an array of what it depends on, as in useLive(() => todos.get(id), [id]).',
    );
  }
  // One for each set of deps, so the screen keeps following the old ones while a transition waits with the new.
  const live = useMemo(() => createLiveRead(read), deps);
  const outcome = useSyncExternalStore(live.subscribe, live.snapshot, live.serverSnapshot);
  const [, renderAgain] = useReducer((renders: number) => renders + 1, 0);

  // React subscribes only after the paint, which would show a stale frame for a write made since the render.
  useBeforePaint(() => {
    const check = (): void => {
      if (live.snapshot() !== outcome) renderAgain();
    };
    const stop = live.standIn(check);
    check();
    return stop;
  }, [live, outcome]);

  if ('value' in outcome) return outcome.value;
  // React tries again after an error, and after a thrown promise has settled.
  live.expire();
  throw outcome.error;
}

/** `useLayoutEffect`, without the warning that React 18 logs for it on a server. A ref is set in the same phase. */
function useBeforePaint(effect: () => () => void, deps: readonly unknown[]): void {
  const ref = useMemo(() => {
    let cleanUp: (() => void) | undefined;
    return (isShown: boolean | null): void => {
      cleanUp?.();
      cleanUp = isShown ? effect() : undefined;
    };
  }, deps);
  useImperativeHandle(ref, () => true, []);
}
