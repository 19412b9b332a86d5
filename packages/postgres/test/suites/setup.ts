import { bookkeepingSql, createSyncHandler } from 'rowdex/postgres';
import { expect, test } from 'vitest';
import { insert, owned, update, wireClient, type Server } from '../server.ts';

export function setupTests(server: Server): void {
  test('infers the user from `authenticate`, beside a scope that names its type', async () => {
    const handle = await createSyncHandler({
      database: server.database,
      authenticate: async request => request.headers.get('authorization'),
      tables: { notes: { scope: owned, writeScope: user => ({ owner: user.toLowerCase() }) } },
    });
    expect(await wireClient(handle, 'a').push(insert('notes', { id: '1' }))).toBeUndefined();
  });

  test.each<[string, object, string]>([
    ['authenticate', { authenticate: undefined }, 'needs `authenticate`'],
    ['tables', { tables: {} }, 'needs `tables`'],
    ['a scope', { tables: { notes: {} } }, 'needs a `scope`'],
    ['a database', { database: 'postgres://' }, 'a pg Pool'],
    ['known table options', { tables: { notes: { scope: owned, hiden: ['body'] } } }, 'no option "hiden"'],
    ['known options', { instal: false }, 'no option "instal"'],
    ['known limits', { limits: { bytes: 1 } }, 'no option "bytes"'],
    ['real hidden columns', { tables: { notes: { scope: owned, hidden: ['bdy'] } } }, 'notes.bdy'],
    ['a visible key', { tables: { notes: { scope: owned, hidden: ['id'] } } }, 'notes.id'],
    ['sound limits', { limits: { commits: 0 } }, 'commits is 0'],
    ['distinct field names', { fieldName: () => 'x' }, 'cannot be called "x"'],
  ])('does not start without %s', async (_, options, message) => {
    await expect(server.handler(options)).rejects.toMatchObject({
      code: 'INVALID_OPTION',
      message: expect.stringContaining(message),
    });
  });

  test('does not start on a missing table, a view or a table without a key', async () => {
    await server.exec('create table keyless (id text); create view seen as select * from notes');
    for (const name of ['missing', 'keyless', 'seen', 'notes; drop table notes']) {
      await expect(server.handler({ tables: { [name]: { scope: owned } } })).rejects.toMatchObject({
        code: 'INVALID_TABLE',
      });
    }
  });

  test('reports a database that cannot be reached', async () => {
    const fail = () => Promise.reject(new Error('refused'));
    await expect(server.handler({ database: { query: fail, connect: fail } })).rejects.toMatchObject({
      code: 'DATABASE_FAILED',
      cause: { message: 'refused' },
    });
  });

  test('installs once, however many handlers start at a time, and keeps cursors valid', async () => {
    const [first] = await Promise.all([server.handler(), server.handler(), server.handler()]);
    const client = wireClient(first, 'a');
    await client.pull();
    await server.exec(bookkeepingSql({ notes: {} }));
    await server.handler();
    await server.exec(`insert into notes (id, owner) values ('1', 'a')`);
    expect(await server.rows('select relation from rowdex.changes')).toEqual([{ relation: 'public.notes' }]);
    expect(await client.exchange()).toMatchObject({ reset: false, rows: { notes: { put: [{ id: '1' }] } } });
  });

  test('leaves installing to a migration tool when told to', async () => {
    const tables = { notes: { scope: owned } };
    await expect(server.handler({ tables, install: false })).rejects.toMatchObject({ code: 'NOT_INSTALLED' });
    expect(await server.rows(`select from pg_namespace where nspname = 'rowdex'`)).toEqual([]);
    await server.exec(bookkeepingSql(tables));
    const client = wireClient(await server.handler({ tables, install: false }), 'a');
    await client.push(insert('notes', { id: '1' }));
    expect(await client.ids()).toEqual(['1']);
  });

  test('handles any schema, table and column name', async () => {
    await server.exec(`create schema app;
      create table app."O'Neil ""é"" \\ $$" ("the ""key""" text primary key, "select" text, t text, "row" text)`);
    const tables = {
      odd: { schema: 'app', table: `O'Neil "é" \\ $$`, scope: (user: string) => ({ select: user }) },
    };
    const client = wireClient(await server.handler({ tables }), 'a', 'odd', ['the "key"']);
    await client.pull();
    await client.push({
      op: 'insert',
      collection: 'odd',
      key: { 'the "key"': 'k' },
      set: { t: 't', row: 'r' },
    });
    expect(await client.pull()).toEqual([{ 'the "key"': 'k', select: 'a', t: 't', row: 'r' }]);
  });

  test('renames columns with fieldName, and takes the id of a user object', async () => {
    await server.exec('create table tasks (id text primary key, owner_id integer, due_day text)');
    const handle = await createSyncHandler({
      database: server.database,
      authenticate: () => ({ id: 7 }),
      fieldName: column => column.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()),
      tables: { tasks: { scope: user => ({ ownerId: user.id }) } },
    });
    const client = wireClient(handle, '7', 'tasks');
    await client.push(insert('tasks', { id: '1', dueDay: 'Monday' }));
    expect(await client.pull()).toEqual([{ id: '1', ownerId: 7, dueDay: 'Monday' }]);
  });

  test('follows a partitioned table, also when a partition is written directly', async () => {
    await server.exec(`create table parts (id integer primary key, owner text, n integer) partition by range (id);
      create table low partition of parts for values from (0) to (10)`);
    const client = wireClient(await server.handler({ tables: { parts: { scope: owned } } }), 'a', 'parts');
    await client.pull();
    await server.exec(`insert into low values (1, 'a', 0), (2, 'a', 0)`);
    await client.push(update('parts', 2, { n: 5 }));
    expect((await client.pull()).map(row => row.n)).toEqual([0, 5]);
  });

  test('logs the writes of a role that has no rights on the log', async () => {
    const client = wireClient(await server.handler(), 'a');
    await client.pull();
    await server.exec(`begin; create role writer; grant usage on schema public to writer; grant insert on notes to writer;
      set local role writer; insert into notes (id, owner) values ('1', 'a'); commit`);
    expect(await client.ids()).toEqual(['1']);
  });
}
