import { bookkeepingSql } from 'rowdex/postgres';
import { expect, test, vi } from 'vitest';
import { insert, owned, postRequest, update, wireClient, type Server } from '../server.ts';

const PLAIN = `create type mood as enum ('sad', 'glad'); create type pair as (n int, mood mood);
  create domain pairs as pair[]; create type moods as range (subtype = mood);
  create table things (id int primary key, owner text, n int, mood mood);
  insert into things values (1, 'a', 1, 'sad'), (2, 'a', 2, 'glad');`;

const PARTITIONED = `create table things (id int primary key, owner text, n int) partition by range (id);
  create table low partition of things for values from (0) to (10) partition by range (id);
  create table lowest partition of low for values from (0) to (10);
  create table high (n int, owner text, id int not null); insert into high values (0, 'a', 11);
  insert into things values (1, 'a', 1), (2, 'a', 2);`;

const INHERITED = `${PLAIN} create table kid (primary key (id)) inherits (things); create table grandchild (extra text) inherits (kid);
  insert into kid values (3, 'a', 3); insert into grandchild values (4, 'a', 4);`;

/** A table whose one value of a made type is deep inside this column. */
const holding = (type: string, value: string) =>
  `${PLAIN} alter table things drop mood, add deep ${type} default '${value}';`;

export function migrationTests(server: Server): void {
  const serve = (table = 'things', options = {}) =>
    server.handler({ tables: { things: { table, scope: owned } }, ...options });
  const freshRows = async (table?: string) => wireClient(await serve(table), 'a', 'things').pull();
  const RENAME = `alter type mood rename value 'sad' to 'blue'`;

  test.each([
    ['alter table things alter n type int using n * 100', PLAIN],
    ['alter table things drop n; alter table things add n int default 7', PLAIN],
    ['alter table things rename n to m; alter table things add n int', PLAIN],
    [
      'alter table things disable trigger all; delete from things where id = 1; alter table things enable trigger all',
      PLAIN,
    ],
    [RENAME, PLAIN],
    [RENAME, holding('pairs', '{"(1,sad)"}')],
    [RENAME, holding('moods', '[sad,glad]')],
    ['alter type pair drop attribute n', holding('pairs', '{"(1,sad)"}')],
    ['alter table things attach partition high for values from (10) to (20)', PARTITIONED],
    ['alter table low detach partition lowest', PARTITIONED],
    ['drop table lowest', PARTITIONED],
    ['truncate lowest', PARTITIONED],
    ['truncate grandchild', INHERITED],
    ['alter table kid no inherit things', INHERITED],
    [
      'alter table lowest disable trigger all; delete from lowest; alter table lowest enable trigger all',
      PARTITIONED,
    ],
  ])('reloads, with no restart, after: %s (%#)', async (migration, schema) => {
    await server.exec(schema);
    const handle = await serve();
    const client = wireClient(handle, 'a', 'things');
    const before = await client.pull();
    await server.exec(migration);
    const expected = await wireClient(handle, 'a', 'things').pull();
    expect(expected).not.toEqual(before);
    expect(await client.pull()).toEqual(expected);
    expect((await client.exchange()).reset).toBe(false);
  });

  test('keeps cursors through upkeep that changes no row', async () => {
    await server.exec(PLAIN);
    const client = wireClient(await serve(), 'a', 'things');
    await client.pull();
    for (const sql of [
      'vacuum full freeze analyze things',
      'create index on things (owner); alter table things add check (n > 0), set (fillfactor = 50)',
      bookkeepingSql({ things: {} }),
    ]) {
      await server.exec(sql);
      await serve();
      expect((await client.exchange()).reset, sql).toBe(false);
    }
  });

  test.each([
    ['alter table things rename to items', 'items'],
    [
      'alter table things rename to old; create table things (like old including all); insert into things table old',
      'things',
    ],
  ])('brings the changes from before: %s', async (migration, table) => {
    await server.exec(PLAIN);
    const { cursor } = await wireClient(await serve(), 'a', 'things').exchange();
    await server.exec(`update things set n = 9; ${migration}`);
    const client = Object.assign(wireClient(await serve(table), 'a', 'things'), { cursor });
    expect(await client.pull()).toMatchObject([{ n: 9 }, { n: 9 }]);
  });

  test.each([
    ['a plain table', PLAIN, 'things'],
    ['an unlogged table', `${PLAIN} alter table things set unlogged`, 'things'],
    ['a partitioned table', PARTITIONED, 'things'],
    ['a partition that is written through its parent', PARTITIONED, 'lowest'],
    [
      'a child that is written through its parent',
      `${PLAIN} create table kid (primary key (id)) inherits (things); insert into kid table things`,
      'kid',
    ],
  ])('follows %s, also under replication', async (_, schema, table) => {
    await server.exec(schema);
    const client = wireClient(await serve(table), 'a', 'things');
    await client.pull();
    for (const [i, role] of ['origin', 'replica'].entries()) {
      await server.exec(`begin; set local session_replication_role = ${role};
        update things set n = n + 10; delete from things where id = ${i + 1};
        insert into ${table} (id, owner) values (${i + 5}, 'a'); commit`);
      expect((await client.exchange()).reset).toBe(false);
      expect(await client.pull()).toEqual(await freshRows(table));
    }
  });

  test('follows a table through those that inherit from it, one of which is synced too', async () => {
    await server.exec(INHERITED);
    const handle = await server.handler({ tables: { things: { scope: owned }, kid: { scope: owned } } });
    const clients = ['things', 'kid'].map(name => ({ name, ...wireClient(handle, 'a', name) }));
    for (const client of clients) await client.pull();
    expect(await clients[0]!.push(insert('things', { id: 3, n: 30 }))).toBeUndefined();
    for (const sql of [
      `insert into grandchild values (5, 'a', 5); insert into kid values (6, 'a', 6)`,
      'update things set n = n + 1',
      `update kid set owner = 'b' where id = 4; delete from things where id = 5`,
    ]) {
      await server.exec(sql);
      for (const { name, exchange, pull } of clients) {
        expect((await exchange()).reset).toBe(false);
        expect(await pull()).toEqual(
          await server.rows(`select * from ${name} where owner = 'a' order by id`),
        );
      }
    }
    expect(await server.rows('select n from things where id = 3')).toEqual([{ n: 31 }]);
  });

  test.each([
    ['create view it as table things', 'is a view'],
    ['create materialized view it as table things', 'is a materialized view'],
    [
      'create foreign data wrapper w; create server s foreign data wrapper w; create foreign table it (id int) server s',
      'is a foreign table',
    ],
    [
      'create table it (id int primary key); create table kid () inherits (it); insert into kid values (1), (1)',
      'inherit from it repeat a key',
    ],
    [
      `create foreign data wrapper v; create server r foreign data wrapper v;
        create table it (id int primary key); create foreign table kid () inherits (it) server r`,
      'foreign table that inherits',
    ],
  ])('does not start after: %s', async (sql, reason) => {
    await server.exec(PLAIN + sql);
    await expect(serve('it')).rejects.toMatchObject({
      code: 'INVALID_TABLE',
      message: expect.stringContaining(reason),
    });
  });

  test.each([
    'alter table things disable trigger rowdex_update',
    'drop trigger rowdex_delete on things',
    'create table kid () inherits (things)',
    'create table whole (like things) partition by range (id); alter table whole attach partition things default',
    'drop schema rowdex cascade',
  ])('fails a pull, rather than miss rows, after: %s', async sql => {
    await server.exec(PLAIN);
    const onError = vi.fn();
    const handle = await serve('things', { onError });
    await server.exec(sql);
    expect((await handle(postRequest('a', wireClient(handle, 'a', 'things').body()))).status).toBe(500);
    expect(onError.mock.calls).toMatchObject([[{ code: 'NOT_INSTALLED' }]]);
  });

  test('removes entries from the future, which a restored dump leaves', async () => {
    await server.exec(PLAIN);
    const client = wireClient(await serve(), 'a', 'things');
    await client.pull();
    await server.exec(`insert into rowdex.changes (xid, relation) values ('999999999', 'public.things');
      update rowdex.meta set pruned_xid = '999999998'`);
    expect([(await client.exchange()).reset, (await client.exchange()).reset]).toEqual([true, false]);
    expect(await server.rows('select from rowdex.changes')).toEqual([]);
  });

  test.each([
    ['a plain table', PLAIN],
    ['a partitioned table', PARTITIONED],
  ])("never fails the app's SQL on %s, and logs it through migrations", async (_, schema) => {
    await server.exec(
      `${schema} alter table things add payload json, add "old" text, add tg_op text, add whole int`,
    );
    await serve();
    for (const migration of [
      'select',
      'alter table things rename id to key; alter table things rename key to id',
      'alter table things drop n',
      'alter table things rename "old" to "new"',
      'alter table things alter tg_op type int using 1',
      `alter table things add extra text default 'x'`,
    ]) {
      await server.exec(migration);
      await server.exec(String.raw`delete from rowdex.changes;
        insert into things (id, owner, payload) values (3, 'a', '"\u0000"');
        update things set owner = 'b' where id = 3; delete from things where id = 3`);
      const log = await server.rows(
        `select image ->> 'owner' as owner, sign from rowdex.changes order by 1, 2`,
      );
      expect(log.map(Object.values).join(' '), migration).toBe('a,-1 a,1 b,-1 b,1');
    }
    expect(await server.rows(`select distinct image ->> 'extra' as extra from rowdex.changes`)).toEqual([
      { extra: 'x' },
    ]);
  });

  test('runs on the bookkeeping from before a migration, when it may not install', async () => {
    await server.exec(PLAIN + bookkeepingSql({ things: {} }) + 'alter table things add extra int');
    const client = wireClient(await serve('things', { install: false }), 'a', 'things');
    await client.pull();
    await server.exec('update things set extra = 1');
    expect(await client.pull()).toMatchObject([{ extra: 1 }, { extra: 1 }]);
  });

  test('starts on that bookkeeping, too, in a role that has no right to renew it', async () => {
    await server.exec(`${PLAIN} ${bookkeepingSql({ things: {} })} alter table things add extra int; create role limited;
      grant usage on schema public, rowdex to limited;
      grant select, insert, update, delete on things, rowdex.meta, rowdex.changes, rowdex.receipts to limited`);
    // The pool hands out the connection that was used last.
    await server.exec('set role limited');
    try {
      const client = wireClient(await serve(), 'a', 'things');
      expect(await client.push(update('things', 1, { extra: 1 }))).toBeUndefined();
      expect(await client.pull()).toMatchObject([{ extra: 1 }, { extra: null }]);
      expect(await server.rows('select current_user::text as name')).toEqual([{ name: 'limited' }]);
    } finally {
      await server.exec('reset role');
    }
  });

  test('reads no large value, and nothing of a type that no scope can compare', async () => {
    await server.exec(`create table things (id int primary key, owner text, body text, doc jsonb, seen boolean);
      alter table things alter body set storage external, alter doc set storage external;
      insert into things values (1, 'a', repeat('x', 100000), to_jsonb(repeat('x', 100000)))`);
    await serve();
    const reads = `(select pg_stat_get_xact_blocks_fetched(reltoastrelid) from pg_class where relname = 'things')`;
    await server.exec(`do $$ declare before bigint := ${reads}; begin
      update things set seen = true; assert ${reads} = before;
      perform md5(body) from things; assert ${reads} > before;
    end $$`);
    expect(await server.rows('select image from rowdex.changes where sign = 1')).toEqual([
      { image: { id: 1, owner: 'a', seen: true } },
    ]);
  });

  test("lets a table's owner add a partition after another role has installed the triggers", async () => {
    await server.exec(`create role keeper; grant all on schema public to keeper;
      begin; set local role keeper; ${PARTITIONED} commit`);
    const client = wireClient(await serve(), 'a', 'things');
    await server.exec(`begin; set local role keeper;
      create table next partition of things for values from (20) to (30); insert into next values (20, 'a'); commit`);
    expect(new Set(await client.ids())).toEqual(new Set([1, 2, 20]));
  });
}
