import { RowdexError } from 'rowdex';
import type { WireFailure } from 'rowdex/sync';
import { connect } from './database.ts';
import { createExchange } from './exchange.ts';
import { failure, HttpError, json, JSON_HEADERS } from './http/failure.ts';
import { checkProtocol, readRequest } from './http/read-request.ts';
import { shortCuts } from './http/short-cut.ts';
import { openStream } from './http/stream.ts';
import { readOptions, type SyncHandlerOptions } from './options.ts';
import { prune, type PruneOptions } from './prune.ts';
import { createLogIndexes } from './pull/log-indexes.ts';
import { createWatcher } from './pull/watcher.ts';
import { openCatalogue } from './schema/catalogue.ts';
import { openSession } from './session.ts';

/** A Fetch API handler for one URL. It never rejects: every failure is a response. */
export interface SyncHandler {
  /** `native` is passed on to `authenticate`: give it the framework's own request or context. */
  (request: Request, native?: unknown): Promise<Response>;
  /** Deletes old entries of the change log, and returns how many. A client that needed them reloads. */
  prune(options: PruneOptions): Promise<number>;
  /** Ends the open streams and waits for the requests under way. Later ones get a 503. */
  close(): Promise<void>;
}

/**
 * The server end of sync, over existing tables. All its state is in the database, so any number of copies can run.
 * It reads the tables' columns once: create it again after a migration.
 */
export async function createSyncHandler<User, Native = void>(
  options: SyncHandlerOptions<User, Native>,
): Promise<SyncHandler> {
  const { limits, pageSize, pollInterval, onError } = readOptions(options);
  // From here on the user is only passed from one of the caller's functions to another.
  const opaque = options as SyncHandlerOptions<unknown, unknown>;
  const { authenticate } = opaque;
  const database = connect(options.database);
  const catalogue = await openCatalogue(database, opaque).catch((cause: unknown) => {
    if (cause instanceof RowdexError) throw cause;
    const message = `Sync could not be set up: ${String(cause)}. Check the connection and the role's privileges.`;
    throw new RowdexError('DATABASE_FAILED', message, { cause });
  });
  const watcher = createWatcher(database, pollInterval, onError);
  const indexes = createLogIndexes(database, onError);
  const onLongLog = options.install === false ? () => {} : indexes.want;
  const exchange = createExchange(database, { pageSize, onLongLog, onWrite: watcher.look });
  const streams = new Set<() => void>();
  const underWay = new Set<Promise<unknown>>();
  let closed = false;

  const unavailable = () => failure(503, 'CLOSED', 'The server is shutting down. Try again.');

  async function respond(request: Request, native: unknown, body?: Uint8Array): Promise<Response | string> {
    if (closed) return unavailable();
    if (request.method !== 'GET' && request.method !== 'POST') {
      return failure(405, 'BAD_REQUEST', 'Use POST to sync, or GET for the stream.', { allow: 'GET, POST' });
    }
    const user = await authenticate(request, native);
    if (!user && user !== 0)
      return failure(401, 'UNAUTHORIZED', 'The server does not know this user. Sign in.');
    const session = await openSession(user, opaque, catalogue, database);
    if (request.method === 'GET') {
      checkProtocol(Number(new URL(request.url).searchParams.get('protocol')));
      return closed ? unavailable() : openStream(request, session, watcher, streams);
    }
    const received = await readRequest(request, session.accesses, limits, body);
    if (received.user !== null && received.user !== session.userId) {
      const error = {
        code: 'USER_CHANGED',
        message: 'Another user is signed in than the one who made this request.',
      };
      return json(409, { error, user: session.userId } satisfies WireFailure);
    }
    return JSON.stringify(await exchange(session, received));
  }

  function serve(request: Request, native: unknown, body?: Uint8Array): Promise<Response | string> {
    const response = respond(request, native, body)
      .catch((error: unknown) => {
        if (error instanceof HttpError) return error.response;
        onError(error);
        return failure(500, 'SERVER_ERROR', 'The server failed. Its log has the cause.');
      })
      .finally(() => underWay.delete(response));
    underWay.add(response);
    return response;
  }

  async function handle(request: Request, native?: unknown): Promise<Response> {
    const answer = await serve(request, native);
    return typeof answer === 'string' ? new Response(answer, { headers: JSON_HEADERS }) : answer;
  }

  shortCuts.set(handle, serve);
  return Object.assign(handle, {
    prune: (age: PruneOptions) => prune(database, age),
    async close() {
      closed = true;
      for (const end of streams) end();
      await Promise.allSettled([...underWay, watcher.idle()]);
      await indexes.idle();
    },
  });
}
