import { RowdexError } from 'rowdex';
import type { RedisClient, Settings } from './options.ts';

/** A script's output, or the version that kept it from running. 0 means that there is no store. */
export type Reply<Output> = { storeId: string; output: Output } | { storedVersion: number };

export type RunScript = <Output>(script: string, version: number, input?: object) => Promise<Reply<Output>>;

const LONGEST_TIMER = 2 ** 31 - 1;

/** A client may be set to give buffers for strings. */
function asText(reply: unknown): unknown {
  if (Array.isArray(reply)) return reply.map(asText);
  return ArrayBuffer.isView(reply) ? new TextDecoder().decode(reply) : reply;
}

function explain(cause: unknown): unknown {
  if (!(cause instanceof Error) || !/\bOOM\b/.test(cause.message)) return cause;
  const message =
    'Redis is out of memory. Writes stay queued and are retried; free some, or raise maxmemory.';
  return new RowdexError('QUOTA_EXCEEDED', message, { cause });
}

export function scriptRunner(
  client: RedisClient,
  { prefix, logLength, timeout }: Settings,
  caller: string,
): RunScript {
  return async <Output>(script: string, version: number, input: object = {}): Promise<Reply<Output>> => {
    const controller = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const late = new Promise<never>((_, reject) => {
      if (timeout > LONGEST_TIMER) return;
      timer = setTimeout(() => {
        reject(
          new RowdexError(
            'TIMEOUT',
            `Redis did not answer within ${timeout} ms. Check that it is up, or raise the timeout.`,
          ),
        );
        // Takes the command out of the queue of a client that is offline.
        controller.abort();
      }, timeout);
    });
    // The whole script each time, not its hash: a restarted server then needs no special case.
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
    try {
      const reply = await Promise.race([
        client.sendCommand(command, { abortSignal: controller.signal }),
        late,
      ]);
      const [status, detail, output] = asText(reply) as [string, string, Output];
      return status === 'ok' ? { storeId: detail, output } : { storedVersion: Number(detail) };
    } catch (error) {
      throw explain(error);
    } finally {
      clearTimeout(timer);
    }
  };
}
