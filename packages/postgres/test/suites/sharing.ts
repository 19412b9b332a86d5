import type { SyncHandlerOptions } from 'rowdex/postgres';
import type { WireChange } from 'rowdex/sync';
import { expect, onTestFinished, test, vi } from 'vitest';
import { seeded, SEEDS } from '../seeded.ts';
import { commit, insert, owned, remove, update, wireClient, type Server } from '../server.ts';
import { TEAM_TABLES, teamClient, teamRules, VISIBLE } from '../teams.ts';

const CROWD = 40;

/** Requests that arrive together share transactions. None of them may be able to tell. */
export function sharingTests(server: Server): void {
  const rowsOf = (owner: string) => server.rows('select * from notes where owner = $1 order by id', [owner]);
  const writers = async () => (await server.rows('select distinct xmin::text from rowdex.receipts')).length;

  function countTransactions(): () => number {
    const { database } = server;
    const spy = 'transaction' in database ? vi.spyOn(database, 'transaction') : vi.spyOn(database, 'connect');
    onTestFinished(() => spy.mockRestore());
    return () => spy.mock.calls.length;
  }

  /** Clients of the users `u0` to `u3`, in turn, that have caught up. */
  async function crowd(options?: Partial<SyncHandlerOptions<string>>, size = CROWD) {
    const handle = await server.handler(options);
    const clients = Array.from({ length: size }, (_, i) => wireClient(handle, `u${i % 4}`));
    await Promise.all(clients.map(client => client.pull()));
    return clients;
  }

  async function expectCaughtUp(clients: Awaited<ReturnType<typeof crowd>>): Promise<void> {
    const expected = await Promise.all([0, 1, 2, 3].map(user => rowsOf(`u${user}`)));
    expect(await Promise.all(clients.map(client => client.pull()))).toEqual(
      clients.map((_, i) => expected[i % 4]),
    );
  }

  test('inserts, updates and deletes for a crowd in a few transactions', async () => {
    const clients = await crowd();
    const transactions = countTransactions();
    const waves = [
      (id: string) => [
        insert('notes', { id, title: `"${id}\\'`, body: null }),
        insert('notes', { id: `${id}b` }),
      ],
      (id: string) => [update('notes', id, { stars: Number(id) }, ['title'])],
      (id: string) => [remove('notes', `${id}b`), update('notes', id, { body: id })],
    ];
    for (const wave of waves) {
      const before = transactions();
      const refusals = await Promise.all(clients.map((client, i) => client.push(...wave(`${i + 10}`))));
      expect(refusals.filter(Boolean)).toEqual([]);
      expect(transactions() - before).toBeLessThan(CROWD / 2);
      await expectCaughtUp(clients);
    }
    expect(await server.rows('select * from notes order by id')).toEqual(
      clients.map((_, i) => ({
        id: `${i + 10}`,
        owner: `u${i % 4}`,
        title: '',
        body: `${i + 10}`,
        stars: i + 10,
      })),
    );
  });

  test.each<[string, WireChange[], string | undefined]>([
    ['breaks a constraint', [insert('notes', { id: 'x', title: 'bad' })], 'CONSTRAINT_VIOLATION'],
    ['has a bad value', [insert('notes', { id: 'x', title: '\0' })], 'INVALID_VALUE'],
    ["takes another user's key", [insert('notes', { id: 'theirs' })], 'FORBIDDEN'],
    [
      "edits another user's row",
      [insert('notes', { id: 'x' }), update('notes', 'theirs', { stars: 1 })],
      'NOT_FOUND',
    ],
    ["deletes another user's row", [remove('notes', 'theirs')], undefined],
  ])('answers by itself a commit that %s', async (_, changes, code) => {
    await server.exec(`insert into notes (id, owner) values ('theirs', 'other')`);
    const clients = await crowd({}, 8);
    const refusals = await Promise.all(
      clients.map((client, i) => client.push(...(i === 5 ? changes : [insert('notes', { id: `${i}` })]))),
    );
    expect(refusals.map(refusal => refusal?.code)).toEqual(
      clients.map((_, i) => (i === 5 ? code : undefined)),
    );
    expect(await server.rows(`select string_agg(id || stars, ' ' order by id) as all from notes`)).toEqual([
      { all: '00 10 20 30 40 60 70 theirs0' },
    ]);
    await expectCaughtUp(clients);
  });

  test('gives a key that several insert at once to one user, and loses no edit of one row', async () => {
    const clients = await crowd({}, 12);
    const refusals = await Promise.all(
      clients.map((client, i) =>
        client.push(insert('notes', { id: i < 4 ? `${i}` : 'x', [i < 8 ? 'title' : 'body']: 'set' })),
      ),
    );
    const [row] = await server.rows(`select * from notes where id = 'x'`);
    expect(row).toMatchObject({ title: 'set', body: 'set' });
    expect(refusals.map(refusal => refusal?.code)).toEqual(
      clients.map((_, i) => (i < 4 || `u${i % 4}` === row!.owner ? undefined : 'FORBIDDEN')),
    );
  });

  test('applies once a commit whose copies arrive together, or after its answer', async () => {
    const clients = await crowd({}, 12);
    const commits = [0, 1, 2, 3].map(user => commit(insert('notes', { id: `${user}`, stars: 1 })));
    const send = () => Promise.all(clients.map((client, i) => client.exchange(commits[i % 4]!)));
    await send();
    expect(await server.rows('select from rowdex.changes')).toHaveLength(4);
    await server.exec('delete from notes');
    expect((await send()).map(page => page.results)).toEqual(
      clients.map((_, i) => [{ id: commits[i % 4]!.id }]),
    );
    expect(await server.rows('select from notes')).toEqual([]);
  });

  const TRIGGER = `create function nothing() returns trigger language plpgsql as $$ begin return null; end $$;
    create trigger own after delete on`;
  test.each<[string, string, () => Partial<SyncHandlerOptions<string>>]>([
    ['onTransaction', '', () => ({ onTransaction() {} })],
    ['beforeWrite', '', () => ({ tables: { notes: { scope: owned, beforeWrite() {} } } })],
    ['a trigger', `${TRIGGER} notes execute function nothing()`, () => ({})],
    [
      'a trigger behind a cascade',
      `create table kids (note text references notes on delete cascade); ${TRIGGER} kids execute function nothing()`,
      () => ({}),
    ],
    ['row-level security', 'alter table notes enable row level security', () => ({})],
    [
      "the app's own wrapper of the database",
      '',
      () => {
        const { database } = server;
        const open =
          'transaction' in database
            ? { transaction: database.transaction.bind(database) }
            : { connect: () => database.connect() };
        return {
          database: { query: (text, values) => server.rows(text, values).then(rows => ({ rows })), ...open },
        };
      },
    ],
  ])('keeps a transaction for each commit where %s could tell', async (_, sql, options) => {
    await server.exec(sql);
    const clients = await crowd(options(), 8);
    await Promise.all(clients.map((client, i) => client.push(insert('notes', { id: `${i}` }))));
    expect(await writers()).toBe(8);
  });

  test.each([
    ['a truncate', 'truncate notes'],
    ['a migration', 'alter table notes alter stars type int using 7'],
    ['a prune', `update notes set stars = 1; select rowdex.prune('0')`],
    [
      'a change of owner',
      `update notes set owner = case owner when 'u0' then 'u1' else repeat('u', 300) end`,
    ],
    [
      "a flood of others' writes",
      `delete from notes where id < '4'; insert into notes (id, owner) select -n, 'other' from generate_series(1, 2000) n`,
    ],
    [
      'more than a page of their own',
      `insert into notes (id, owner) select -n, 'u' || n % 4 from generate_series(1, 100) n`,
    ],
  ])('catches a crowd up after %s', async (_, sql) => {
    await server.exec(`insert into notes (id, owner) select n, 'u' || n % 4 from generate_series(0, 7) n`);
    const clients = await crowd({ pageSize: 20 }, 8);
    for (const statement of sql.split(';')) await server.exec(statement);
    await expectCaughtUp(clients);
  });

  test.each([
    ['uuid', '0f8fad5b-d9cb-469f-a165-70867728950e', '0F8FAD5BD9CB469FA16570867728950E'],
    ['bigint', '9007199254740993', '09007199254740993'],
    ['boolean', 'true', 't'],
    ['text', 'null', 'null'],
  ])('compares a scope on %s as SQL does', async (type, stored, spelt) => {
    await server.exec(`create table things (id int primary key, tag ${type})`);
    const scopes = [{ tag: stored }, { tag: spelt }, { tag: null }];
    const handle = await server.handler({ tables: { things: { scope: user => scopes[Number(user) % 3]! } } });
    const clients = Array.from({ length: 9 }, (_, i) => wireClient(handle, `${i}`, 'things'));
    await Promise.all(clients.map(client => client.pull()));
    await server.exec(`insert into things values (1, '${stored}'), (2, null)`);
    expect(await Promise.all(clients.map(client => client.ids()))).toEqual(
      clients.map((_, i) => [i % 3 < 2 ? 1 : 2]),
    );
  });

  test.each(SEEDS)('keeps teams apart while a crowd writes at once (seed %i)', async seed => {
    const pick = seeded(seed);
    await server.exec(`${TEAM_TABLES} insert into members select n % 3, 'u' || n from generate_series(0, 11) n;
      insert into projects select 'p' || n, n % 3, n = 0 from generate_series(0, 5) n`);
    const handle = await server.handler({ tables: teamRules });
    const users = Array.from({ length: 12 }, (_, i) => `u${i}`);
    const clients = users.map(user => teamClient(handle, user));
    await Promise.all(clients.map(client => client.exchange()));
    const ever = users.map(() => new Set<unknown>());
    let accepted = 0;

    for (let wave = 0; wave < 8; wave++) {
      if (wave % 4 === 3)
        await server.exec(`update members set team = ${pick(3)} where person = 'u${pick(12)}'`);
      const writable = await server.rows<{ id: string; person: string }>(
        'select id, person from projects join members using (team)',
      );
      const issues = await server.rows<{ id: string; project: string }>(
        'select id, project from issues order by id',
      );
      const plans = users.map((user, i) => {
        const mayWrite = (project: string) =>
          writable.some(({ id, person }) => id === project && person === user);
        const project = `p${pick(3) ? (i % 3) + 3 * pick(2) : pick(6)}`;
        // No two commits of a wave name the same row, so each has one right answer.
        const issue = pick(3) ? issues[(i + wave) % Math.max(issues.length, 12)] : undefined;
        if (!issue)
          return { change: insert('issues', { id: `i${wave}-${i}`, project }), ok: mayWrite(project) };
        return {
          change: update('issues', issue.id, { project }),
          ok: mayWrite(project) && mayWrite(issue.project),
        };
      });
      const pages = await Promise.all(clients.map((client, i) => client.exchange([plans[i]!.change])));
      expect(pages.map(page => !page.codes[0])).toEqual(plans.map(plan => plan.ok));
      accepted += plans.filter(plan => plan.ok).length;
      const later = await Promise.all(clients.map(client => client.exchange()));
      for (const [i, user] of users.entries()) {
        const rows = [
          ...(await server.rows(VISIBLE.issues, [user])),
          ...(await server.rows(VISIBLE.projects, [user])),
        ];
        expect(clients[i]!.rows()).toEqual(rows);
        for (const row of rows) ever[i]!.add(row.id);
        const told = [pages[i]!, later[i]!].flatMap(page => page.gone.concat(page.put));
        // A user who has just changed teams may have seen a row for a moment.
        if (wave % 4 !== 3) expect(told.filter(id => !ever[i]!.has(id))).toEqual([]);
      }
    }
    expect(await writers()).toBeLessThan(96 - accepted / 4);
  });
}
