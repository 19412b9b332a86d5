import { RowdexError } from 'rowdex';
import type { RedisClient, Settings } from './options.ts';

/** A script's output, or the version that kept it from running. 0 means that there is no store. */
export type Reply<Output> = { storeId: string; output: Output } | { storedVersion: number };

export type RunScript = <Output>(script: string, version: number, input?: object) => Promise<Reply<Output>>;

/** What a reply says besides its output. */
export interface Asides {
  /** Milliseconds until the next row expires. */
  expiresIn: number;
  /** Why Redis refused to announce the script's changes, or `''`. */
  refusal: string;
}

const LONGEST_TIMER = 2 ** 31 - 1;

/** A client may be set to give buffers for strings. */
function asText(reply: unknown): unknown {
  if (Array.isArray(reply)) return reply.map(asText);
  return ArrayBuffer.isView(reply) ? new TextDecoder().decode(reply) : reply;
}

function explain(cause: unknown): unknown {
  if (!(cause instanceof Error) || !/\bOOM\b/.test(cause.message)) return cause;
  const message =
    'Redis is out of memory. Writes stay queued and are retried; delete rows, or raise maxmemory.';
  return new RowdexError('QUOTA_EXCEEDED', message, { cause });
}

async function send(client: RedisClient, command: string[], timeout: number): Promise<unknown> {
  const controller = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<never>((_, reject) => {
    if (timeout > LONGEST_TIMER) return;
    timer = setTimeout(() => {
      const message = `Redis did not answer within ${timeout} ms. Check that it is up, or raise the timeout.`;
      reject(new RowdexError('TIMEOUT', message));
      // Takes the command out of the queue of a client that is offline.
      controller.abort();
    }, timeout);
  });
  try {
    return asText(
      await Promise.race([client.sendCommand(command, { abortSignal: controller.signal }), late]),
    );
  } catch (error) {
    throw explain(error);
  } finally {
    clearTimeout(timer);
  }
}

export function scriptRunner(
  client: RedisClient,
  { prefix, logLength, timeout }: Settings,
  caller: string,
  notice: (asides: Asides) => void,
): RunScript {
  return async <Output>(script: string, version: number, input: object = {}): Promise<Reply<Output>> => {
    // The whole script each time, not its hash: a restarted server then needs no special case.
    // It is made before the timer starts, or a large batch could time out unsent, again and again.
    const command = [
      'EVAL',
      script,
      '0',
      prefix,
      `${version}`,
      `${logLength}`,
      caller,
      JSON.stringify(input),
    ];
    for (;;) {
      const reply = (await send(client, command, timeout)) as [string, string, Output, number, string];
      const [status, detail, output, expiresIn, refusal] = reply;
      if (status === 'version') return { storedVersion: Number(detail) };
      if (status === 'again') continue;
      notice({ expiresIn: expiresIn < 0 ? Infinity : Number(expiresIn), refusal });
      return { storeId: detail, output };
    }
  };
}
