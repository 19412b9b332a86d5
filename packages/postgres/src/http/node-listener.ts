import { failure, JSON_HEADERS } from './failure.ts';
import { shortCuts } from './short-cut.ts';

/** A body of up to this many bytes is read before the sync handler is called. */
const SMALL_BODY = 16_384;

/** The part of Node's `IncomingMessage` that `toNodeListener` uses. */
export interface NodeRequest {
  method?: string | undefined;
  url?: string | undefined;
  headers: Record<string, string | string[] | undefined>;
  readableEnded: boolean;
  /** What a framework's body parser left, if one ran. */
  body?: unknown;
  on(event: 'data', listener: (chunk: Uint8Array) => void): unknown;
  on(event: 'end' | 'close', listener: () => void): unknown;
  pause(): unknown;
  resume(): unknown;
}

/** The part of Node's `ServerResponse` that `toNodeListener` uses. */
export interface NodeResponse {
  destroyed: boolean;
  writeHead(status: number, headers: Record<string, string | string[]>): unknown;
  write(chunk: Uint8Array, written: () => void): unknown;
  end(text?: string): unknown;
  destroy(): unknown;
  on(event: 'close' | 'drain', listener: () => void): unknown;
}

function readBody(incoming: NodeRequest, answered: AbortSignal): BodyInit {
  if (incoming.readableEnded) {
    const { body } = incoming;
    return typeof body === 'string' || ArrayBuffer.isView(body) ? (body as BodyInit) : JSON.stringify(body);
  }
  let wanted = true;
  // The rest is read and dropped. Left unread, it would keep the sender from ever seeing the answer.
  const discard = () => {
    wanted = false;
    incoming.resume();
  };
  answered.addEventListener('abort', discard);
  return new ReadableStream<Uint8Array>({
    start(controller) {
      incoming.on('data', chunk => {
        if (!wanted) return;
        incoming.pause();
        controller.enqueue(chunk);
      });
      incoming.on('end', () => wanted && controller.close());
      incoming.on(
        'close',
        () => incoming.readableEnded || controller.error(new Error('The client hung up.')),
      );
    },
    pull: () => void incoming.resume(),
    cancel: discard,
  });
}

/** The body, if it is small and still to be read. It never resolves if the client hangs up. */
function readSmallBody(incoming: NodeRequest): Promise<Uint8Array> | undefined {
  const length = Number(incoming.headers['content-length']);
  if (incoming.method !== 'POST' || incoming.readableEnded || !(length > 0 && length <= SMALL_BODY))
    return undefined;
  const body = new Uint8Array(length);
  let filled = 0;
  return new Promise(resolve => {
    incoming.on('data', chunk => {
      body.set(chunk.subarray(0, length - filled), filled);
      filled = Math.min(filled + chunk.length, length);
    });
    incoming.on('end', () => resolve(body.subarray(0, filled)));
    incoming.resume();
  });
}

function toRequest(incoming: NodeRequest, closed: AbortController, whole?: Uint8Array): Request {
  const { method = 'GET', url = '/' } = incoming;
  const headers: [string, string][] = [];
  for (const [name, values = []] of Object.entries(incoming.headers)) {
    if (!name.startsWith(':')) for (const value of [values].flat()) headers.push([name, value]);
  }
  const address = new URL(url, `http://${incoming.headers.host ?? 'localhost'}`);
  if (whole) {
    // A signal is slow to make and to collect, and few `authenticate` functions ask for it.
    const request = new Request(address, { method, headers, body: whole as BodyInit });
    return Object.defineProperty(request, 'signal', { get: () => closed.signal });
  }
  const { signal } = closed;
  const body = method === 'GET' || method === 'HEAD' ? null : readBody(incoming, signal);
  const init = { method, headers, body, signal, duplex: 'half' };
  return new Request(address, init);
}

async function send(response: Response, outgoing: NodeResponse, closed: AbortSignal): Promise<void> {
  const reader = response.body?.getReader();
  if (outgoing.destroyed) return reader?.cancel();
  closed.addEventListener('abort', () => void reader?.cancel().catch(() => {}));
  const headers: Record<string, string | string[]> = Object.fromEntries(response.headers);
  if ('set-cookie' in headers) headers['set-cookie'] = response.headers.getSetCookie();
  outgoing.writeHead(response.status, headers);
  // Middleware such as `compression` replaces `write` with one that never calls back, and tells by `drain` alone.
  let proceed = () => {};
  outgoing.on('drain', () => proceed());
  closed.addEventListener('abort', () => proceed());
  for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
    const chunk = next.value;
    await new Promise<void>(resolve => {
      proceed = resolve;
      if (outgoing.write(chunk, resolve) === true) resolve();
    });
  }
  outgoing.end();
}

/**
 * Turns a Fetch API handler into a listener for `http.createServer`, Express or Vite. Both bodies are streamed.
 * The handler's second argument is Node's own request.
 */
export function toNodeListener(
  handle: (request: Request, native: never) => Response | Promise<Response>,
): (request: NodeRequest, response: NodeResponse) => void {
  const shortCut = shortCuts.get(handle);

  async function answer(incoming: NodeRequest, closed: AbortController): Promise<Response | string> {
    const whole = shortCut && (await readSmallBody(incoming));
    let request: Request;
    try {
      request = toRequest(incoming, closed, whole);
    } catch {
      return failure(400, 'BAD_REQUEST', 'The method, address or headers are malformed.');
    }
    try {
      return await (whole ? shortCut(request, incoming, whole) : handle(request, incoming as never));
    } catch (error) {
      console.error(error);
      return failure(500, 'SERVER_ERROR', 'The server failed. Try again later.');
    }
  }

  return (incoming, outgoing) => {
    const closed = new AbortController();
    let isAnswered = false;
    outgoing.on('close', () => isAnswered || closed.abort());
    answer(incoming, closed)
      .then(response => {
        if (typeof response !== 'string') return send(response, outgoing, closed.signal);
        isAnswered = true;
        outgoing.writeHead(200, JSON_HEADERS);
        outgoing.end(response);
      })
      .catch(() => outgoing.destroy());
  };
}
