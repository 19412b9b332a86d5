import type { Watcher } from '../pull/watcher.ts';
import type { Session } from '../session.ts';

const HEARTBEAT = 20_000;
/** A stream keeps the user and scope that it opened with, so it is ended now and then. The client reopens it. */
const LIFETIME = 300_000;

/**
 * An event stream that says when to pull. It carries no rows, so every row is read under a fresh `authenticate`.
 * `open` holds the function that ends it, for as long as it lasts.
 */
export function openStream(
  request: Request,
  session: Session,
  watcher: Watcher,
  open: Set<() => void>,
): Response {
  const encoder = new TextEncoder();
  const isNumbered = new URL(request.url).searchParams.has('numbered');
  let release: () => void;
  const body = new ReadableStream<Uint8Array>(
    {
      start(controller) {
        // A client that does not read gets a bounded queue; one unread event says all that more would.
        const send = (text: string) => {
          if ((controller.desiredSize ?? 0) > 0) controller.enqueue(encoder.encode(text));
        };
        const end = () => {
          release();
          controller.close();
        };
        const stopWatching = watcher.add(session, xids => {
          // An event behind an unread one stands for those that will be dropped, too.
          const isExact = isNumbered && xids && controller.desiredSize === 2;
          send(isExact ? `data: pull ${xids.join(' ')}\n\n` : 'data: pull\n\n');
        });
        const heartbeat = setInterval(() => controller.desiredSize === 2 && send(':\n\n'), HEARTBEAT);
        const expiry = setTimeout(end, LIFETIME);
        release = () => {
          stopWatching();
          clearInterval(heartbeat);
          clearTimeout(expiry);
          open.delete(end);
          request.signal.removeEventListener('abort', end);
        };
        open.add(end);
        request.signal.addEventListener('abort', end);
        if (request.signal.aborted) end();
      },
      cancel: () => release(),
    },
    { highWaterMark: 2 },
  );
  return new Response(body, {
    headers: {
      'content-type': 'text/event-stream',
      // These ask proxies and compression middleware to pass each event on at once.
      'cache-control': 'no-store, no-transform',
      'x-accel-buffering': 'no',
    },
  });
}
