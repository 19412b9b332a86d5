import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { toNodeListener } from 'rowdex/postgres';
import { expect, onTestFinished, test, vi } from 'vitest';

async function serve(listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

const echo = toNodeListener(async request => {
  const seen = [
    request.method,
    new URL(request.url).search,
    request.headers.get('x-test'),
    await request.text(),
  ];
  const headers = [
    ['set-cookie', 'a=1'],
    ['set-cookie', 'b=2'],
  ] as [string, string][];
  return Response.json(seen, { status: 201, headers });
});

test('passes a request and its response through', async () => {
  const body = 'é'.repeat(500_000);
  const response = await fetch(`${await serve(echo)}/sync?a=1`, {
    method: 'POST',
    headers: { 'x-test': 'yes' },
    body,
  });
  expect([response.status, response.headers.getSetCookie()]).toEqual([201, ['a=1', 'b=2']]);
  expect(await response.json()).toEqual(['POST', '?a=1', 'yes', body]);
});

test('uses the body that a framework has already parsed', async () => {
  const url = await serve(async (request, response) =>
    echo(Object.assign(request, { body: await json(request) }), response),
  );
  expect(await (await fetch(url, { method: 'POST', body: '{"a":1}' })).json()).toContain('{"a":1}');
});

test('streams a response, and ends it when the client leaves', async () => {
  const [cancel, abort] = [vi.fn(), vi.fn()];
  const listener = toNodeListener(request => {
    request.signal.addEventListener('abort', abort);
    return new Response(new ReadableStream({ start: stream => stream.enqueue(new Uint8Array([7])), cancel }));
  });
  const reader = (await fetch(await serve(listener))).body!.getReader();
  expect((await reader.read()).value).toEqual(new Uint8Array([7]));
  await reader.cancel();
  await expect.poll(() => cancel.mock.calls.length + abort.mock.calls.length, { timeout: 60_000 }).toBe(2);
});

test.each([false, true])(
  'delivers an early refusal of a large upload (after reading some: %s)',
  async reads => {
    const listener = toNodeListener(async request => {
      const reader = reads ? request.body!.getReader() : undefined;
      await reader?.read();
      await reader?.cancel();
      return new Response('Too large', { status: 413 });
    });
    const response = await fetch(await serve(listener), { method: 'POST', body: new Uint8Array(20_000_000) });
    expect([response.status, await response.text()]).toEqual([413, 'Too large']);
  },
);

test('answers 500, and no more, when the handler throws', async () => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const response = await fetch(await serve(toNodeListener(() => Promise.reject(new Error('a secret')))));
  expect([response.status, (await response.text()).includes('secret')]).toEqual([500, false]);
  expect(log).toHaveBeenCalledWith(new Error('a secret'));
});
