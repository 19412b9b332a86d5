import { isInstance, RowdexError } from 'rowdex';
import { closedError, type Context } from '../context.ts';

/** A call to the user's code. */
export interface Request<T> {
  /** "load 7", for messages. */
  readonly what: string;
  readonly failure: 'LOAD_FAILED' | 'WRITE_FAILED';
  /** Abort it with the error that the request is to fail with. */
  readonly controller: AbortController;
  run(signal: AbortSignal): T | PromiseLike<T>;
}

/** Runs a request, which fails as soon as it is aborted, times out or the cache is disposed. */
export type Send = <T>(request: Request<T>) => Promise<T>;

const LONGEST_TIMER = 2 ** 31 - 1;

export function failed(
  { name }: { name: string },
  { what, failure }: Pick<Request<unknown>, 'what' | 'failure'>,
  cause: unknown,
): RowdexError {
  const reason = isInstance(cause, Error) ? cause.message : String(cause);
  return new RowdexError(failure, `${name} could not ${what} (${reason}). See the cause, and try again.`, {
    cause,
  });
}

export function aborted({ name }: { name: string }, signal: AbortSignal): RowdexError {
  return new RowdexError('ABORTED', `${name} stopped waiting, because the caller's signal was aborted.`, {
    cause: signal.reason,
  });
}

/** A short list of keys or values, for a message. */
export function listed(values: readonly unknown[]): string {
  const shown = values.slice(0, 3).map(value => {
    return JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? `${part}` : part));
  });
  return shown.join(', ') + (values.length > 3 ? ` and ${values.length - 3} more` : '');
}

export function createSender<Row extends object>(context: Context<Row>): Send {
  const { timeout } = context.settings;
  const open = new Set<AbortController>();
  context.cleanups.push(() => open.forEach(controller => controller.abort(closedError(context))));

  return async <T>(request: Request<T>): Promise<T> => {
    const { controller, what } = request;
    const { signal } = controller;
    if (context.closed) controller.abort(closedError(context));
    signal.throwIfAborted();
    const giveUp = (): void => {
      const message = `${context.name} could not ${what} within ${timeout} ms. Try again, or raise the timeout.`;
      controller.abort(new RowdexError('TIMEOUT', message));
    };
    // Unlike expiry, a timeout keeps Node alive: someone is waiting for it.
    const timer = timeout <= LONGEST_TIMER ? setTimeout(giveUp, timeout) : undefined;
    open.add(controller);
    try {
      return await new Promise<T>((resolve, reject) => {
        signal.addEventListener('abort', () => reject(signal.reason));
        const run = async (): Promise<T> => request.run(signal);
        run().then(resolve, (cause: unknown) => reject(failed(context, request, cause)));
      });
    } finally {
      clearTimeout(timer);
      open.delete(controller);
    }
  };
}

/** Someone who waits for requests that others may share. */
export interface Caller {
  readonly signal: AbortSignal;
  /** Run when the caller aborts. */
  readonly leaves: (() => void)[];
}

/** Runs `load` for a caller, who stops waiting as soon as the signal aborts. */
export function asCaller<T>(
  context: { name: string },
  signal: AbortSignal | undefined,
  load: (caller: Caller | undefined) => Promise<T>,
): Promise<T> {
  if (!signal) return load(undefined);
  if (signal.aborted) return Promise.reject(aborted(context, signal));
  return new Promise((resolve, reject) => {
    const leaves: (() => void)[] = [];
    const leave = (): void => {
      reject(aborted(context, signal));
      for (const each of leaves) each();
    };
    signal.addEventListener('abort', leave);
    void load({ signal, leaves })
      .then(resolve, reject)
      .finally(() => signal.removeEventListener('abort', leave));
  });
}
