import { once } from 'node:events';
import {
  createServer,
  request as httpRequest,
  type IncomingMessage,
  type Server as HttpServer,
} from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import compression from 'compression';
import express from 'express';
import fastify from 'fastify';
import { Hono } from 'hono';
import { createDb } from 'rowdex';
import { createSyncHandler, toNodeListener, type SyncHandler } from 'rowdex/postgres';
import { sync, type SyncOptions } from 'rowdex/sync';
import { expect, onTestFinished, test } from 'vitest';
import { commit, insert, owned, wireClient, type Server } from '../server.ts';

function addressOf(http: HttpServer): Pick<SyncOptions, 'url'> {
  onTestFinished(() => void http.close().closeAllConnections());
  return { url: `http://127.0.0.1:${(http.address() as AddressInfo).port}/sync` };
}

// The recipes of docs/sync.md. Each framework's own middleware signs the user in.
const FRAMEWORKS: Record<string, (handle: SyncHandler) => Promise<Pick<SyncOptions, 'url' | 'fetch'>>> = {
  async Express(handle) {
    const app = express().set('env', 'test');
    app.use(compression(), express.json(), (req, _, next) => (Object.assign(req, { user: 'a' }), next()));
    app.all('/sync', toNodeListener(handle));
    const http = app.listen(0, '127.0.0.1');
    await once(http, 'listening');
    return addressOf(http);
  },
  async Fastify(handle) {
    const app = fastify({ bodyLimit: 100_000 });
    app.addHook('onRequest', async request => void Object.assign(request, { user: 'a' }));
    app.all('/sync', (request, reply) => {
      reply.hijack();
      toNodeListener(web => handle(web, request))(
        Object.assign(request.raw, { body: request.body }),
        reply.raw,
      );
    });
    await app.listen({ port: 0, host: '127.0.0.1' });
    return addressOf(app.server);
  },
  async Hono(handle) {
    const app = new Hono<{ Variables: { user: string } }>();
    app.use((c, next) => (c.set('user', 'a'), next()));
    app.all('/sync', c => handle(c.req.raw, c.var));
    return { url: '/sync', fetch: async (url, init) => app.request(url, init) };
  },
};

export function frameworkTests(server: Server): void {
  test('reads a small body in pieces, within the limit, and lets `authenticate` read a copy', async () => {
    const handle = await server.handler({
      authenticate: async request => ((await request.clone().json()) as { user: string }).user,
      limits: { bodyBytes: 300 },
    });
    const http = createServer(toNodeListener(handle)).listen(0, '127.0.0.1');
    await once(http, 'listening');
    const { url } = addressOf(http);
    async function send(title: string) {
      const body = Buffer.from(
        JSON.stringify(wireClient(handle, 'a').body([commit(insert('notes', { id: '1', title }))])),
      );
      const headers = { 'content-type': 'application/json', 'content-length': body.length };
      const sending = httpRequest(url, { method: 'POST', headers });
      const cut = body.indexOf('é') + 1;
      sending.write(body.subarray(0, cut), () => sending.end(body.subarray(cut)));
      const [response] = (await once(sending, 'response')) as [IncomingMessage];
      return [response.statusCode, await json(response)];
    }
    expect(await send('é'.repeat(200))).toMatchObject([413, { error: { code: 'TOO_LARGE' } }]);
    expect(await send('é')).toMatchObject([200, { user: 'a' }]);
    expect(await server.rows('select title from notes')).toEqual([{ title: 'é' }]);
  });

  test.each(Object.keys(FRAMEWORKS))('uploads, pulls and streams in %s', async name => {
    const handle = await createSyncHandler({
      database: server.database,
      authenticate: (_, native: { user: string }) => native.user,
      tables: { notes: { scope: owned } },
    });
    onTestFinished(() => handle.close());
    const db = createDb();
    const notes = db.collection('notes');
    // Over the body limits, and an answer large enough to fill the compressor's buffer.
    notes.insertMany(Array.from({ length: 30 }, (_, i) => ({ id: String(i), body: 'x'.repeat(5000) })));
    const link = sync(db, {
      ...(await FRAMEWORKS[name]!(handle)),
      collections: [notes],
      pollInterval: 600_000,
    });
    onTestFinished(() => link.close());
    await link.settled();
    expect(await server.rows(`select from notes where owner = 'a'`)).toHaveLength(30);
    await expect.poll(() => link.status().state, { timeout: 60_000 }).toBe('live');
    await server.exec(`delete from notes where id = '0'`);
    await expect.poll(() => notes.size, { timeout: 50_000 }).toBe(29);
  });
}
