import type pg from 'pg';
import { select, type TableOptions } from 'rowdex/postgres';
import { expect, onTestFinished, test, vi } from 'vitest';
import { commit, insert, owned, postRequest, remove, update, wireClient, type Server } from '../server.ts';

export function concurrencyTests(server: Server): void {
  /** A transaction that has run `sql` and stays open. */
  async function begin(sql: string) {
    const connection = await (server.database as pg.Pool).connect();
    onTestFinished(() => connection.release(true));
    await connection.query(`begin; ${sql}`);
    return connection;
  }
  const add = (id: string) => `insert into notes (id, owner) values ('${id}', 'a');`;
  const waiting = async () => (await server.rows('select from pg_locks where not granted')).length;

  test('delivers a slow transaction that commits after a later one was pulled', async () => {
    const client = wireClient(await server.handler(), 'a');
    await client.pull();
    const slow = await begin(add('slow'));
    await server.exec(add('fast'));
    expect(await client.ids()).toEqual(['fast']);
    await server.exec(add('faster'));
    expect(await client.ids()).toEqual(['fast', 'faster']);
    await slow.query('commit');
    expect(await client.exchange()).toMatchObject({
      reset: false,
      rows: { notes: { put: [{ id: 'slow' }] } },
    });
  });

  test('delivers a slow transaction that spans a load, a page of the log and a prune', async () => {
    const handle = await server.handler({ pageSize: 1 });
    const slow = await begin(`savepoint inner_one; ${add('a-slow')} release inner_one`);
    await server.exec(add('b') + add('c'));
    const client = wireClient(handle, 'a');
    await client.pull();
    await server.exec(add('d') + add('e'));
    await handle.prune({ olderThan: 0 });
    expect(await client.exchange()).toMatchObject({ more: true, reset: false });
    await slow.query('commit');
    expect(await client.ids()).toEqual(['a-slow', 'b', 'c', 'd', 'e']);
  });

  test('keeps one of two admins who remove each other, if `beforeWrite` locks the team', async () => {
    await server.exec(`create table teams (id int primary key); create table members (id text primary key, team int);
      insert into teams values (1); insert into members values ('a', 1), ('b', 1)`);
    const members: TableOptions<string> = {
      scope: id => ({ team: { in: select('members', 'team', { id }) } }),
      beforeWrite: async ({ query }) => void (await query('select from teams for no key update')),
    };
    const handle = await server.handler({ tables: { members } });
    const holder = await begin('select from teams for update');
    const removing = (user: string, other: string) =>
      wireClient(handle, user, 'members').push(remove('members', other));
    const both = Promise.all([removing('a', 'b'), removing('b', 'a')]);
    await expect.poll(waiting, { timeout: 8000 }).toBe(2);
    await holder.query('commit');
    await both;
    expect(await server.rows('table members')).toHaveLength(1);
  });

  test('makes a copy of a commit wait for the one under way, and applies it once', async () => {
    await server.exec(add('1'));
    const beforeWrite = vi.fn();
    const client = wireClient(
      await server.handler({ tables: { notes: { scope: owned, beforeWrite } } }),
      'a',
    );
    const blocker = await begin('select from notes for update');
    const edit = commit(update('notes', '1', { stars: 1 }));
    const copies = [client.exchange(edit), client.exchange(edit)];
    await expect.poll(waiting, { timeout: 60_000 }).toBe(2);
    await blocker.query('commit');
    expect((await Promise.all(copies)).flatMap(page => page.results)).toEqual([
      { id: edit.id },
      { id: edit.id },
    ]);
    expect(beforeWrite).toHaveBeenCalledOnce();
  });

  test('does not write a row that left the scope while the write waited for it', async () => {
    await server.exec(add('1'));
    const client = wireClient(await server.handler(), 'a');
    const mover = await begin(`update notes set owner = 'b'`);
    const refusal = client.push(update('notes', '1', { title: 'late' }));
    await expect.poll(waiting, { timeout: 60_000 }).toBe(1);
    await mover.query('commit');
    expect(await refusal).toMatchObject({ code: 'NOT_FOUND' });
  });

  test('holds up no commit or pull behind one that waits for a lock', async () => {
    await server.exec(add('1'));
    const handle = await server.handler();
    const clients = Array.from({ length: 8 }, () => wireClient(handle, 'a'));
    for (const client of clients) await client.pull();
    const slow = await begin(`update notes set title = 'slow'`);
    const pushes = clients.map((client, i) =>
      client.push(i === 4 ? update('notes', '1', { stars: 4 }) : insert('notes', { id: `new ${i}` })),
    );
    expect(await Promise.all(pushes.toSpliced(4, 1))).toEqual(Array(7).fill(undefined));
    await slow.query('commit');
    expect(await pushes[4]).toBeUndefined();
    const rows = await server.rows('select * from notes order by id');
    expect(rows[0]).toMatchObject({ title: 'slow', stars: 4 });
    expect(await Promise.all(clients.map(client => client.pull()))).toEqual(clients.map(() => rows));
  });

  test('delivers a slow transaction to pulls that share a snapshot', async () => {
    const handle = await server.handler();
    const clients = Array.from({ length: 6 }, () => wireClient(handle, 'a'));
    const slow = await begin(add('slow'));
    for (const [i, client] of clients.entries()) await server.exec(add(`${i}`)).then(client.pull);
    await slow.query('commit');
    const pages = await Promise.all(clients.map(client => client.exchange()));
    expect(pages.map(page => page.rows.notes!.put.map(row => row.id).sort())).toEqual(
      clients.map((_, i) => ['1', '2', '3', '4', '5', 'slow'].slice(i)),
    );
  });

  test('fails no write of a transaction whose snapshot is older than a migration', async () => {
    const client = wireClient(await server.handler(), 'a');
    const old = await begin('set transaction isolation level repeatable read; select 1');
    await server.exec('alter table notes rename stars to points');
    await old.query(`${add('1')} commit`);
    await server.exec('alter table notes rename points to stars');
    expect(await client.ids()).toEqual(['1']);
  });

  test('retries a commit that deadlocks', async () => {
    await server.exec(add('1') + add('2'));
    let holding = 0;
    let bothHold!: () => void;
    const crossed = new Promise<void>(resolve => (bothHold = resolve));
    const beforeWrite = () => (++holding === 2 ? bothHold() : crossed);
    const client = wireClient(
      await server.handler({ tables: { notes: { scope: owned, beforeWrite } } }),
      'a',
    );
    const refusals = await Promise.all([
      client.push(update('notes', '1', { title: 't' }), update('notes', '2', { title: 't' })),
      client.push(update('notes', '2', { body: 'b' }), update('notes', '1', { body: 'b' })),
    ]);
    expect(refusals).toEqual([undefined, undefined]);
    expect(await server.rows(`select from notes where title = 't' and body = 'b'`)).toHaveLength(2);
  });

  test('survives losing its connection in the middle of a commit', async () => {
    const beforeWrite = vi
      .fn()
      .mockImplementationOnce(({ query }) => query('select pg_terminate_backend(pg_backend_pid())'));
    const handle = await server.handler({
      tables: { notes: { scope: owned, beforeWrite } },
      onError: () => {},
    });
    const client = wireClient(handle, 'a');
    const first = commit(insert('notes', { id: '1' }));
    expect((await handle(postRequest('a', client.body([first])))).status).toBe(500);
    await client.exchange(first);
    expect(await client.ids()).toEqual(['1']);
  });
}
