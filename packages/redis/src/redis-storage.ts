import { newId, RowdexError } from 'rowdex';
import type { CollectionWrites, Storage, StorageConnection, StorageHost, Write } from 'rowdex/persist';
import { decodeKey, decodeName, encodeChanges, type EncodedChange, type RawRow } from './codec.ts';
import { listen } from './listen.ts';
import { openStore, outdated } from './open.ts';
import { type RedisClient, type RedisOptions, resolveOptions, type Settings } from './options.ts';
import { type Call, createRows } from './rows.ts';
import { scriptRunner } from './run-script.ts';
import { CHANGES, COLLECTIONS, WRITE } from './scripts.ts';

// Beyond this, reading afresh in small steps is kinder to Redis than one long script.
const MOST_CHANGED_ROWS = 10_000;

/**
 * A `Storage` on Redis or Valkey, which any number of processes can share.
 * The client stays yours: connect it before, and close it after `saved.close()`.
 */
export function redisStorage(client: RedisClient, options: RedisOptions = {}): Storage {
  const settings = resolveOptions(client, options);
  return { connect: host => connect(client, settings, host) };
}

/** The log names what changed and holds no data: a reader gets the rows as they are by then. */
function logEntry(changes: readonly EncodedChange[]): string {
  const touched = changes.flatMap(({ name, clear, writes }) => [
    ...(clear ? [[name]] : []),
    ...writes.map(({ id }) => [name, id]),
  ]);
  return JSON.stringify(touched.length > MOST_CHANGED_ROWS ? 'unknown' : touched);
}

function connect(client: RedisClient, settings: Settings, host: StorageHost): StorageConnection {
  const name = newId();
  const run = scriptRunner(client, settings, name);
  let storeId: string | undefined;
  /** The last log entry that the host has seen or written. */
  let cursor = '';
  let stopListening: (() => void) | undefined;
  let closed = false;

  const call: Call = async <Output>(script: string, input?: object) => {
    let reply = await run<Output>(script, host.version, input);
    if ('storedVersion' in reply && reply.storedVersion < host.version) {
      await openStore(run, settings, host);
      reply = await run<Output>(script, host.version, input);
    }
    if ('storedVersion' in reply) {
      if (reply.storedVersion > host.version) throw outdated(reply.storedVersion, host.version);
      throw new RowdexError(
        'STORAGE_FAILED',
        'Redis was emptied while in use. The call will be tried again.',
      );
    }
    if (reply.storeId !== storeId) {
      storeId = reply.storeId;
      const message =
        'Redis lost its data, and memory now follows it. To keep data, turn on appendonly and noeviction.';
      host.report(new RowdexError('STORAGE_RESET', message));
      host.changed();
    }
    return reply.output;
  };
  const rows = createRows(call, settings, host.report);

  async function asWrites(
    cleared: readonly string[],
    changed: readonly RawRow[],
  ): Promise<CollectionWrites[]> {
    const byName = new Map<string, Write[]>(
      [...cleared, ...changed.map(([each]) => each)].map(each => [each, []]),
    );
    for (const raw of changed) {
      const row = await rows.decode(raw);
      const key = decodeKey(raw[1]);
      if (row !== null) byName.get(raw[0])?.push(row ? { type: 'put', key, row } : { type: 'delete', key });
    }
    return [...byName].map(([each, writes]) => ({
      collection: decodeName(each),
      clear: cleared.includes(each),
      writes,
    }));
  }

  return {
    async open() {
      const opened = await openStore(run, settings, host);
      storeId = opened.storeId;
      cursor = opened.output;
      if (!closed) stopListening ??= listen(client, `${settings.prefix}changes`, name, host.changed);
    },
    async collections() {
      const sizes = await call<[string, number][]>(COLLECTIONS);
      return new Map(sizes.map(([each, size]) => [decodeName(each), Number(size)]));
    },
    async *load(collection, { recent }) {
      for await (const chunk of rows.load(collection, recent)) yield chunk.map(({ row }) => row);
    },
    get: rows.get,
    async write(batch) {
      const changes = await encodeChanges(settings, batch.changes, host.report);
      const reached = await call<string>(WRITE, { changes, cursor, entry: logEntry(changes) });
      if (reached) cursor = reached;
      else host.changed();
    },
    async changes() {
      const [last, cleared, changed] = await call<[string, string[]?, RawRow[]?]>(CHANGES, {
        cursor,
        most: MOST_CHANGED_ROWS,
      });
      const news = cleared && changed ? await asWrites(cleared, changed) : 'unknown';
      cursor = last;
      return news;
    },
    close() {
      closed = true;
      stopListening?.();
    },
  };
}
