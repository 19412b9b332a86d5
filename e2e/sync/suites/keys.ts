import { createHistory, references } from 'rowdex';
import { expect, test, vi } from 'vitest';
import type { Server } from '../../../packages/postgres/test/server.ts';
import { everyone, openApp } from '../app.ts';
import { eventually } from '../device.ts';

export function keyTests(server: Server): void {
  const table = (name: string) => server.rows(`select * from ${name} order by 1, 2`);
  const tables = async () => [await table('lists'), await table('items')];

  async function openLists(onUpdate = 'cascade', itemKey = ['id'], beforeWrite?: () => void) {
    await server.exec(`create table lists (id text primary key, name text, secret text not null);
      create table items (id text, list text references lists on update ${onUpdate} on delete cascade,
        secret text, primary key (${itemKey}));
      insert into lists values ('a', 'A', 'of a'), ('b', 'B', 'of b');
      insert into items values ('1', 'a', 'of 1'), ('2', 'b', 'of 2')`);
    const options = { ...everyone, hidden: ['secret'], ...(beforeWrite && { beforeWrite }) };
    const handle = await server.handler({ tables: { lists: options, items: options } });
    const app = openApp(handle, { lists: 'id', items: itemKey.length > 1 ? itemKey : 'id' });
    await app.link.settled();
    return { ...app, handle, history: createHistory(app.db), stored: await tables() };
  }

  test('cancels a delete that is undone before it is sent, and keeps what others wrote meanwhile', async () => {
    const { lists, items, link, history } = await openLists();
    references(items, 'list', lists, { onDelete: 'cascade' });
    link.pause();
    lists.delete('a');
    history.undo();
    history.redo();
    history.undo();
    await server.exec(`update lists set name = 'theirs'`);
    const stored = await tables();
    link.resume();
    await link.settled();
    expect([await tables(), link.rejected()]).toEqual([stored, []]);
    expect([lists.get('a')?.name, items.size]).toEqual(['theirs', 2]);
  });

  test('inserts the row again if the undone delete had reached the server', async () => {
    const { lists, link, net, handle, history } = await openLists();
    await server.exec(`alter table lists alter secret set default 'new'`);
    net.route = request => handle(request).then(() => Promise.reject(new TypeError('Lost')));
    lists.delete('a');
    await eventually(() => link.status().state).toBe('offline');
    history.undo();
    net.route = handle;
    await link.settled();
    expect(await table('lists')).toMatchObject([{ id: 'a', name: 'A', secret: 'new' }, { id: 'b' }]);
  });

  test('sends a delete that is redone, or whose key another row takes', async () => {
    const { lists, link, history } = await openLists();
    await server.exec(`alter table lists alter secret set default 'new'`);
    link.pause();
    lists.delete('a');
    history.undo();
    history.redo();
    lists.delete('b');
    lists.insert({ id: 'b', name: 'other' });
    link.resume();
    await link.settled();
    expect(await tables()).toEqual([[{ id: 'b', name: 'other', secret: 'new' }], []]);
  });

  test.each([
    ['cascade', ['id'], false],
    ['cascade', ['id'], true],
    ['cascade', ['id', 'list'], true],
    ['no action', ['id'], true],
    ['no action', ['id', 'list'], true],
  ])(
    'moves a row, and back on undo (on update %s, children keyed by %j, references: %s)',
    async (rule, key, local) => {
      const { db, lists, items, link, history, stored } = await openLists(rule, key);
      if (local) references(items, 'list', lists);
      db.transaction(() => [lists.rekey('a', 'x'), lists.rekey('x', 'c'), lists.update('c', { name: 'C' })]);
      await link.settled();
      const moved = [
        [{ id: 'b' }, { id: 'c', name: 'C', secret: 'of a' }],
        [{ id: '1', list: 'c', secret: 'of 1' }, { id: '2' }],
      ];
      expect(await tables()).toMatchObject(moved);
      expect(items.all()).toMatchObject([{ list: 'c' }, { list: 'b' }]);
      history.undo();
      await link.settled();
      expect(await tables()).toEqual(stored);
      history.redo();
      await link.settled();
      expect([await tables(), link.rejected()]).toMatchObject([moved, []]);
    },
  );

  test('moves rows along a chain, onto a deleted key, and out of the way of a new row', async () => {
    const { db, lists, link, history, stored } = await openLists('cascade', ['id'], vi.fn());
    await server.exec(`alter table lists alter secret set default 'new'`);
    const secrets = async (write: () => unknown) => {
      write();
      await link.settled();
      return (await table('lists')).map(({ id, secret }) => `${id} ${secret}`);
    };
    const commit = (write: () => unknown) => secrets(() => db.transaction(write));
    expect(await commit(() => [lists.rekey('b', 'c'), lists.rekey('a', 'b')])).toEqual(['b of a', 'c of b']);
    await secrets(history.undo);
    expect(await tables()).toEqual(stored);
    expect(await commit(() => [lists.rekey('a', 'c'), lists.insert({ id: 'a' })])).toEqual([
      'a new',
      'b of b',
      'c of a',
    ]);
    expect(await secrets(history.undo)).toEqual(['a of a', 'b of b']);
    expect(await commit(() => [lists.delete('b'), lists.rekey('a', 'b')])).toEqual(['b of a']);
    expect([await table('items'), link.rejected()]).toMatchObject([[{ id: '1', list: 'b' }], []]);
  });

  test('forgets a rekey that was rolled back, and refuses one that would orphan rows', async () => {
    const { db, lists, link, net, stored } = await openLists('no action');
    await server.exec(`alter table lists alter secret set default 'new'`);
    lists.rekey('a', 'c');
    await link.settled();
    expect([await tables(), link.rejected()]).toMatchObject([stored, [{ code: 'CONSTRAINT_VIOLATION' }]]);
    net.posts.length = 0;
    db.transaction(() => {
      expect(() => db.transaction(() => [lists.rekey('a', 'c'), lists.insert({ id: 'b' })])).toThrow(
        'DUPLICATE',
      );
      lists.delete('a');
      lists.insert({ id: 'c' });
    });
    await link.settled();
    expect(await table('lists')).toMatchObject([{ id: 'b' }, { id: 'c', secret: 'new' }]);
  });

  test.each([
    ['serial', 100],
    ['bigint generated by default as identity', 1],
  ])(
    "refuses a second device's insert of a %s key, and what builds on it (%i a request)",
    async (type, commits) => {
      await server.exec(`create table lists (id ${type} primary key, name text);
      create table items (id text primary key, list int references lists, n int)`);
      const handle = await server.handler({
        tables: { lists: everyone, items: everyone },
        limits: { commits },
      });
      const [one, two] = [1, 2].map(() => openApp(handle, { lists: 'id', items: 'id' }));
      await two!.link.settled();
      one!.lists.insertMany([
        { id: 1, name: 'first' },
        { id: 5, name: 'first' },
      ]);
      await one!.link.settled();
      two!.lists.insert({ id: 1, name: 'second' });
      two!.lists.update(1, { name: 'edited' });
      two!.items.insert({ id: 'child', list: 1 });
      two!.items.insert({ id: 'unrelated', n: 1 });
      two!.lists.rekey(1, 9);
      await two!.link.settled();
      expect(two!.link.rejected().map(({ code }) => code)).toEqual([
        'CONSTRAINT_VIOLATION',
        'NOT_FOUND',
        'NOT_FOUND',
        'NOT_FOUND',
      ]);
      two!.items.insert({ id: 'later', list: 1 });
      two!.lists.insert({ id: 2 ** 31 - 1, name: 'far' });
      await server.exec(`insert into lists (name) values ('backend')`);
      await two!.link.settled();
      await server.exec(`insert into lists (name) values ('backend')`);
      expect((await table('lists')).map(({ id, name }) => `${id} ${name}`)).toEqual([
        '1 first',
        '5 first',
        '6 backend',
        '7 backend',
        '2147483647 far',
      ]);
      expect(two!.items.keys()).toEqual(['later', 'unrelated']);
    },
  );

  test.each(['timestamptz', 'timestamp'])('keeps the spelling of an ISO time in a %s key', async type => {
    await server.exec(`create table readings (at ${type} primary key, previous ${type} references readings);
      insert into readings values ('2030-01-01 00:00:00.123456Z')`);
    const handle = await server.handler({ tables: { readings: everyone }, pageSize: 1 });
    const [one, two] = [1, 2].map(() => openApp(handle, { readings: 'at' }));
    const [first, second] = [0, 130].map(time => new Date(time).toISOString());
    const rows = [
      { at: first, previous: null },
      { at: second, previous: first },
    ];
    one!.readings.insertMany(rows);
    for (const { link, readings } of [one!, two!]) {
      await link.settled();
      expect(readings.all()).toEqual([...rows, { at: '2030-01-01T00:00:00.123456Z', previous: null }]);
    }
    one!.readings.delete(second!);
    await one!.link.settled();
    await two!.link.settled();
    expect(two!.readings.has(second!)).toBe(false);
  });
}
