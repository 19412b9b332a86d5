import type { Settings } from './options.ts';
import type { Reason, WireFailure, WireRequest, WireResponse } from './protocol.ts';
import type { Entry } from './state.ts';
import { stampOf } from './stamp.ts';

/** The server sends a heartbeat every 20 seconds. A stream that stays silent for this long is dead. */
const STREAM_SILENCE = 50_000;

/** A request that got no usable answer. */
export interface Failure {
  state: 'offline' | 'unauthorized' | 'failed';
  error: Reason;
  status?: number;
  /** Milliseconds that the server asked for. */
  retryAfter?: number;
  /** With `USER_CHANGED`: who is signed in now, and under which credentials. */
  signedIn?: { user: string; stamp: Entry['stamp'] };
}

async function requestHeaders({ headers }: Settings, name: string, value: string): Promise<Headers> {
  const all = new Headers(typeof headers === 'function' ? await headers() : headers);
  all.set(name, value);
  return all;
}

/** A signal that follows `outer`, and also aborts `timeout` after the last `extend()`. */
function createDeadline(outer: AbortSignal, timeout: number) {
  const controller = new AbortController();
  let pass!: (nothing: undefined) => void;
  const passed = new Promise<undefined>(resolve => (pass = resolve));
  /** For work that is complete, which leaves nothing to abort. */
  const lift = () => {
    clearTimeout(timer);
    outer.removeEventListener('abort', end);
  };
  const end = () => {
    lift();
    pass(undefined);
    controller.abort();
  };
  let timer = setTimeout(end, timeout);
  outer.addEventListener('abort', end);
  if (outer.aborted) end();
  const extend = () => {
    clearTimeout(timer);
    timer = setTimeout(end, timeout);
  };
  return { signal: controller.signal, passed, extend, lift, end };
}

function isReason(value: unknown): value is Reason {
  const { code, message } = (value ?? {}) as Partial<Reason>;
  return typeof code === 'string' && typeof message === 'string';
}

function isAnswerTo(request: WireRequest, body: Partial<WireResponse> | undefined): body is WireResponse {
  if (body?.protocol !== 1 || typeof body.user !== 'string' || typeof body.cursor !== 'string') return false;
  const { user, results, rows, reset, more } = body;
  return (
    (request.user ?? user) === user &&
    typeof more === 'boolean' &&
    (reset === true || (reset === false && request.cursor !== null)) &&
    Array.isArray(results) &&
    results.length === request.commits.length &&
    request.commits.every(
      ({ id }, i) => results[i]?.id === id && (!results[i].refused || isReason(results[i].refused)),
    ) &&
    Object.keys(request.collections).every(
      name => Array.isArray(rows?.[name]?.put) && Array.isArray(rows[name].delete),
    )
  );
}

function readRetryAfter({ headers }: Response): number {
  const value = headers.get('retry-after') ?? '';
  const delay = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Math.min(Math.max(delay || 0, 0), 3_600_000);
}

function failureOf(response: Response, body: Partial<WireFailure> | undefined, sent: Headers): Failure {
  const { status } = response;
  const { error, user } = body ?? {};
  const unauthorized = status === 401 || status === 403 || error?.code === 'USER_CHANGED';
  const fallback = response.ok
    ? {
        code: 'BAD_RESPONSE',
        message: 'The answer is not in the sync protocol. Check that `url` is the handler.',
      }
    : {
        code: unauthorized ? 'UNAUTHORIZED' : status === 413 ? 'TOO_LARGE' : 'SERVER_ERROR',
        message: `The server answered ${status}. See its log.`,
      };
  return {
    state: unauthorized ? 'unauthorized' : 'failed',
    error: isReason(error) ? { code: error.code, message: error.message } : fallback,
    status,
    retryAfter: readRetryAfter(response),
    signedIn: status === 409 && typeof user === 'string' ? { user, stamp: stampOf(sent) } : undefined,
  };
}

function parse(text: string): object | undefined {
  try {
    return JSON.parse(text) as object;
  } catch {
    return undefined;
  }
}

function offline(cause: unknown): Failure {
  const message = `The server cannot be reached (${String(cause)}). Commits wait until it can.`;
  return { state: 'offline', error: { code: 'OFFLINE', message } };
}

async function send(
  settings: Settings,
  request: WireRequest,
  signal: AbortSignal,
): Promise<WireResponse | Failure> {
  let headers: Headers;
  try {
    headers = await requestHeaders(settings, 'content-type', 'application/json');
  } catch (cause) {
    const message = `\`headers\` failed (${String(cause)}). Commits wait until it works.`;
    return { state: 'unauthorized', error: { code: 'UNAUTHORIZED', message } };
  }
  signal.throwIfAborted();
  // Not called as a method, which the browser's own fetch refuses.
  const { fetch, url } = settings;
  const response = await fetch(String(url), {
    method: 'POST',
    headers,
    body: JSON.stringify(request),
    signal,
  });
  const body = parse(await response.text());
  return response.ok && isAnswerTo(request, body) ? body : failureOf(response, body, headers);
}

/** One exchange with the server. It never rejects, and ends in time even if `fetch` or `headers` hangs. */
export async function post(
  settings: Settings,
  request: WireRequest,
  signal: AbortSignal,
  timeout: number,
): Promise<WireResponse | Failure> {
  const deadline = createDeadline(signal, timeout);
  const outcome = await Promise.race([
    send(settings, request, deadline.signal).catch(offline),
    deadline.passed,
  ]);
  deadline.lift();
  return outcome ?? offline(`no answer in ${timeout} ms`);
}

/** Calls `onEvent` for each event of the stream, with its numbers if it has any, and resolves when that ends or fails. */
export async function listen(
  settings: Settings,
  signal: AbortSignal,
  onEvent: (numbers: number[]) => void,
): Promise<void> {
  const deadline = createDeadline(signal, STREAM_SILENCE);
  const { fetch, url } = settings;
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;

  async function read(): Promise<void> {
    const headers = await requestHeaders(settings, 'accept', 'text/event-stream');
    const address = `${url}${String(url).includes('?') ? '&' : '?'}protocol=1&numbered`;
    deadline.signal.throwIfAborted();
    const response = await fetch(address, { headers, signal: deadline.signal, cache: 'no-store' });
    reader = response.body?.getReader();
    if (!reader || !response.ok || !response.headers.get('content-type')?.startsWith('text/event-stream'))
      return;
    const decoder = new TextDecoder();
    let unfinished = '';
    while (!deadline.signal.aborted) {
      const { done, value } = await reader.read();
      if (done || deadline.signal.aborted) return;
      deadline.extend();
      const lines = (unfinished + decoder.decode(value, { stream: true })).split('\n');
      unfinished = lines.pop() as string;
      for (const line of lines) {
        if (line.startsWith('data:'))
          onEvent(/^data: pull ([\d ]+)/.exec(line)?.[1]?.split(' ').map(Number) ?? []);
      }
    }
  }

  // Why a stream failed does not matter: polling takes over, and reports what is wrong.
  await Promise.race([read().catch(() => {}), deadline.passed]);
  deadline.end();
  reader?.cancel().catch(() => {});
}
