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

  const UUID = '0f8fad5b-d9cb-469f-a165-70867728950';
  test.each([
    ['uuid', `${UUID}a`, `${UUID}b`.toUpperCase(), `${UUID}c`.replaceAll('-', '')],
    ['timestamptz', '2030-01-01T00:00:00.123456+00:00', new Date(130).toISOString(), '2026-05-11 14:00+02'],
    ['timestamp', '2030-01-01T00:00:00', new Date(0).toISOString(), '2026-05-11T12:00'],
    ['numeric(6, 2)', '1.00', '1.5', '02'],
  ])(
    'keeps the spelling of a %s key, on every device and in foreign keys',
    async (type, stored, first, second) => {
      await server.exec(`create table lists (id ${type} primary key, n int); insert into lists values ('${stored}');
      create table items (id int, list ${type} references lists on update cascade on delete cascade, primary key (id, list))`);
      const handle = await server.handler({ tables: { lists: everyone, items: everyone }, pageSize: 2 });
      const open = () => openApp(handle, { lists: 'id', items: ['id', 'list'] });
      const [one, two] = [open(), open()];
      async function expectEverywhere(lists: string[], items: object[]): Promise<void> {
        for (const app of [one, two, open()]) {
          await app.link.settled();
          expect([new Set(app.lists.keys()), app.items.all(), app.link.rejected()]).toEqual([
            new Set(lists),
            items,
            [],
          ]);
        }
      }
      await two.link.settled();
      one.lists.insert({ id: first });
      one.items.insert({ id: 1, list: first });
      await one.link.settled();
      await server.exec('insert into items select 2, list from items');
      await expectEverywhere(
        [stored, first],
        [1, 2].map(id => ({ id, list: first })),
      );
      one.lists.rekey(first, second);
      one.lists.update(second, { n: 1 });
      await expectEverywhere(
        [stored, second],
        [1, 2].map(id => ({ id, list: second })),
      );
      await server.exec('delete from lists where n = 1');
      await expectEverywhere([stored], []);
    },
  );

  test('respells no row that exists, and leaves no device with both spellings of a key', async () => {
    const [lower, upper] = [`${UUID}a`, `${UUID}a`.toUpperCase()];
    await server.exec(`create table lists (id uuid primary key); insert into lists values ('${lower}')`);
    const handle = await server.handler({ tables: { lists: everyone } });
    const [one, two] = [1, 2].map(() => openApp(handle, { lists: 'id' }));
    await two!.link.settled();
    one!.lists.insert({ id: upper });
    await one!.link.settled();
    expect(one!.lists.keys()).toEqual([lower]);
    await server.exec('delete from lists');
    one!.lists.insert({ id: upper });
    for (const { link, lists } of [one!, two!]) {
      await link.settled();
      expect(lists.keys()).toEqual([upper]);
    }
  });
}
