import { createHistory } from 'rowdex';
import { sync } from 'rowdex/sync';
import { expect, onTestFinished, test, vi } from 'vitest';
import { owned, type Server } from '../../../packages/postgres/test/server.ts';
import { everyone, openApp } from '../app.ts';
import { eventually } from '../device.ts';
import { sync as releasedSync } from '../fixtures/client-0.1.min.js';
import { createSyncHandler as createReleasedHandler } from '../fixtures/handler-0.1.min.js';

const NOTES = { notes: 'id' };

export function releasedTests(server: Server): void {
  const table = () => server.rows('select * from notes order by id');

  async function releasedHandler(notes: object = {}) {
    const handle = await createReleasedHandler({
      database: server.database,
      authenticate: request => request.headers.get('authorization'),
      tables: { notes: { scope: owned, ...notes } },
    });
    onTestFinished(() => handle.close());
    return handle;
  }

  test.each([
    ['a released client and this handler', releasedSync, () => server.handler()],
    ['this client and a released handler', sync, () => releasedHandler()],
  ])('syncs between %s', async (_, release, serve) => {
    const { db, notes, link } = openApp(await serve(), NOTES, {
      release,
      stream: true,
      before: app => app.notes.insertMany([{ id: '1' }, { id: '2', title: 'two' }, { id: '3' }]),
    });
    await link.settled();
    const history = createHistory(db);
    notes.update('1', { title: 'bad' });
    notes.rekey('2', '4');
    notes.delete('3');
    history.undo();
    await link.settled();
    await server.exec(`delete from notes where id = '1'`);
    await eventually(() => notes.all()).toMatchObject([{ id: '3' }, { id: '4', title: 'two' }]);
    expect([notes.all(), link.rejected()]).toMatchObject([await table(), [{ code: 'CONSTRAINT_VIOLATION' }]]);
  });

  test('sends the outbox that a released client stored, and cuts up its first upload', async () => {
    const handle = await server.handler({ limits: { changes: 2 } });
    const old = openApp(handle, NOTES, {
      release: releasedSync,
      before: app => app.notes.insertMany(['1', '2', '3', '4', '5'].map(id => ({ id }))),
    });
    old.net.route = async request => (old.net.posts.length > 1 ? Response.error() : handle(request));
    await eventually(old.link.status).toMatchObject({ state: 'failed', pending: 1 });
    old.notes.update('1', { title: 'offline' });
    old.notes.delete('2');
    await old.close();
    const { notes, link } = openApp(handle, NOTES, { disk: old.disk });
    await link.settled();
    expect(await table()).toMatchObject([{ title: 'offline' }, { id: '3' }, { id: '4' }, { id: '5' }]);
    expect([notes.all(), link.rejected()]).toEqual([await table(), []]);
  });

  test('upgrades the bookkeeping in place, with its receipts, while a released handler runs on', async () => {
    const beforeWrite = vi.fn();
    const old = await releasedHandler({ beforeWrite });
    const [moving, staying] = [1, 2].map(() => openApp(old, NOTES, { release: releasedSync }));
    await Promise.all([moving!.link.settled(), staying!.link.settled()]);
    moving!.net.route = request => old(request).then(() => Promise.reject(new TypeError('Lost')));
    moving!.notes.insert({ id: '1' });
    await eventually(() => moving!.link.status().state).toBe('offline');
    await server.exec(`insert into notes (id, owner) values ('before', 'a')`);

    moving!.net.route = await server.handler({ tables: { notes: { scope: owned, beforeWrite } } });
    await moving!.link.settled();
    expect(beforeWrite).toHaveBeenCalledOnce();
    await server.exec(
      `insert into notes (id, owner) values ('after', 'a'); delete from notes where id = 'before'`,
    );
    for (const { link, notes } of [moving!, staying!]) {
      await link.settled();
      expect(notes.keys()).toEqual(['1', 'after']);
    }
  });

  test.each([
    ['this release', sync],
    ['0.1', releasedSync],
  ])('syncs a new collection while a tab without it, on %s, is open', async (_, release) => {
    await server.exec(`create table tags (id text primary key); insert into tags values ('t')`);
    const handle = await server.handler({ tables: { notes: { scope: owned }, tags: everyone } });
    const older = openApp(handle, NOTES, { release });
    await older.link.settled();
    await older.saved.flush();
    const newer = openApp(handle, { ...NOTES, tags: 'id' }, { disk: older.disk });
    await newer.link.settled();
    expect(newer.tags.keys()).toEqual(['t']);
    older.notes.insert({ id: '1' });
    await server.exec(`insert into tags values ('u')`);
    await older.link.settled();
    await eventually(() => [newer.notes.keys(), newer.tags.keys()]).toEqual([['1'], ['t', 'u']]);
  });
}
