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
 * A tab also replaces a holder that lacks one of its collections, as an older release of the app does. Where each has
 * one that the other lacks, the tab that joined later sends.
 *
 * This saves work and is not needed for safety: if two tabs send at once, receipts and heads sort it out.
 */
export function joinLease(state: State, takeoverAfter: number): Lease {
  const me = newId();
  const isHeld = () => state.get('holder') === me;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const names = [...state.collections.keys()];
  let isNewcomer = true;

  function outranks(holder: string | undefined): boolean {
    const covers = state.get('covers');
    const theirs = covers && covers.holder === holder ? covers.names : (state.get('listed') ?? names);
    if (names.every(name => theirs.includes(name))) return false;
    return isNewcomer || theirs.every(name => names.includes(name));
  }

  function claim(): void {
    state.write(() => {
      state.set('holder', me);
      state.set('covers', { holder: me, names });
      state.set('ping', undefined);
      state.set('report', { state: 'syncing' });
    });
  }

  function ping(): void {
    if (!isHeld() && !state.get('ping')) state.write(() => state.set('ping', newId()));
  }

  const stop = watch(
    () => ({
      holder: state.get('holder'),
      pinged: state.get('ping'),
      outranked: outranks(state.get('holder')),
    }),
    ({ holder, pinged, outranked }) => {
      clearTimeout(timer);
      isNewcomer = false;
      if (!holder || outranked) claim();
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
