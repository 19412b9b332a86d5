import { failure } from './failure.ts';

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
  end(): unknown;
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

function toRequest(incoming: NodeRequest, signal: AbortSignal): Request {
  const { method = 'GET', url = '/' } = incoming;
  const headers = new Headers();
  for (const [name, values = []] of Object.entries(incoming.headers)) {
    if (!name.startsWith(':')) for (const value of [values].flat()) headers.append(name, value);
  }
  const body = method === 'GET' || method === 'HEAD' ? null : readBody(incoming, signal);
  const init = { method, headers, body, signal, duplex: 'half' };
  return new Request(new URL(url, `http://${headers.get('host') ?? 'localhost'}`), init);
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
  async function answer(incoming: NodeRequest, signal: AbortSignal): Promise<Response> {
    let request: Request;
    try {
      request = toRequest(incoming, signal);
    } catch {
      return failure(400, 'BAD_REQUEST', 'The method, address or headers are malformed.');
    }
    try {
      return await handle(request, incoming as never);
    } catch (error) {
      console.error(error);
      return failure(500, 'SERVER_ERROR', 'The server failed. Try again later.');
    }
  }

  return (incoming, outgoing) => {
    const closed = new AbortController();
    outgoing.on('close', () => closed.abort());
    answer(incoming, closed.signal)
      .then(response => send(response, outgoing, closed.signal))
      .catch(() => outgoing.destroy());
  };
}
