import { createDb, type Collection, type Schema } from 'rowdex';
import { memoryStorage, persist, type Storage } from 'rowdex/persist';
import { sync, type SyncOptions } from 'rowdex/sync';
import { onTestFinished } from 'vitest';
import { network, type Handle } from './device.ts';

export type Row = Record<string, unknown>;

export const everyone = { scope: () => ({}) };

export interface AppOptions<Name extends string> extends Partial<SyncOptions> {
  disk?: Storage;
  schemas?: Partial<Record<Name, Schema<object>>>;
  /** Writes the rows that the app had before it synced. */
  before?(collections: Record<Name, Collection<Row>>): void;
  /** The `sync` of another release. */
  release?: typeof sync;
}

/** A tab of an app with these collections, each given by its key. It pulls only when asked. */
export function openApp<Name extends string>(
  handle: Handle,
  keys: Record<Name, string | string[]>,
  {
    disk = memoryStorage(),
    schemas,
    before,
    release = sync,
    user = 'a',
    ...options
  }: AppOptions<NoInfer<Name>> = {},
) {
  const db = createDb();
  const listed = Object.entries<string | string[]>(keys).map(
    ([name, key]) =>
      db.collection<Row>(name, {
        key: key as string,
        schema: schemas?.[name as Name] as Schema<Row>,
      }) as Collection<Row>,
  );
  const collections = Object.fromEntries(listed.map(each => [each.name, each])) as Record<
    Name,
    Collection<Row>
  >;
  before?.(collections);
  const saved = persist(db, disk);
  const net = network(handle);
  const link = release(db, {
    url: 'http://localhost/sync',
    collections: listed,
    storage: saved,
    user,
    headers: { authorization: user },
    fetch: net.fetch,
    stream: false,
    retryDelay: () => 10,
    timeout: 120_000,
    takeoverAfter: 600_000,
    pollInterval: 600_000,
    ...options,
  });
  const close = () => link.close().then(saved.close);
  onTestFinished(close);
  return { ...collections, db, disk, saved, net, link, close };
}
