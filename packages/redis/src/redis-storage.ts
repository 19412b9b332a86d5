import { newId, RowdexError } from 'rowdex';
import {
  type CollectionWrites,
  decodeKey,
  type Storage,
  type StorageConnection,
  type StorageHost,
  type Write,
} from 'rowdex/persist';
import { createBatches, type Position } from './batches.ts';
import { decodeName, MOST_CHANGED_ROWS, type RawRow } from './codec.ts';
import { createListener } from './listen.ts';
import { openSeeded, openStore, outdated } from './open.ts';
import { type RedisClient, type RedisOptions, resolveOptions, type Settings } from './options.ts';
import { type Call, createRows, ROWS_PER_SCRIPT } from './rows.ts';
import { scriptRunner } from './run-script.ts';
import { CHANGES, DROP_RECEIPT } from './scripts.ts';

/**
 * A `Storage` on Redis or Valkey, which any number of processes can share.
 * The client stays yours: connect it before, and close it after `saved.close()`.
 */
export function redisStorage(client: RedisClient, options: RedisOptions = {}): Storage {
  const settings = resolveOptions(client, options);
  return { connect: host => connect(client, settings, host) };
}

function connect(client: RedisClient, settings: Settings, host: StorageHost): StorageConnection {
  const name = newId();
  const listener = createListener(client, `${settings.prefix}changes`, name, host);
  const run = scriptRunner(client, settings, name, listener.notice);
  const position: Position = { cursor: '' };
  /** The collections of which the host has been shown a row with its stored key. */
  const sampled = new Set<string>();
  let storeId: string | undefined;
  let mostChanged = MOST_CHANGED_ROWS;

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
  const batches = createBatches(call, settings, host, position);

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
    return [...byName].map(([each, writes]) => {
      const collection = decodeName(each);
      const put = writes.find(write => write.type === 'put');
      if (put) host.checkKey?.(collection, put);
      return { collection, clear: cleared.includes(each), writes };
    });
  }

  return {
    seeds: true,
    async open() {
      const opened = await openSeeded(run, settings, host);
      storeId = opened.storeId;
      position.cursor = opened.head;
      listener.start();
    },
    collections: rows.sizes,
    async *load(collection, { recent }) {
      for await (const chunk of rows.load(collection, recent)) {
        if (chunk[0]) host.checkKey?.(collection, chunk[0]);
        yield chunk.map(({ row }) => row);
      }
    },
    async get(collection, keys) {
      // A changed key finds nothing, so the rows that are asked for cannot show it.
      const isFirst = !sampled.has(collection);
      const [found, sample] = await Promise.all([
        rows.get(collection, keys),
        isFirst && rows.oldest(collection),
      ]);
      sampled.add(collection);
      if (sample) host.checkKey?.(collection, sample);
      return found;
    },
    write: batches.write,
    makeRoom: batches.makeRoom,
    async changes() {
      const input = { cursor: position.cursor, most: mostChanged };
      const [last, cleared, changed] = await call<[string, string[]?, RawRow[]?]>(CHANGES, input).catch(
        (error: RowdexError) => {
          // Its size may be the reason, so the next try reads no more than a step of a load does.
          if (error.code === 'TIMEOUT') mostChanged = ROWS_PER_SCRIPT;
          throw error;
        },
      );
      mostChanged = MOST_CHANGED_ROWS;
      const news = cleared && changed ? await asWrites(cleared, changed) : 'unknown';
      position.cursor = last;
      return news;
    },
    close() {
      listener.stop();
      // Not awaited, for Redis may be away. A receipt that stays is swept in time.
      if (batches.canDropReceipt()) run(DROP_RECEIPT, host.version).catch(() => {});
    },
  };
}
