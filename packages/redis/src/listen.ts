import { RowdexError } from 'rowdex';
import type { StorageHost } from 'rowdex/persist';
import type { RedisClient } from './options.ts';
import type { Asides } from './run-script.ts';

/** Tells the host whenever the log may have news. Keeps no process alive. */
export interface Listener {
  /** Subscribes, unless it has started or stopped. */
  start(): void;
  notice(asides: Asides): void;
  stop(): void;
}

// Hints are lost with a connection that dies unnoticed.
const SLOWEST_POLL_MS = 30_000;
const FASTEST_POLL_MS = 1000;

/** How Redis's own refusals start. Any other error is an outage, which shows in the commands that fail. */
const REFUSAL = /^(NOPERM|NOAUTH|WRONGPASS|ERR)\b/;

export function createListener(
  client: RedisClient,
  channel: string,
  ownName: string,
  host: Pick<StorageHost, 'changed' | 'report'>,
): Listener {
  // A subscription takes over its connection, so it gets one of its own.
  let subscriber: ReturnType<RedisClient['duplicate']> | undefined;
  /** Once it is `'held'`, the client renews it after each reconnect. */
  let subscription: 'wanted' | 'held' = 'wanted';
  const refused = new Set<'subscribe' | 'publish'>();
  let poll: { at: number; timer: ReturnType<typeof setTimeout> } | undefined;
  let stopped = false;

  /** Only ever brings the next poll forward. */
  function pollWithin(ms: number): void {
    const delay = Math.max(FASTEST_POLL_MS, Math.min(ms, SLOWEST_POLL_MS));
    const at = performance.now() + delay;
    if (stopped || (poll && poll.at <= at)) return;
    clearTimeout(poll?.timer);
    poll = { at, timer: setTimeout(onPoll, delay) };
    (poll.timer as { unref?(): void }).unref?.();
  }

  function onPoll(): void {
    poll = undefined;
    pollWithin(refused.has('subscribe') ? 0 : Infinity);
    // A client can be set not to reconnect.
    if (subscriber?.isOpen === false) subscriber.connect().catch(onError);
    else if (subscription === 'wanted' && refused.has('subscribe')) subscribe().catch(onError);
    host.changed();
  }

  function refuse(action: 'subscribe' | 'publish', cause: Error): void {
    if (stopped || refused.has(action)) return;
    refused.add(action);
    pollWithin(0);
    const effect =
      action === 'subscribe'
        ? 'this process looks for changes once a second'
        : 'other processes may see its writes 30 seconds late';
    const message = `Redis does not let this process ${action} to ${channel} (${cause.message}), so ${effect}. Allow it a second connection, SUBSCRIBE, PUBLISH and the channel: ACL SETUSER <user> &${channel}.`;
    host.report(new RowdexError('CHANNEL_REFUSED', message, { cause }));
  }

  function onError(error?: unknown): void {
    if (REFUSAL.test((error as Error | undefined)?.message ?? '')) refuse('subscribe', error as Error);
  }

  const onMessage = (writer: string): void => void (writer !== ownName && host.changed());

  async function subscribe(): Promise<void> {
    if (subscription === 'wanted') await subscriber!.subscribe(channel, onMessage);
    subscription = 'held';
    refused.delete('subscribe');
    // Whatever was published while there was no subscription is lost.
    host.changed();
  }

  return {
    start() {
      if (stopped || subscriber) return;
      subscriber = client.duplicate();
      subscriber.on('error', onError);
      subscriber.on('ready', () => void subscribe().catch(onError));
      subscriber.unref();
      subscriber.connect().catch(onError);
      pollWithin(Infinity);
    },
    notice({ expiresIn, refusal }) {
      // Expiry in Redis sends no hint.
      pollWithin(expiresIn);
      if (refusal) refuse('publish', new Error(refusal));
    },
    stop() {
      stopped = true;
      clearTimeout(poll?.timer);
      if (subscriber?.isOpen) subscriber.destroy();
    },
  };
}
