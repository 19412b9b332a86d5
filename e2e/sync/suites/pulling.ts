import { createDb } from 'rowdex';
import { memoryStorage, persist, type Storage } from 'rowdex/persist';
import { sync, type WireResponse } from 'rowdex/sync';
import { expect, onTestFinished, test } from 'vitest';
import type { Server } from '../../../packages/postgres/test/server.ts';
import { eventually, gate, network, never, openTab, type Handle } from '../device.ts';

/** A storage that takes `allowed` writes. Then `cut` opens, and no write lands any more. */
function cutAfter(allowed: number, disk: Storage) {
  const cut = gate();
  const storage: Storage = {
    connect(host) {
      const connection = disk.connect(host);
      return {
        ...connection,
        write: batch => (allowed-- > 0 ? connection.write(batch) : (cut.open(), never())),
      };
    },
  };
  return { storage, cut: cut.opened };
}

export function pullingTests(server: Server): void {
  const table = () => server.rows('select * from notes order by id');
  const add = (from: number, to: number) =>
    server.exec(`insert into notes (id, owner) select n, 'a' from generate_series(${from}, ${to}) n`);

  test('follows plain SQL over the stream, without polling', async () => {
    const { notes, link } = openTab(await server.handler());
    await eventually(() => link.status().state).toBe('live');
    await add(1, 2);
    await eventually(() => notes.size).toBe(2);
    await server.exec(`delete from notes where id = '1'`);
    await eventually(() => notes.keys()).toEqual(['2']);
  });

  test("sends one request for a commit, and still pulls for another's", async () => {
    const handle = await server.handler();
    let events = '';
    const { notes, link, net } = openTab(async request => {
      const response = await handle(request);
      if (request.method !== 'GET') return response;
      const tap = new TransformStream<Uint8Array, Uint8Array>({
        transform(chunk, controller) {
          events += new TextDecoder().decode(chunk);
          controller.enqueue(chunk);
        },
      });
      return new Response(response.body!.pipeThrough(tap), response);
    });
    await eventually(() => link.status().state).toBe('live');
    await link.settled();
    net.posts.length = 0;
    notes.insert({ id: 'own' });
    await eventually(() => [link.status().pending, /pull \d+/.test(events)]).toEqual([0, true]);
    await server.exec(`insert into notes (id, owner) values ('other', 'a')`);
    await eventually(() => notes.size).toBe(2);
    expect(net.posts.map(post => post.commits.length)).toEqual([1, 0]);
  });

  test('polls while the stream is refused or held back, and returns to it', async () => {
    const handle = await server.handler();
    let stream: Handle = async () => new Response('', { status: 502 });
    const route = (request: Request) => (request.method === 'GET' ? stream(request) : handle(request));
    const { notes, link } = openTab(route, { pollInterval: 20 });
    await link.settled();
    await add(1, 1);
    await eventually(() => notes.size).toBe(1);
    expect(link.status()).toMatchObject({ state: 'polling', error: undefined });

    const [asked, proxy] = [gate(), gate()];
    stream = request => (asked.open(), proxy.opened.then(() => handle(request)));
    await asked.opened;
    await add(2, 2);
    await eventually(() => notes.size).toBe(2);
    proxy.open();
    await eventually(() => link.status().state).toBe('live');
  });

  test.each(['a first load', 'the log', 'a reload'])(
    'misses no row when %s is cut at any step',
    async kind => {
      const handle = await server.handler({ pageSize: 2 });
      let finished = false;
      let step = 0;
      for (; !finished; step++) {
        const disk = memoryStorage();
        await server.exec('delete from notes');
        await add(1, 3);
        if (kind !== 'a first load') {
          const earlier = openTab(handle, { disk });
          await earlier.link.settled();
          await earlier.close();
        }
        await add(4, 7);
        await server.exec(`delete from notes where id = '1'; update notes set stars = 1 where id = '2'`);
        if (kind === 'a reload') await handle.prune({ olderThan: 0 });

        const { storage, cut } = cutAfter(step, disk);
        const doomed = openTab(handle, { disk: storage, stream: false });
        finished = await Promise.race([
          cut.then(() => false),
          doomed.link
            .settled()
            .then(doomed.saved.flush)
            .then(
              () => true,
              () => false,
            ),
        ]);
        await doomed.kill();
        await server.exec(`delete from notes where id = '3'`);

        const restarted = openTab(handle, { disk, takeoverAfter: 10 });
        await restarted.link.settled();
        expect(restarted.notes.all(), `after ${step} writes`).toEqual(await table());
        await restarted.close();
      }
      expect(step).toBeGreaterThan(3);
    },
  );

  test('resumes a load from the saved cursor', async () => {
    await add(1, 6);
    const handle = await server.handler({ pageSize: 2 });
    const first = openTab(handle);
    first.net.route = request => (first.notes.size < 4 ? handle(request) : never());
    await eventually(() => first.notes.size).toBe(4);
    expect(first.link.status().state).toBe('syncing');
    await first.close();
    const second = openTab(handle, { disk: first.disk });
    const received: unknown[] = [];
    second.net.route = async request => {
      const page = (await (await handle(request)).json()) as WireResponse;
      received.push(...page.rows.notes!.put.map(row => row.id));
      return Response.json(page);
    };
    await second.link.settled();
    expect(received).toEqual(['5', '6']);
  });

  test('reloads after a prune, keeps the outbox, and touches only the rows that differ', async () => {
    await add(1, 5);
    const handle = await server.handler({ pageSize: 2 });
    const { notes, link, net } = openTab(handle, { stream: false });
    await link.settled();
    net.online = false;
    notes.insert({ id: 'new' });
    notes.update('2', { title: 'mine' });
    await server.exec(`delete from notes where id = '1'; update notes set body = 'theirs' where id = '2'`);
    await handle.prune({ olderThan: 0 });
    const touched = new Set<unknown>();
    notes.subscribe(changes => changes.forEach(({ key }) => touched.add(key)));
    net.online = true;
    await link.settled();
    expect(notes.all()).toEqual(await table());
    expect(notes.getMany(['2', 'new'])).toMatchObject([{ title: 'mine', body: 'theirs' }, { owner: 'a' }]);
    expect(touched).toEqual(new Set(['1', '2', 'new']));
  });

  test('mends, on reload(), rows that were changed while no link was open', async () => {
    await add(1, 2);
    const handle = await server.handler();
    const first = openTab(handle);
    await first.link.settled();
    await first.link.close();
    first.notes.replaceAll([{ id: 'stray' }]);
    await first.saved.close();
    const { notes, link } = openTab(handle, { disk: first.disk });
    link.reload();
    await link.settled();
    expect(notes.all()).toEqual(await table());
  });

  test('holds a collection whole although its warmup is lazy, so that a reload reaches every row', async () => {
    await add(1, 2);
    const handle = await server.handler();
    const first = openTab(handle);
    await first.link.settled();
    await first.close();
    await server.exec(`delete from notes where id = '1'`);
    await handle.prune({ olderThan: 0 });
    const db = createDb();
    const storage = persist(db, first.disk, { warmup: { notes: 'lazy' } });
    const options = { collections: [db.collection('notes')], fetch: network(handle).fetch, storage };
    const link = sync(db, {
      url: 'http://localhost/',
      user: 'a',
      headers: { authorization: 'a' },
      ...options,
    });
    onTestFinished(() => link.close());
    await link.settled();
    expect((await storage.snapshot()).get('notes')).toEqual(await table());
  });

  test('takes nothing of a page that has a broken row, and does not move past it', async () => {
    await add(1, 2);
    const handle = await server.handler();
    const { notes, link, net } = openTab(handle);
    net.route = async request => {
      const page = (await (await handle(request)).json()) as WireResponse;
      page.rows.notes!.put.push({ title: 'no key' });
      return Response.json(page);
    };
    await eventually(link.status).toMatchObject({ state: 'failed', error: { code: 'BAD_RESPONSE' } });
    expect(notes.size).toBe(0);
    net.route = handle;
    await link.settled();
    expect(notes.size).toBe(2);
  });
}
