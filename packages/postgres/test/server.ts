import { decodeValue, encodeValue, newId } from 'rowdex';
import { createSyncHandler, type SyncHandler, type SyncHandlerOptions } from 'rowdex/postgres';
import type { WireChange, WireCommit, WireResponse } from 'rowdex/sync';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished } from 'vitest';
import { EMPTY_DATABASE, startEngine, type Engine, type EngineName } from './engines.ts';

type Row = Record<string, unknown>;

export const NOTES_TABLE = `create table notes (
  id text primary key, owner text not null, title text not null default '' check (title <> 'bad'),
  body text, stars integer not null default 0
);`;

export const owned = (user: string) => ({ owner: user });

export interface Server extends Omit<Engine, 'stop'> {
  /** A handler whose user is the Authorization header. By default it syncs `notes` by owner. */
  handler(options?: Partial<SyncHandlerOptions<string>>): Promise<SyncHandler>;
}

/** An engine for the enclosing suite. Each test finds it holding an empty `notes` table and nothing else. */
export function useServer(name: EngineName): Server {
  let engine: Engine;
  beforeAll(async () => void (engine = await startEngine(name)));
  afterAll(() => engine?.stop());
  beforeEach(() => engine.exec(EMPTY_DATABASE + NOTES_TABLE));
  return {
    get database() {
      return engine.database;
    },
    exec: sql => engine.exec(sql),
    rows: (sql, values) => engine.rows(sql, values),
    async handler(options) {
      const handle = await createSyncHandler<string>({
        database: engine.database,
        authenticate: request => request.headers.get('authorization'),
        tables: { notes: { scope: owned } },
        pollInterval: 20,
        ...options,
      });
      onTestFinished(() => handle.close());
      return handle;
    },
  };
}

const encodeFields = (fields: Row) =>
  Object.fromEntries(Object.entries(fields).map(([k, v]) => [k, encodeValue(v)]));

export const insert = (collection: string, { id, ...set }: Row): WireChange => ({
  op: 'insert',
  collection,
  key: { id },
  set: encodeFields(set),
});
export const update = (collection: string, id: unknown, set: Row, unset: string[] = []): WireChange => ({
  op: 'update',
  collection,
  key: { id },
  set: encodeFields(set),
  unset,
});
export const remove = (collection: string, id: unknown): WireChange => ({
  op: 'delete',
  collection,
  key: { id },
});
export const commit = (...changes: WireChange[]): WireCommit => ({ id: newId(), changes });

export function postRequest(user: string | null, body: unknown): Request {
  return new Request('http://localhost/sync', {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...(user && { authorization: user }) },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });
}

/** A client that speaks the protocol by hand and mirrors one collection. */
export function wireClient(handle: SyncHandler, user: string, collection = 'notes', key = ['id']) {
  const mirror = new Map<string, Row>();
  const idOf = (row: Row) => JSON.stringify(key.map(field => row[field]));
  const client = {
    cursor: null as string | null,
    body: (commits: unknown[] = []) => ({
      protocol: 1,
      user,
      collections: { [collection]: key },
      cursor: client.cursor,
      commits,
    }),
    async exchange(...commits: WireCommit[]): Promise<WireResponse> {
      const response = await handle(postRequest(user, client.body(commits)));
      const page = (await response.json()) as WireResponse;
      expect(page).toHaveProperty('cursor');
      if (page.reset) mirror.clear();
      for (const row of page.rows[collection]!.delete) mirror.delete(idOf(row));
      for (const row of page.rows[collection]!.put) mirror.set(idOf(row), decodeValue(row) as Row);
      client.cursor = page.cursor;
      return page;
    },
    /** Pushes one commit, and returns the reason if it was refused. */
    push: async (...changes: WireChange[]) => (await client.exchange(commit(...changes))).results[0]!.refused,
    /** Pulls to the end, and returns the mirror in key order. */
    async pull(): Promise<Row[]> {
      while ((await client.exchange()).more);
      return [...mirror.keys()].sort().map(id => mirror.get(id)!);
    },
    ids: async () => (await client.pull()).map(row => row.id),
  };
  return client;
}
