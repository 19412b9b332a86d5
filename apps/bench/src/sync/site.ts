import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createDb } from 'rowdex';
import { bookkeepingSql, createSyncHandler, toNodeListener } from 'rowdex/postgres';
import { sync, type SyncLink, type SyncOptions } from 'rowdex/sync';
import { sync as releasedSync } from '../../../../e2e/sync/fixtures/client-0.1.min.js';
import {
  bookkeepingSql as releasedSql,
  createSyncHandler as createReleasedHandler,
} from '../../../../e2e/sync/fixtures/handler-0.1.min.js';
import { startEngine, type EngineName } from '../../../../packages/postgres/test/engines.ts';
import { ensurePostgres } from '../../../../scripts/postgres.js';

export interface Note {
  id: string;
  owner?: string;
  title?: string;
  stars?: number;
}

/** A database, a handler on loopback, and the clients made by `connect`, which all share this process. */
export async function startSite(name: EngineName, isReleased: boolean) {
  if (name === 'PostgreSQL') ensurePostgres();
  const engine = await startEngine(name, { durable: true });
  await engine.exec(`create table notes (
      id text primary key, owner text not null, title text, stars integer default 0, at timestamptz default now());
    create index on notes (owner, id)`);
  const handle = await (isReleased ? createReleasedHandler : createSyncHandler)({
    database: engine.database,
    authenticate: request => request.headers.get('authorization'),
    tables: { notes: { scope: user => ({ owner: { in: [user, 'everyone'] } }) } },
  });
  const server = createServer(toNodeListener(handle)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/sync`;
  const links: SyncLink[] = [];

  return {
    engine,
    bookkeepingSql: isReleased ? releasedSql : bookkeepingSql,
    connect(user: string, options?: Partial<SyncOptions>) {
      const db = createDb();
      const notes = db.collection<Note>('notes');
      const link = (isReleased ? releasedSync : sync)(db, {
        url,
        collections: [notes],
        user,
        headers: { authorization: user },
        ...options,
      });
      links.push(link);
      return { user, notes, link };
    },
    async stop() {
      await Promise.all(links.map(link => link.close()));
      await handle.close();
      server.close().closeAllConnections();
      await engine.stop();
    },
  };
}

export type Site = Awaited<ReturnType<typeof startSite>>;
export type Client = ReturnType<Site['connect']>;
