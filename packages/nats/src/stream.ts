import {
  DiscardPolicy,
  jetstream,
  JetStreamApiError,
  jetstreamManager,
  type MsgRequest,
  type StoredMsg,
  type StreamAPI,
  type StreamConfig,
  type StreamState,
} from '@nats-io/jetstream';
import type { NatsConnection } from '@nats-io/nats-core';
import { RowdexError } from 'rowdex';
import type { Settings } from './options.ts';

/**
 * All that is asked of JetStream: to append, read and delete single messages. There is no compare-and-set, which
 * some 2.9 clusters let two writers pass at once, and no consumer, which a killed process would leave behind.
 */
export interface Stream {
  /** Makes the stream if there is none, and checks that it keeps what it is given. */
  prepare(): Promise<void>;
  /** The most bytes to put in one message, and in the whole stream. */
  limits(): { message: number; total: number };
  /** Gives the message's sequence number. */
  append(kind: 'log' | 'part', data: Uint8Array | string): Promise<number>;
  get(seq: number): Promise<StoredMsg | null>;
  /** The first message of the log after this number. */
  next(seq: number): Promise<StoredMsg | null>;
  state(): Promise<StreamState>;
  /** Deletes the message, if it is there. */
  remove(seq: number): Promise<void>;
}

const NO_STREAM = [10059];
const NO_MESSAGE = [10043, 10057];
const NO_JETSTREAM = [10039, 10076];
const NO_ROOM = [10002, 10023, 10028, 10047];
const NO_CLUSTER = [10074];
const LARGEST_MESSAGE = 256 * 1024;

const hasCode = (error: unknown, codes: readonly number[]): boolean =>
  error instanceof JetStreamApiError && codes.includes(error.code);

export const isFull = (error: unknown): boolean => (error as RowdexError).code === 'QUOTA_EXCEEDED';

export const subjectOf = (stream: string, kind: 'log' | 'part' | 'changed'): string =>
  `rowdex.${stream}.${kind}`;

function explain(cause: Error, { stream, timeout }: Settings): RowdexError {
  if (cause.name === 'TimeoutError') {
    const message = `NATS did not answer within ${timeout} ms. Check that it is up, or raise the timeout.`;
    return new RowdexError('TIMEOUT', message, { cause });
  }
  if (hasCode(cause, NO_CLUSTER)) {
    const message = `The stream ${stream} cannot have replicas on a single server. Leave the option out, or run a cluster.`;
    return new RowdexError('INVALID_OPTION', message, { cause });
  }
  if (hasCode(cause, NO_ROOM) || /maximum (bytes|messages) exceeded/.test(cause.message)) {
    const message = `NATS has no room in the stream ${stream} (${cause.message}). Writes stay queued and are retried; raise the limit of the stream, the account or the server.`;
    return new RowdexError('QUOTA_EXCEEDED', message, { cause });
  }
  const message =
    cause.name === 'JetStreamNotEnabled' || hasCode(cause, NO_JETSTREAM)
      ? `JetStream does not answer for the stream ${stream}: it is off, starting or choosing a leader. Writes stay queued and are retried; check that nats-server runs with --jetstream, and that the account may use it.`
      : `NATS failed on the stream ${stream} (${cause.message}). Writes stay queued and are retried; check the connection and the server.`;
  return new RowdexError('STORAGE_FAILED', message, { cause });
}

/** Under any other setting the server would drop rows by itself, or keep the history for ever. */
function checkConfig(config: StreamConfig, subjects: readonly string[]): void {
  const needs = {
    [`the subjects ${subjects.join(' and ')}`]: subjects.every(each => config.subjects?.includes(each)),
    'retention: limits': config.retention === 'limits',
    'discard: new': config.discard === 'new',
    'no max_age': !config.max_age,
    'no max_msgs_per_subject': !(config.max_msgs_per_subject > 0),
    'no deny_delete': !config.deny_delete,
    'no no_ack': !config.no_ack,
  };
  const unmet = Object.keys(needs).filter(need => !needs[need]);
  if (unmet.length === 0) return;
  const message = `The stream ${config.name} cannot hold a store, which needs ${unmet.join(', ')}. Change it, or name another stream.`;
  throw new RowdexError('INVALID_OPTION', message);
}

export function createStream(connection: NatsConnection, settings: Settings): Stream {
  const { stream: name, replicas, timeout } = settings;
  const client = jetstream(connection, { timeout });
  const manager = jetstreamManager(connection, { timeout, checkAPI: false });
  const subjects = [subjectOf(name, 'log'), subjectOf(name, 'part')];
  let config: StreamConfig | undefined;

  async function call<T>(run: (streams: StreamAPI) => Promise<T>): Promise<T> {
    try {
      return await run((await manager).streams);
    } catch (error) {
      throw error instanceof RowdexError ? error : explain(error as Error, settings);
    }
  }

  async function prepare(streams: StreamAPI): Promise<void> {
    ({ config } = await streams.info(name).catch((error: unknown) => {
      if (!hasCode(error, NO_STREAM)) throw error;
      return streams.add({ name, subjects, num_replicas: replicas, discard: DiscardPolicy.New });
    }));
    checkConfig(config, subjects);
  }

  const read = (query: MsgRequest): Promise<StoredMsg | null> =>
    call(streams =>
      streams.getMessage(name, query).catch(async (error: unknown) => {
        if (!hasCode(error, NO_STREAM)) throw error;
        await prepare(streams);
        return streams.getMessage(name, query);
      }),
    );

  const orNone = (limit = 0): number => (limit > 0 ? limit : Infinity);

  return {
    prepare: () => call(prepare),
    limits() {
      // Half, because a message is read back in Base64.
      const allowed = Math.min(orNone(connection.info?.max_payload), orNone(config?.max_msg_size)) / 2;
      return { message: Math.floor(Math.min(allowed, LARGEST_MESSAGE)), total: orNone(config?.max_bytes) };
    },
    append: (kind, data) =>
      call(async streams => {
        const publish = async (): Promise<number> => (await client.publish(subjectOf(name, kind), data)).seq;
        // Nobody listens for a stream that was deleted, which the client takes for JetStream being off.
        return publish().catch(async (error: Error) => {
          if (error.name !== 'JetStreamNotEnabled') throw error;
          await prepare(streams);
          return publish();
        });
      }),
    get: seq => read({ seq }),
    next: seq => read({ seq: seq + 1, next_by_subj: subjectOf(name, 'log') } as MsgRequest),
    state: () => call(async streams => (await streams.info(name)).state),
    remove: seq =>
      call(async streams => {
        await streams.deleteMessage(name, seq, false).catch((error: unknown) => {
          if (!hasCode(error, NO_MESSAGE)) throw error;
        });
      }),
  };
}
