import { newId, watch } from 'rowdex';
import type { State } from './state.ts';

/** Other tabs ping once in this many takeover periods. */
const PING_PERIODS = 2.5;

export interface Lease {
  /** Whether this tab is the one that sends. Watchable. */
  isHeld(): boolean;
  /** Checks now that the holder is alive. */
  ping(): void;
  /** Stops competing, and lets another tab take over at once. */
  release(): void;
}

/**
 * Competes to be the tab that sends. The others ping the holder through storage and replace one that does not answer,
 * which covers a frozen tab as well as a dead one, where a Web Lock would not. A tab alone writes nothing.
 *
 * This saves work and is not needed for safety: if two tabs send at once, receipts and heads sort it out.
 */
export function joinLease(state: State, takeoverAfter: number): Lease {
  const me = newId();
  const isHeld = () => state.get('holder') === me;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function claim(): void {
    state.write(() => {
      state.set('holder', me);
      state.set('ping', undefined);
      state.set('report', { state: 'syncing' });
    });
  }

  function ping(): void {
    if (!isHeld() && !state.get('ping')) state.write(() => state.set('ping', newId()));
  }

  const stop = watch(
    () => ({ holder: state.get('holder'), pinged: state.get('ping') }),
    ({ holder, pinged }) => {
      clearTimeout(timer);
      if (!holder) claim();
      else if (holder === me) state.write(() => state.set('ping', undefined));
      else timer = pinged ? setTimeout(claim, takeoverAfter) : setTimeout(ping, takeoverAfter * PING_PERIODS);
    },
  );
  ping();

  return {
    isHeld,
    ping,
    release() {
      stop();
      clearTimeout(timer);
      if (isHeld()) state.write(() => state.set('holder', undefined));
    },
  };
}
