import { createDb } from 'rowdex';
import { sync, type SyncOptions } from 'rowdex/sync';
import { expect, onTestFinished, test } from 'vitest';
import type { Server } from '../../../packages/postgres/test/server.ts';
import { eventually, network, openTab, type Handle, type Note } from '../device.ts';

/** A link that is not told its user, on a database that is not saved. */
function openUnsaved(handle: Handle, headers: SyncOptions['headers'], db = createDb()) {
  const notes = db.collection<Note>('notes');
  const net = network(handle);
  const link = sync(db, {
    url: 'http://localhost/',
    collections: [notes],
    headers,
    fetch: net.fetch,
    retryDelay: () => 10,
  });
  onTestFinished(() => link.close());
  return { db, notes, link, net };
}

export function userTests(server: Server): void {
  const owners = async () =>
    Object.fromEntries(
      (await server.rows('select id, owner from notes')).map(({ id, owner }) => [id, owner]),
    );
  const as = (user: string) => ({ user, headers: { authorization: user } });

  /** A disk on which `a` has left a synced row, a refused commit and an unsent one. */
  async function usedDisk(handle: Handle) {
    const tab = openTab(handle, as('a'));
    tab.notes.insert({ id: 'synced' });
    tab.notes.insert({ id: 'refused', title: 'bad' });
    await tab.link.settled();
    tab.net.online = false;
    tab.notes.insert({ id: 'unsent' });
    await tab.close();
    return tab.disk;
  }

  test("never has one user's rows in memory for the next, even offline, and keeps the outbox for them", async () => {
    const handle = await server.handler();
    const disk = await usedDisk(handle);
    const b = openTab(handle, { disk, online: false, ...as('b') });
    const shown = new Set<unknown>();
    b.notes.subscribe(changes => changes.forEach(({ key }) => shown.add(key)));
    b.notes.insert({ id: 'by b' });
    await eventually(b.link.status).toMatchObject({ state: 'offline', pending: 1, user: 'b' });
    b.net.online = true;
    await b.link.settled();
    expect([[...shown], b.notes.keys(), b.link.rejected()]).toEqual([['by b'], ['by b'], []]);
    expect(await owners()).toEqual({ synced: 'a', 'by b': 'b' });
    await b.close();

    const a = openTab(handle, { disk, ...as('a') });
    await a.link.settled();
    expect([a.notes.keys(), a.link.rejected().length]).toEqual([['synced', 'unsent'], 1]);
    expect(await owners()).toEqual({ synced: 'a', unsent: 'a', 'by b': 'b' });
  });

  test('learns of a new user from the server, and tells their commits apart by the Authorization header', async () => {
    let token = 'a';
    const { notes, link, net } = openTab(await server.handler(), {
      headers: () => ({ authorization: token }),
    });
    notes.insert({ id: 'synced' });
    await link.settled();
    net.online = false;
    notes.insert({ id: 'unsent' });
    token = 'b';
    notes.insert({ id: 'by b' });
    net.online = true;
    await link.settled();
    expect([notes.keys(), link.status().user]).toEqual([['by b'], 'b']);
    expect(await owners()).toEqual({ synced: 'a', 'by b': 'b' });
    await eventually(() => link.status().state).toBe('live');
    token = 'a';
    await link.settled();
    expect(notes.keys()).toEqual(['synced', 'unsent']);
    expect(await owners()).toEqual({ synced: 'a', unsent: 'a', 'by b': 'b' });
  });

  test("opens a stream for the new user's changes", async () => {
    let token = 'a';
    const handle = await server.handler();
    const streams: unknown[] = [];
    const route: Handle = request => {
      if (request.method === 'GET') streams.push(request.headers.get('authorization'));
      return handle(request);
    };
    const { link } = openUnsaved(route, () => ({ authorization: token }));
    await eventually(() => link.status().state).toBe('live');
    token = 'b';
    await link.settled();
    await eventually(() => streams).toEqual(['a', 'b']);
  });

  test("hides the last user's rows also when `storage` is not passed", async () => {
    const handle = await server.handler();
    const b = openTab(handle, {
      disk: await usedDisk(handle),
      online: false,
      storage: undefined,
      ...as('b'),
    });
    await b.saved.ready;
    await b.saved.refresh();
    expect([b.notes.size, b.link.status().pending]).toEqual([0, 0]);
  });

  test('keeps everything when the same user gets a new token', async () => {
    let token = 'a.1';
    const handle = await server.handler({
      authenticate: request => request.headers.get('authorization')?.[0],
    });
    const { notes, link } = openTab(handle, { headers: async () => ({ authorization: token }) });
    await link.settled();
    notes.insert({ id: '1' });
    token = 'a.2';
    await link.settled();
    expect(await owners()).toEqual({ 1: 'a' });
  });

  test("waits, and takes no rows, while the credentials are another user's than the declared one", async () => {
    await server.exec(`insert into notes (id, owner) values ('of b', 'b')`);
    let token = 'b';
    const { notes, link } = openTab(await server.handler(), {
      user: 'a',
      headers: () => ({ authorization: token }),
    });
    notes.insert({ id: 'of a' });
    await eventually(link.status).toMatchObject({
      state: 'unauthorized',
      pending: 1,
      error: { code: 'USER_CHANGED' },
    });
    expect(notes.keys()).toEqual(['of a']);
    token = 'a';
    await link.settled();
    expect(await owners()).toEqual({ 'of a': 'a', 'of b': 'b' });
  });

  test('empties a tab, and refuses its writes, when another tab signs in as someone else', async () => {
    const handle = await server.handler();
    const a = openTab(handle, as('a'));
    a.notes.insert({ id: 'of a' });
    await a.link.settled();
    await a.saved.flush();
    const b = openTab(handle, { disk: a.disk, ...as('b') });
    const shown = new Set<unknown>();
    a.notes.subscribe(changes => changes.forEach(({ key }) => shown.add(key)));
    b.notes.insert({ id: 'of b' });
    await b.link.settled();
    await b.saved.flush();
    await a.saved.refresh();
    expect(a.link.status()).toMatchObject({ state: 'unauthorized', error: { code: 'USER_CHANGED' } });
    expect(() => a.notes.insert({ id: 'late' })).toThrow('USER_CHANGED');
    expect([[...shown], a.notes.keys(), b.notes.keys()]).toEqual([['of a'], [], ['of b']]);
  });

  test('removes the rows on signing out, and has them and the outbox again on signing in', async () => {
    const handle = await server.handler();
    const tab = openTab(handle, { disk: await usedDisk(handle), online: false, ...as('a') });
    await eventually(() => tab.link.status().state).toBe('offline');
    await tab.link.close({ clear: true });
    expect((await tab.saved.snapshot()).get('notes') ?? []).toEqual([]);
    await tab.saved.close();
    const again = openTab(handle, { disk: tab.disk, ...as('a') });
    await again.link.settled();
    expect(again.notes.keys()).toEqual(['synced', 'unsent']);
  });

  test('shows the next user nothing that another tab wrote after signing out', async () => {
    const handle = await server.handler();
    const disk = await usedDisk(handle);
    const [one, two] = [true, false].map(online => openTab(handle, { disk, online, ...as('a') }));
    await eventually(() => one.notes.has('synced') && two.notes.has('synced')).toBe(true);
    await one.link.close({ clear: true });
    await one.saved.close();
    await two.saved.refresh();
    two.notes.insert({ id: 'late' });
    await two.close();
    const b = openTab(handle, { disk, online: false, ...as('b') });
    await eventually(() => b.link.status().state).toBe('offline');
    expect(b.notes.keys()).toEqual([]);
  });

  test('gives the next user no commit whose owner was unknown at signing out', async () => {
    const handle = await server.handler();
    const a = openUnsaved(handle, { authorization: 'a' });
    a.net.online = false;
    a.notes.insert({ id: 'of a' });
    await a.link.close({ clear: true });
    const b = openUnsaved(handle, { authorization: 'b' }, a.db);
    await b.link.settled();
    expect([b.notes.keys(), await owners()]).toEqual([[], {}]);
  });
}
