import type { RedisClient } from './options.ts';

// Hints are lost with a connection that dies unnoticed, and expiry in Redis sends none.
const POLL_MS = 30_000;

/** Calls `hint` whenever another process may have written. Keeps no process alive. Returns how to stop. */
export function listen(client: RedisClient, channel: string, ownName: string, hint: () => void): () => void {
  // A subscription takes over its connection, so it gets one of its own.
  const subscriber = client.duplicate();
  // The client reconnects by itself, and an outage shows in the commands that fail.
  const ignore = (): void => {};
  let subscribed = false;

  async function subscribe(): Promise<void> {
    if (!subscribed) await subscriber.subscribe(channel, writer => writer !== ownName && hint());
    subscribed = true;
    // Whatever was published while there was no connection is lost.
    hint();
  }

  subscriber.on('error', ignore);
  subscriber.on('ready', () => void subscribe().catch(ignore));
  subscriber.unref();
  subscriber.connect().catch(ignore);
  const poll = setInterval(hint, POLL_MS);
  (poll as { unref?(): void }).unref?.();

  return () => {
    clearInterval(poll);
    if (subscriber.isOpen) subscriber.destroy();
  };
}
