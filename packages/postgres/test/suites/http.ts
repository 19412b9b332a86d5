import type { SyncHandler } from 'rowdex/postgres';
import { expect, test, vi } from 'vitest';
import { commit, insert, postRequest, remove, wireClient, type Server } from '../server.ts';

export async function openStream(handle: SyncHandler, user: string) {
  const response = await handle(
    new Request('http://localhost/sync?protocol=1', { headers: { authorization: user } }),
  );
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  return { next: async () => (await reader.read()).value, cancel: () => reader.cancel() };
}

export function httpTests(server: Server): void {
  const body = { protocol: 1, user: 'a', collections: { notes: ['id'] }, cursor: null, commits: [] };
  const three = [1, 2, 3].map(id => remove('notes', String(id)));

  test('refuses malformed and oversized requests without running any SQL', async () => {
    const handle = await server.handler({ limits: { bodyBytes: 2000, commits: 2, changes: 2 } });
    const { database } = server;
    const spy = 'transaction' in database ? vi.spyOn(database, 'transaction') : vi.spyOn(database, 'connect');
    const cases: [unknown, number, string][] = [
      ['{', 400, 'BAD_REQUEST'],
      ['null', 400, 'BAD_REQUEST'],
      [{ ...body, protocol: 2 }, 400, 'UNSUPPORTED_PROTOCOL'],
      [{ ...body, cursor: 5 }, 400, 'BAD_REQUEST'],
      [{ ...body, commits: [{ id: '', changes: [] }] }, 400, 'BAD_REQUEST'],
      [{ ...body, collections: {} }, 400, 'BAD_REQUEST'],
      [{ ...body, collections: { toString: ['id'] } }, 400, 'UNKNOWN_COLLECTION'],
      [{ ...body, collections: { notes: ['title'] } }, 400, 'KEY_MISMATCH'],
      [{ ...body, commits: [commit(), commit(), commit()] }, 413, 'TOO_LARGE'],
      [{ ...body, commits: [commit(...three)] }, 413, 'TOO_LARGE'],
      [{ ...body, cursor: 'é'.repeat(1000) }, 413, 'TOO_LARGE'],
      ['['.repeat(401), 413, 'TOO_LARGE'],
    ];
    for (const [sent, status, code] of cases) {
      const response = await handle(postRequest('a', sent));
      expect([response.status, await response.json()]).toMatchObject([status, { error: { code } }]);
    }
    const headers = { authorization: 'a' };
    const form = { method: 'POST', headers, body: JSON.stringify(body) };
    expect((await handle(new Request('http://localhost/sync', form))).status).toBe(415);
    expect((await handle(new Request('http://localhost/sync', { method: 'PUT', headers }))).status).toBe(405);
    expect((await handle(new Request('http://localhost/sync', { headers }))).status).toBe(400);
    expect(spy).not.toHaveBeenCalled();
    spy.mockRestore();
  });

  test('does not mistake brackets in text for nesting', async () => {
    const client = wireClient(await server.handler(), 'a');
    expect(await client.push(insert('notes', { id: '1', title: `\\"${'['.repeat(500)}` }))).toBeUndefined();
  });

  test('stops reading a body that never ends', async () => {
    const handle = await server.handler({ limits: { bodyBytes: 1000 } });
    const cancel = vi.fn();
    const endless = new ReadableStream({
      pull: controller => controller.enqueue(new Uint8Array(100)),
      cancel,
    });
    const init = { method: 'POST', body: endless, duplex: 'half' };
    expect((await handle(new Request(postRequest('a', ''), init))).status).toBe(413);
    expect(cancel).toHaveBeenCalled();
  });

  test('signals the streams that a change concerns, from any handler or plain SQL, and no others', async () => {
    const [here, there] = [await server.handler(), await server.handler()];
    const [a, b] = [await openStream(here, 'a'), await openStream(here, 'b')];
    expect([await a.next(), await b.next()]).toEqual(['data: pull\n\n', 'data: pull\n\n']);
    await wireClient(there, 'a').push(insert('notes', { id: '1' }));
    expect(await a.next()).toBe('data: pull\n\n');
    await server.exec('delete from notes');
    expect(await a.next()).toBe('data: pull\n\n');
    await here.close();
    expect([await a.next(), await b.next()]).toEqual([undefined, undefined]);
    expect((await here(postRequest('a', body))).status).toBe(503);
  });

  test('signals a stream whose change is among more than one look takes in', async () => {
    const stream = await openStream(await server.handler(), 'a');
    await stream.next();
    await server.exec(
      `insert into notes (id, owner) select n, case n when 3000 then 'a' else n::text end from generate_series(1, 3000) n`,
    );
    expect(await stream.next()).toBe('data: pull\n\n');
  });

  test('signals a stream that opens after a write that nobody was listening for', async () => {
    const handle = await server.handler();
    await wireClient(handle, 'a').push(insert('notes', { id: '1' }));
    expect(await (await openStream(handle, 'a')).next()).toBe('data: pull\n\n');
  });

  test('signals every stream after a truncate', async () => {
    const stream = await openStream(await server.handler(), 'a');
    await stream.next();
    await server.exec('truncate notes');
    expect(await stream.next()).toBe('data: pull\n\n');
  });

  test('stops the heartbeat of a stream that its client has left', async () => {
    const handle = await server.handler({ pollInterval: 60_000 });
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    try {
      const stream = await openStream(handle, 'a');
      await stream.next();
      expect(vi.getTimerCount()).toBe(1);
      await stream.cancel();
      await expect.poll(() => vi.getTimerCount()).toBe(0);
    } finally {
      vi.useRealTimers();
    }
  });
}
