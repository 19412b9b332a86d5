import { anyOf, bookkeepingSql, select, type Scope } from 'rowdex/postgres';
import type { WireChange } from 'rowdex/sync';
import { expect, test, vi } from 'vitest';
import { seeded, SEEDS } from '../seeded.ts';
import { insert, owned, postRequest, remove, update, wireClient, type Server } from '../server.ts';
import { TEAM_TABLES, teamClient, teamRules, VISIBLE } from '../teams.ts';
import { openStream } from './http.ts';

const ROWS = `insert into members values (1, 'a'), (2, 'b');
  insert into projects values ('p1', 1), ('p2', 2), ('p3', 3);
  insert into issues values ('i1', 'p1'), ('i2', 'p2'), ('i3', 'p3');`;

export function teamTests(server: Server): void {
  async function serve(options = {}) {
    await server.exec(TEAM_TABLES + ROWS);
    return server.handler({ tables: teamRules, ...options });
  }
  const visible = async (user: string) => [
    ...(await server.rows(VISIBLE.issues, [user])),
    ...(await server.rows(VISIBLE.projects, [user])),
  ];

  test('sends just the rows that a join, a leave or a move concerns, with no reload', async () => {
    const client = teamClient(await serve(), 'a');
    expect((await client.exchange()).put).toEqual(['i1', 'p1']);
    for (const [sql, put, gone] of [
      [`insert into members values (2, 'a')`, ['i2', 'p2'], []],
      [`update projects set team = 3 where id = 'p1'`, [], ['i1', 'p1']],
      [`update projects set public = true where id in ('p2', 'p3')`, ['i3', 'p2', 'p3'], []],
      [`delete from members; insert into members values (3, 'b')`, [], []],
      [`update issues set project = 'p1' where id = 'i3'`, [], ['i3']],
      [`delete from projects`, [], ['i2', 'p2', 'p3']],
    ] as const) {
      await server.exec(sql);
      expect(await client.exchange(), sql).toMatchObject({ put, gone, reset: false, more: false });
    }
    await server.exec('truncate members');
    expect((await client.exchange()).reset).toBe(true);
  });

  test('names no row that was made after a leave, or deleted before a join', async () => {
    const client = teamClient(await serve(), 'a');
    await client.exchange();
    await server.exec(`delete from members where person = 'a'`);
    await server.exec(
      `insert into issues values ('new', 'p1'), ('brief', 'p1'); insert into projects values ('p4', 1)`,
    );
    await server.exec(
      `delete from issues where id in ('brief', 'i2'); update issues set project = 'p1' where id = 'i3'`,
    );
    await server.exec(`insert into members values (2, 'a')`);
    expect(await client.exchange()).toMatchObject({ put: ['p2'], gone: ['i1', 'p1'], reset: false });
  });

  test.each(SEEDS)('keeps up through small pages while everything moves (seed %i)', async seed => {
    const pick = seeded(seed);
    const client = teamClient(await serve({ pageSize: 4 }), 'a');
    const ever = new Set<unknown>();
    const writes = [
      () => `insert into members values (${pick(3)}, 'a') on conflict do nothing`,
      () => `delete from members where team = ${pick(3)}`,
      () =>
        `insert into projects values ('p${pick(5)}', ${pick(4)}) on conflict (id) do update set team = excluded.team`,
      () => `update projects set public = ${pick(4) === 0} where id = 'p${pick(5)}'`,
      () => `delete from projects where id = 'p${pick(12)}'`,
      () =>
        `insert into issues select 'i${pick(1e6)}' || n, id from projects, generate_series(1, 4) n where id = 'p${pick(5)}'`,
      () =>
        `update issues set project = p.id from projects p where p.id = 'p${pick(5)}' and issues.id like 'i${pick(10)}%3'`,
      () => `update issues set votes = votes + 1 where id like 'i${pick(10)}%'`,
      () => `delete from issues where id like 'i${pick(10)}%${1 + pick(4)}'`,
    ];
    await client.exchange();
    for (const row of await visible('a')) ever.add(row.id);
    for (let step = 1; step <= 90; step++) {
      for (let n = pick(4); n > 0; n--) await server.exec(writes[pick(writes.length)]!());
      const rows = await visible('a');
      for (const row of rows) ever.add(row.id);
      for (let more = true; more; more &&= step % 15 === 0) {
        const page = await client.exchange();
        expect([page.reset, page.gone.concat(page.put).filter(id => !ever.has(id))]).toEqual([false, []]);
        more = page.more;
        if (!more) expect(client.rows()).toEqual(rows);
      }
    }
    expect(ever.size).toBeGreaterThan(20);
  });

  test('accepts a parent and its child, in one request or one commit', async () => {
    const client = teamClient(await serve(), 'a');
    const { codes } = await client.exchange(
      [insert('projects', { id: 'x', team: 1 })],
      [insert('issues', { id: 'ix', project: 'x' })],
      [insert('issues', { id: 'iy', project: 'y' }), insert('projects', { id: 'y', team: 1 })],
    );
    expect([codes, client.rows().length]).toEqual([[undefined, undefined, undefined], 6]);
  });

  test('asks an asynchronous scope again after each commit', async () => {
    const ids = async () =>
      (await server.rows<{ id: string }>('select id from projects where team = 1')).map(row => row.id);
    const tables = { ...teamRules, issues: { scope: async () => ({ project: { in: await ids() } }) } };
    const { codes, put } = await teamClient(await serve({ tables }), 'a').exchange(
      [insert('projects', { id: 'x', team: 1 })],
      [insert('issues', { id: 'ix', project: 'x' })],
    );
    expect([codes, put]).toEqual([
      [undefined, undefined],
      ['i1', 'ix', 'p1', 'x'],
    ]);
  });

  test('refuses writes outside the write scope, and tells nothing of other scopes by it', async () => {
    const client = teamClient(await serve(), 'a');
    await server.exec(`update projects set public = true where id = 'p3'`);
    const stored = [await visible('a'), await visible('b')];
    const forbidden = [
      update('projects', 'p3', { team: 1 }),
      update('projects', 'p1', { team: 2, public: true }),
      remove('projects', 'p3'),
      insert('projects', { id: 'p2', team: 1 }),
      insert('projects', { id: 'new', public: true }),
      update('issues', 'i3', { project: 'p1' }),
      update('issues', 'i1', { project: 'p2' }),
      insert('issues', { id: 'new', project: 'p2' }),
      insert('issues', { id: 'new', project: 'none' }),
    ];
    const { codes } = await client.exchange(...forbidden.map(change => [change]));
    expect(codes).toEqual(forbidden.map(() => 'FORBIDDEN'));
    const unseen = await client.exchange(
      [update('issues', 'i2', { project: 'p1' })],
      [remove('issues', 'i2')],
    );
    expect(unseen.codes).toEqual(['NOT_FOUND', undefined]);
    expect([await visible('a'), await visible('b')]).toEqual(stored);
  });

  test('lets no row grant the right to write itself', async () => {
    const scope = (person: string) => ({ team: { in: select('members', 'team', { person }) } });
    const handle = await serve({ tables: { members: { scope } } });
    const client = wireClient(handle, 'a', 'members', ['team', 'person']);
    const join = (team: number, person: string): WireChange => ({
      op: 'insert',
      collection: 'members',
      key: { team, person },
      set: {},
    });
    const moved = { from: { team: 1, person: 'a' }, set: {}, unset: [] };
    for (const changes of [[join(2, 'a')], [join(2, 'c'), join(2, 'a')], [{ ...join(2, 'a'), moved }]]) {
      expect(await client.push(...changes)).toMatchObject({ code: 'FORBIDDEN' });
    }
    expect(await client.push(join(1, 'c'))).toBeUndefined();
  });

  test('wakes a stream for a join, and then for the rows of the new team', async () => {
    const handle = await serve();
    const [a, b] = [await openStream(handle, 'a'), await openStream(handle, 'b')];
    await Promise.all([a.next(), b.next()]);
    for (const sql of [
      `insert into members values (3, 'a')`,
      `update issues set votes = 1 where id = 'i3'`,
    ]) {
      await server.exec(sql);
      expect(await a.next()).toBe('data: pull\n\n');
    }
    await handle.close();
    expect(await b.next()).toBeUndefined();
  });

  test('keeps the names and values of a scope as data, and closes one that is unclear', async () => {
    let scope: Scope;
    const onError = vi.fn();
    const handle = await serve({ tables: { projects: { scope: () => scope } }, onError });
    const client = wireClient(handle, 'a', 'projects');
    const text = `a"}', \\ or true) --`;
    await server.rows('insert into members values (3, $1)', [text]);
    scope = { team: { in: select('members', 'team', { person: { in: [text, 'NULL', ''] } }) } };
    expect(await client.ids()).toEqual(['p3']);
    scope = { ...anyOf({ team: 1 }, { team: 2 }, null), ...anyOf({ team: 2 }, { team: 3 }), public: false };
    expect(await client.ids()).toEqual(['p2']);
    scope = anyOf();
    expect(await client.ids()).toEqual([]);
    for (const [selection, code] of [
      [select('members; drop table members', 'team', {}), 'INVALID_TABLE'],
      [select('members', 'team from members --', {}), 'INVALID_SCOPE'],
      [select('members', 'person', {}), 'INVALID_SCOPE'],
      [select('members', 'team', undefined as never), 'INVALID_SCOPE'],
      [{ table: 'members', column: 'team', scope: {} }, 'INVALID_SCOPE'],
    ] as const) {
      scope = { team: { in: selection } };
      expect((await handle(postRequest('a', client.body()))).status).toBe(500);
      expect(onError.mock.calls.pop()).toMatchObject([{ code }]);
    }
  });

  test('asks for the triggers of a selected table when it may not install them', async () => {
    await server.exec(TEAM_TABLES + ROWS + bookkeepingSql(teamRules));
    const onError = vi.fn();
    const handle = await server.handler({ tables: teamRules, install: false, onError });
    const client = wireClient(handle, 'a', 'issues');
    await handle(postRequest('a', client.body()));
    expect(onError.mock.calls).toMatchObject([
      [{ code: 'NOT_INSTALLED', message: expect.stringContaining('members') }],
    ]);
    await server.exec(bookkeepingSql({ members: {} }));
    expect(await client.ids()).toEqual(['i1']);
  });

  test('shows only the listed fields, and the listed numbers as numbers', async () => {
    await server.exec('alter table notes add cost numeric(6, 2), add size bigint, add exact numeric');
    const notes = { scope: owned, fields: ['cost', 'size', 'exact'], numbers: ['cost', 'size'] };
    const client = wireClient(await server.handler({ tables: { notes } }), 'a');
    await client.push(insert('notes', { id: '1', cost: 1.5, size: 7, exact: 2 }));
    expect(await client.push(update('notes', '1', { title: 'x' }))).toMatchObject({ code: 'UNKNOWN_FIELD' });
    expect(await client.pull()).toEqual([{ id: '1', cost: 1.5, size: 7, exact: '2' }]);
    for (const wrong of [
      { fields: ['cots'] },
      { fields: 'cost' },
      { numbers: ['title'] },
      { writeScope: {} },
    ]) {
      await expect(
        server.handler({ tables: { notes: { scope: owned, ...(wrong as object) } } }),
      ).rejects.toMatchObject({ code: 'INVALID_OPTION' });
    }
  });

  test('lets an owner create a team with its first member, and nobody else join it', async () => {
    await server.exec(`create table teams (id text primary key, owner text);
      create table members (id text primary key, team text references teams, person text)`);
    const joined = (person: string) => ({ in: select('members', 'team', { person }) });
    const own = (owner: string) => ({ team: { in: select('teams', 'id', { owner }) } });
    const handle = await server.handler({
      tables: {
        teams: { scope: owner => anyOf({ id: joined(owner) }, { owner }), writeScope: owned },
        members: { scope: user => anyOf({ team: joined(user) }, own(user)), writeScope: own },
      },
    });
    const join = (person: string) => insert('members', { id: person, team: 't', person });
    const [a, b] = [wireClient(handle, 'a', 'members'), wireClient(handle, 'b', 'members')];
    expect(await a.push(join('a'), insert('teams', { id: 't', owner: 'a' }))).toBeUndefined();
    expect(await b.push(join('b'))).toMatchObject({ code: 'FORBIDDEN' });
    expect([await a.ids(), await b.ids()]).toEqual([['a'], []]);
  });

  test('sets up reads and writes for row-level security', async () => {
    await server.exec(`${bookkeepingSql({ notes: {} })} create role tenant;
      grant usage on schema public, rowdex to tenant; grant all on all tables in schema public, rowdex to tenant;
      alter table notes enable row level security;
      create policy own on notes using (owner = current_setting('app.user'));
      insert into notes (id, owner) values ('mine', 'a'), ('theirs', 'b')`);
    const handle = await server.handler({
      tables: { notes: { scope: () => ({}) } },
      onTransaction: ({ user, query }) =>
        query(`select set_config('role', 'tenant', true), set_config('app.user', $1, true)`, [user]),
    });
    const client = wireClient(handle, 'a');
    expect(await client.push(insert('notes', { id: 'new', owner: 'b' }))).toMatchObject({ code: 'REFUSED' });
    expect(await client.push(insert('notes', { id: 'new', owner: 'a' }))).toBeUndefined();
    expect(await client.ids()).toEqual(['mine', 'new']);
  });
}
