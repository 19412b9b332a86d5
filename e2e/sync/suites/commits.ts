import { createDb, createHistory, watch } from 'rowdex';
import { memoryStorage, persist, type Storage } from 'rowdex/persist';
import { sync } from 'rowdex/sync';
import { expect, onTestFinished, test, vi } from 'vitest';
import { owned, type Server } from '../../../packages/postgres/test/server.ts';
import { eventually, gate, network, openTab, type Note } from '../device.ts';

export function commitTests(server: Server): void {
  const table = () => server.rows('select * from notes order by id');

  test('shows a commit at once, pushes it, and takes in what the server assigned', async () => {
    const { notes, link } = openTab(await server.handler());
    notes.insert({ id: '1', title: 'Hello' });
    expect(link.status().pending).toBe(1);
    await link.settled();
    expect(notes.all()).toEqual([{ id: '1', owner: 'a', title: 'Hello', body: null, stars: 0 }]);
    expect(await table()).toEqual(notes.all());
    await eventually(link.status).toEqual({ state: 'live', pending: 0, error: undefined, user: 'a' });
  });

  test('saves a commit and its outbox entry in one storage write, and a rolled-back one in none', async () => {
    const inner = memoryStorage();
    const batches: string[][] = [];
    const disk: Storage = {
      connect(host) {
        const connection = inner.connect(host);
        const write: typeof connection.write = batch => {
          batches.push(batch.changes.map(change => change.collection));
          return connection.write(batch);
        };
        return { ...connection, write };
      },
    };
    const { db, notes, link, saved } = openTab(await server.handler(), { disk, online: false });
    notes.insert({ id: '1' });
    expect(() => db.transaction(() => [notes.insert({ id: '2' }), notes.insert({ id: '1' })])).toThrow(
      'DUPLICATE',
    );
    await saved.flush();
    expect(batches.filter(names => names.includes('notes'))).toEqual([
      expect.arrayContaining(['$sync:outbox']),
    ]);
    expect(link.status().pending).toBe(1);
  });

  test('sends, in order, what was queued offline before a crash', async () => {
    const handle = await server.handler();
    const before = openTab(handle, { online: false });
    before.notes.insert({ id: '1' });
    for (let stars = 1; stars <= 120; stars++) before.notes.update('1', { stars });
    await eventually(before.link.status).toMatchObject({
      state: 'offline',
      pending: 121,
      error: { code: 'OFFLINE' },
    });
    await before.saved.flush();
    await before.kill();

    const after = openTab(handle, { disk: before.disk, takeoverAfter: 20 });
    await after.link.settled();
    const sent = after.net.posts.flatMap(post => post.commits).map(({ changes }) => changes[0]);
    expect(sent.slice(1)).toMatchObject(Array.from({ length: 120 }, (_, i) => ({ set: { stars: i + 1 } })));
    expect(await table()).toMatchObject([{ stars: 120 }]);
  });

  test('merges edits to different fields, and lets the later arrival win one field', async () => {
    await server.exec(`insert into notes (id, owner) values ('1', 'a')`);
    const handle = await server.handler();
    const [one, two] = [openTab(handle), openTab(handle)];
    await Promise.all([one.link.settled(), two.link.settled()]);
    two.link.pause();
    two.notes.update('1', { body: 'by two', stars: 2 });
    one.notes.update('1', { title: 'by one', stars: 1 });
    await one.link.settled();
    two.link.resume();
    await two.link.settled();
    expect(await table()).toMatchObject([{ title: 'by one', body: 'by two', stars: 2 }]);
    await eventually(() => one.notes.all()).toEqual(two.notes.all());
  });

  test('keeps a pending edit on top of a pulled row, with no flicker', async () => {
    await server.exec(`insert into notes (id, owner) values ('1', 'a')`);
    const handle = await server.handler();
    const { notes, link, net } = openTab(handle, { stream: false });
    await link.settled();
    await server.exec(`update notes set title = 'theirs', body = 'theirs'`);
    const titles: unknown[] = [];
    onTestFinished(
      watch(
        () => notes.get('1')?.title,
        title => titles.push(title),
      ),
    );
    const push = gate();
    net.route = async pull => {
      const page = await handle(pull);
      notes.update('1', { title: 'mine' });
      net.route = request => push.opened.then(() => handle(request));
      return page;
    };
    const settled = link.settled();
    await eventually(() => notes.get('1')).toMatchObject({ title: 'mine', body: 'theirs' });
    push.open();
    await settled;
    // The watcher woke for the edit, and for the body that came with the page.
    expect(titles).toEqual(['', 'mine', 'mine']);
  });

  test('pushes undo, clear and rekey, and leaves pulled changes out of the history', async () => {
    const { db, notes, link } = openTab(await server.handler());
    const history = createHistory(db);
    notes.insertMany([{ id: '1' }, { id: '2' }]);
    notes.rekey('2', '3');
    await link.settled();
    notes.clear();
    await link.settled();
    expect(await table()).toEqual([]);
    history.undo();
    await link.settled();
    expect(await table()).toMatchObject([{ id: '1' }, { id: '3' }]);
  });

  test('round-trips typed values under a compound key, across two tables in one commit', async () => {
    await server.exec(`create table files (note text references notes, n bigint, owner text, at timestamptz,
      size bigint, data bytea, meta jsonb, primary key (n, note))`);
    const handle = await server.handler({ tables: { notes: { scope: owned }, files: { scope: owned } } });
    const open = () => {
      const db = createDb();
      const [files, notes] = [db.collection('files', { key: ['note', 'n'] }), db.collection('notes')];
      const { fetch } = network(handle);
      const link = sync(db, {
        url: 'http://localhost/',
        collections: [files, notes],
        fetch,
        headers: { authorization: 'a' },
      });
      onTestFinished(() => link.close());
      return { db, files, notes, link };
    };
    const [one, two] = [open(), open()];
    const file = {
      note: '1',
      n: 2,
      owner: 'a',
      at: new Date(5),
      size: 2n ** 60n,
      data: new Uint8Array([1]),
      meta: { $type: 1 },
    };
    one.db.transaction(() => [one.files.insert(file), one.notes.insert({ id: '1' })]);
    await eventually(() => two.files.get(['1', 2])).toEqual(file);
    two.files.delete(['1', 2]);
    await eventually(() => one.files.size).toBe(0);
  });

  test.each([true, false])(
    'uploads rows from before syncing began, once (given storage: %s)',
    async given => {
      const beforeWrite = vi.fn();
      const handle = await server.handler({ tables: { notes: { scope: owned, beforeWrite } } });
      const disk = memoryStorage();
      const open = async () => {
        const db = createDb();
        const notes = db.collection<Note>('notes');
        const saved = persist(db, disk);
        await saved.ready;
        const options = {
          collections: [notes],
          user: 'a',
          fetch: network(handle).fetch,
          headers: { authorization: 'a' },
        };
        return {
          notes,
          saved,
          start: (storage?: typeof saved) => sync(db, { url: 'http://localhost/', ...options, storage }),
        };
      };
      const first = await open();
      first.notes.insertMany([{ id: '1' }, { id: '2' }]);
      const link = first.start(first.saved);
      first.notes.update('2', { title: 'edited' });
      await link.settled();
      await link.close().then(first.saved.close);
      expect(await table()).toMatchObject([{ id: '1' }, { id: '2', title: 'edited' }]);

      beforeWrite.mockClear();
      await server.exec(`delete from notes where id = '1'`);
      const second = await open();
      const again = second.start(given ? second.saved : undefined);
      await again.settled();
      await eventually(() => second.notes.keys()).toEqual(['2']);
      await again.close();
      expect(beforeWrite).not.toHaveBeenCalled();
    },
  );

  test('sends or reports the commits that were queued before a migration', async () => {
    const old = openTab(await server.handler(), { online: false });
    old.notes.insert({ id: '1', title: 'fits' });
    old.notes.insert({ id: '2', body: 'old field' });
    await old.close();
    await server.exec('alter table notes rename body to content');
    const migrations = { 2: { notes: ({ body, ...rest }: Note) => ({ ...rest, content: body }) } };
    const { notes, link } = openTab(await server.handler(), { disk: old.disk, migrations });
    await link.settled();
    expect([notes.keys(), notes.all()]).toEqual([['1'], await table()]);
    expect(link.rejected()).toMatchObject([
      { code: 'UNKNOWN_FIELD', changes: [{ after: { body: 'old field' } }] },
    ]);
  });

  test('does not upload old rows over new ones when a migration renames the collection', async () => {
    await server.exec(`insert into notes (id, owner, title) values ('1', 'a', 'old'), ('2', 'a', 'old')`);
    const handle = await server.handler({
      tables: { notes: { scope: owned }, memos: { table: 'notes', scope: owned } },
    });
    const old = openTab(handle);
    await old.link.settled();
    old.net.online = false;
    old.notes.update('1', { stars: 1 });
    await old.close();
    await server.exec(`update notes set title = 'new'; delete from notes where id = '2'`);

    const db = createDb();
    const memos = db.collection('memos');
    const storage = persist(db, old.disk, { migrations: { 2: { notes: { renameTo: 'memos' } } } });
    const { fetch } = network(handle);
    const link = sync(db, {
      url: 'http://localhost/',
      collections: [memos],
      storage,
      fetch,
      user: 'a',
      headers: { authorization: 'a' },
    });
    onTestFinished(() => link.close());
    await link.settled();
    expect(await table()).toMatchObject([{ id: '1', title: 'new', stars: 1 }]);
    expect(memos.all()).toEqual(await table());
    expect(link.rejected()).toMatchObject([{ code: 'NOT_UPLOADED', changes: [{ key: '1' }, { key: '2' }] }]);
  });
}
