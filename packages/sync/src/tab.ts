import { createTrigger, newId, watch } from 'rowdex';
import { joinLease, type Lease } from './lease.ts';
import type { RoundContext } from './round.ts';
import { runSender } from './sender.ts';

/** This tab's share in the sending. */
export interface Tab {
  /** Has whichever tab sends begin a pull at once. Returns the ask's id, which is removed when that has caught up. */
  ask(): string;
  /** Joins the other tabs, once the stored state has loaded. */
  start(): void;
  stop(): void;
}

/** Runs the sender whenever this tab holds the lease, which it competes for while `mayLead` and the page is shown. */
export function createTab(context: RoundContext, mayLead: () => boolean): Tab {
  const { state, settings } = context;
  const trigger = createTrigger();
  const listening = new AbortController();
  let hidden = false;
  let lease: Lease | undefined;
  let leave: (() => void) | undefined;
  let stopWatching: (() => void) | undefined;

  function join(): () => void {
    const joined = (lease = joinLease(state, settings.takeoverAfter));
    let sending: AbortController | undefined;
    const stop = watch(
      () => joined.isHeld() && !state.get('paused'),
      shouldSend => {
        if (shouldSend && !sending) void runSender(context, (sending = new AbortController()).signal);
        if (shouldSend) return;
        sending?.abort();
        sending = undefined;
      },
    );
    return () => {
      stop();
      sending?.abort();
      joined.release();
      lease = leave = undefined;
    };
  }

  function ask(): string {
    const id = newId();
    state.write(() => state.asks.insert({ id }));
    lease?.ping();
    return id;
  }

  function setHidden(value: boolean): void {
    hidden = value;
    trigger.notify();
  }

  return {
    ask,
    start() {
      const options = { signal: listening.signal };
      // A page in the back/forward cache must hold no stream, and one that reloads should not wait for itself.
      globalThis.addEventListener?.('pagehide', () => setHidden(true), options);
      globalThis.addEventListener?.('pageshow', () => setHidden(false), options);
      globalThis.addEventListener?.('online', () => void ask(), options);
      stopWatching = watch(
        () => trigger.read(() => !hidden) && mayLead(),
        takesPart => (takesPart ? (leave ??= join()) : leave?.()),
      );
    },
    stop() {
      listening.abort();
      stopWatching?.();
      leave?.();
    },
  };
}
