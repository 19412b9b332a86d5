import { createTrigger, equal } from 'rowdex';
import type { WireResponse } from './protocol.ts';
import { createRound, currentCursor, type RoundContext } from './round.ts';
import { listen, type Failure } from './transport.ts';
import { until } from './until.ts';

/** A live link still pulls this often, to keep its cursor young and to learn of a changed scope or user. */
const LIVE_POLL_INTERVAL = 60_000;
/** A stream that lasted this long ended in the ordinary way. */
const HEALTHY_STREAM = 10_000;

function unusable(cause: unknown): Failure {
  const message = `The exchange could not be completed (${String(cause)}). Check the rows that the server sends.`;
  return { state: 'failed', error: { code: 'BAD_RESPONSE', message } };
}

/** Talks to the server for all tabs until the signal aborts, one request at a time. Never rejects. */
export async function runSender(context: RoundContext, signal: AbortSignal): Promise<void> {
  const { state, settings } = context;
  const trigger = createTrigger();
  const stream = { open: false, live: false, failures: 0, retryAt: settings.stream ? 0 : Infinity };
  let outdated = new AbortController();
  let seen: WireResponse['seen'];
  const round = createRound(context, signal, response => {
    seen = response.seen;
    // A stream watches the user and scope that it opened with, and a reset may mean that those have changed.
    if (response.reset) outdated.abort();
  });
  /** The changes that the stream has told of since the last request began. Its answer may have brought them. */
  let announced: number[] = [];
  const isNews = (change: number) =>
    !(seen && change < seen.below && Array.isArray(seen.except)) || seen.except.includes(change);
  let failures = 0;

  function poke(changes: number[] = []): void {
    announced = announced.concat(changes.length > 0 ? changes : Infinity);
    trigger.notify();
  }

  async function keepStream(): Promise<void> {
    const opened = Date.now();
    stream.open = true;
    outdated = new AbortController();
    await listen(settings, AbortSignal.any([signal, outdated.signal]), changes => {
      stream.live = true;
      poke(changes);
    });
    stream.failures = stream.live && Date.now() - opened > HEALTHY_STREAM ? 1 : stream.failures + 1;
    stream.retryAt = Date.now() + settings.retryDelay(stream.failures);
    // A pull now finds out whether only the stream is gone.
    if (stream.live) poke();
    stream.open = stream.live = false;
  }

  async function rest(): Promise<void> {
    if (!stream.open && Date.now() >= stream.retryAt) void keepStream();
    const untilRetry = stream.open ? Infinity : stream.retryAt - Date.now();
    const delay = stream.live ? LIVE_POLL_INTERVAL : Math.min(settings.pollInterval, untilRetry);
    const hasWork = () =>
      trigger.read(() => announced.some(isNews)) ||
      state.asks.size > 0 ||
      state.pending().count() > 0 ||
      currentCursor(state) === null;
    await until(hasWork, signal, delay);
  }

  async function backOff(failure: Failure, asks: unknown, timeout: number): Promise<void> {
    const { state: reported, error, status, retryAfter = 0 } = failure;
    state.write(() => state.set('report', { state: reported, error }));
    // The server may fail on one commit only, which must not keep other devices' changes away.
    let pulls = status === 500 && retryAfter === 0 && state.pending().count() > 0;
    while (pulls && !signal.aborted) pulls = (await round(timeout).catch(unusable)) === 'again';
    // A new ask cuts our own wait short, but not the one that the server demands.
    if (retryAfter > 0) await until(() => false, signal, retryAfter);
    const delay = Math.max(0, settings.retryDelay(++failures) - retryAfter);
    await until(() => !equal(state.asks.keys(), asks), signal, delay);
  }

  // Out of the commit that started this, so that the app's code has finished its own.
  await Promise.resolve();
  while (!signal.aborted) {
    announced = [];
    const asks = state.asks.keys();
    const timeout = settings.timeout * Math.min(failures + 1, 20);
    const outcome = await round(timeout, () => ({ state: stream.live ? 'live' : 'polling' })).catch(unusable);
    if (signal.aborted) return;
    if (typeof outcome === 'object') await backOff(outcome, asks, timeout);
    else failures = 0;
    if (outcome === 'caught-up') await rest();
  }
}
