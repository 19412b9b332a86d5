import type { NatsConnection } from '@nats-io/nats-core';
import { newId } from 'rowdex';
import { decodeKey, encodeKey, type Storage, type StorageConnection, type StorageHost } from 'rowdex/persist';
import { createCompactor } from './compaction.ts';
import { decodeFields, encodeEntry, type Line } from './format.ts';
import { storedId } from './ledger.ts';
import { createLog, type Log } from './log.ts';
import { createNews } from './news.ts';
import { type NatsOptions, resolveOptions, type Settings } from './options.ts';
import { allLines, getLines, recentLines, sizesOf } from './pages.ts';
import { createStream, subjectOf } from './stream.ts';
import { checkVersion, createWriter } from './writer.ts';

// Hints are lost while a connection is down, and with a writer that is killed.
const POLL_MS = 5000;

/**
 * A `Storage` on a NATS JetStream stream, which any number of processes can share.
 * The connection stays yours: connect it before, and close it after `saved.close()`.
 */
export function natsStorage(connection: NatsConnection, options: NatsOptions = {}): Storage {
  const settings = resolveOptions(connection, options);
  return { connect: host => connect(connection, settings, host) };
}

function connect(connection: NatsConnection, settings: Settings, host: StorageHost): StorageConnection {
  const name = newId();
  const hints = subjectOf(settings.stream, 'changed');
  const stream = createStream(connection, settings);
  const news = createNews(name, host, () => storedId(log.ledger(), name));
  const log: Log = createLog(stream, { ...news, report: host.report });
  const compactor = createCompactor(stream, log, name, host.report);
  const writer = createWriter(stream, log, host, name, settings.timeout, () => {
    tell(hints, `${log.position()}`);
    compactor.afterWrite();
  });
  /** The collections of which the host has been shown a row with its stored key. */
  const sampled = new Set<string>();
  let stopListening: (() => void) | undefined;
  let closed = false;

  /** For what nothing depends on. */
  function tell(subject: string, text: string): void {
    if (!connection.isClosed() && !connection.isDraining()) connection.publish(subject, text);
  }

  function listen(): () => void {
    // The log is read at once, also while the host is busy loading, so that a compaction does not get there first.
    const follow = (): void => void log.sync().catch(host.changed);
    const subscription = connection.subscribe(hints, {
      callback: (error, hint) => void (!error && Number(hint.string()) > log.position() && follow()),
    });
    const timer = setInterval(host.changed, POLL_MS);
    (timer as { unref?(): void }).unref?.();
    return () => (clearInterval(timer), subscription.unsubscribe());
  }

  function checkKey(collection: string, [line]: readonly Line[]): void {
    sampled.add(collection);
    if (line) host.checkKey?.(collection, { key: decodeKey(line[0]), row: decodeFields(line[2]) });
  }

  const read: Log['read'] = run =>
    log.read(async ledger => (checkVersion(ledger.version, host.version), run(ledger)));

  return {
    seeds: true,
    async open() {
      await stream.prepare();
      await writer.upgrade();
      await writer.seed();
      news.start();
      if (!closed) stopListening ??= listen();
    },
    async collections() {
      await writer.upgrade();
      return sizesOf(log.ledger());
    },
    async *load(collection, { recent }) {
      if (recent === 0) return;
      await writer.upgrade();
      const all = allLines(stream, read, collection);
      for await (const lines of recent === undefined ? all : [await recentLines(all, recent)]) {
        checkKey(collection, lines);
        yield lines.map(line => decodeFields(line[2]));
      }
    },
    async get(collection, keys) {
      await writer.upgrade();
      const texts = keys.map(encodeKey);
      const lines = await getLines(stream, read, collection, texts);
      // A changed key finds nothing, so the rows that are asked for cannot show it.
      if (!sampled.has(collection) && texts.some(text => !lines.has(text)))
        checkKey(collection, (await allLines(stream, read, collection).next()).value ?? []);
      return texts.map(text => lines.get(text)).map(line => line && decodeFields(line[2]));
    },
    write: batch => news.writing(batch.after ?? batch.id - 1, () => writer.write(batch)),
    async changes() {
      await writer.upgrade();
      return news.take();
    },
    async close() {
      closed = true;
      stopListening?.();
      // Or a store that only short-lived processes write to would never be compacted.
      await compactor.idle();
      // Not awaited, for NATS may be away. A receipt that stays is dropped in time.
      if (writer.canDropReceipt()) {
        tell(subjectOf(settings.stream, 'log'), encodeEntry({ type: 'release', by: name, leaving: true }));
      }
    },
  };
}
