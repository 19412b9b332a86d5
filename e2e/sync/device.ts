import { createDb } from 'rowdex';
import { memoryStorage, persist, type Migrations, type Storage } from 'rowdex/persist';
import { sync, type SyncOptions, type WireRequest } from 'rowdex/sync';
import { expect, onTestFinished } from 'vitest';

export interface Note {
  id: string;
  owner?: string;
  title?: string;
  body?: string | null;
  stars?: number;
}

export type Handle = (request: Request) => Promise<Response>;

/** Waits for a condition, however slow the machine is. */
export const eventually = <T>(read: () => T) => expect.poll(read, { timeout: 90_000, interval: 10 });

export const never = <T>(): Promise<T> => new Promise(() => {});

/** A promise, and the function that resolves it. */
export function gate(): { opened: Promise<void>; open(): void } {
  let open!: () => void;
  const opened = new Promise<void>(resolve => (open = resolve));
  return { opened, open };
}

/** A network that a test can cut, listen to and redirect. */
export function network(handle: Handle) {
  const net = {
    online: true,
    /** Takes the place of the server for POSTs. */
    route: handle,
    posts: [] as WireRequest[],
    async fetch(url: string, init: RequestInit): Promise<Response> {
      if (!net.online) throw new TypeError('Failed to fetch');
      const request = new Request(url, init);
      if (request.method === 'GET') return handle(request);
      net.posts.push(JSON.parse(init.body as string) as WireRequest);
      return net.route(request);
    },
  };
  return net;
}

/** One tab's access to a storage. While frozen, it neither writes nor hears of other tabs' writes. */
export function freezable(storage: Storage) {
  let frozen: ReturnType<typeof gate> | undefined;
  function thaw(): void {
    frozen?.open();
    frozen = undefined;
  }
  const wrapped: Storage = {
    connect(host) {
      const connection = storage.connect(host);
      return {
        ...connection,
        write: async batch => (await frozen?.opened, connection.write(batch)),
        changes: async () => (await frozen?.opened, connection.changes!()),
      };
    },
  };
  return { storage: wrapped, freeze: () => void (frozen ??= gate()), thaw };
}

export interface TabOptions extends Partial<SyncOptions> {
  /** Tabs with the same disk belong to one device. */
  disk?: Storage;
  online?: boolean;
  migrations?: Migrations;
}

/** A tab of an app that saves and syncs `notes`, signed in as `a` unless the options say otherwise. */
export function openTab(
  handle: Handle,
  { disk = memoryStorage(), online = true, migrations, ...options }: TabOptions = {},
) {
  const db = createDb();
  const notes = db.collection<Note>('notes');
  const access = freezable(disk);
  const saved = persist(db, access.storage, { migrations });
  const net = Object.assign(network(handle), { online });
  const link = sync(db, {
    url: 'http://localhost/sync',
    collections: [notes],
    storage: saved,
    headers: { authorization: 'a' },
    fetch: net.fetch,
    retryDelay: () => 10,
    timeout: 120_000,
    // No tab replaces another, and none polls, unless the test is about that.
    takeoverAfter: 600_000,
    pollInterval: 600_000,
    ...options,
  });
  onTestFinished(() => link.close());
  const { freeze, thaw } = access;
  return {
    db,
    notes,
    disk,
    saved,
    link,
    net,
    freeze,
    thaw,
    close: () => link.close().then(saved.close),
    /** Ends the tab with no last word to storage. */
    kill: () => (freeze(), link.close()),
  };
}

export type Tab = ReturnType<typeof openTab>;
