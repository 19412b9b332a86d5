import { bookkeepingSql } from 'rowdex/postgres';
import { expect, test } from 'vitest';
import type { Server } from '../server.ts';
import { TEAM_TABLES, teamClient, teamRules, VISIBLE } from '../teams.ts';

const MINE = `person = current_setting('app.user')`;
const READABLE = `public or team in (select team from members where ${MINE})`;
const POLICIES = {
  members: MINE,
  projects: READABLE,
  issues: `project in (select id from projects where ${READABLE})`,
};

export function policyTests(server: Server): void {
  async function serve(policed: (keyof typeof POLICIES)[]) {
    await server.exec(`${TEAM_TABLES} ${bookkeepingSql({ members: {}, projects: {}, issues: {} })}
      do $$ begin create role teammate; exception when duplicate_object then null; end $$;
      grant usage on schema public, rowdex to teammate; grant all on all tables in schema public, rowdex to teammate;
      insert into members values (1, 'a'), (2, 'b');
      insert into projects values ('p1', 1), ('p2', 2), ('p3', 1);
      insert into issues values ('i1', 'p1'), ('i2', 'p2'), ('i3', 'p3');`);
    for (const name of policed) {
      await server.exec(
        `alter table ${name} enable row level security; create policy own on ${name} using (${POLICIES[name]})`,
      );
    }
    const handle = await server.handler({
      tables: teamRules,
      onTransaction: ({ user, query }) =>
        query(`select set_config('role', 'teammate', true), set_config('app.user', $1, true)`, [user]),
    });
    const client = teamClient(handle, 'a');
    await client.exchange();
    return client;
  }

  test.each<[(keyof typeof POLICIES)[]]>([
    [['members']],
    [['projects']],
    [['issues']],
    [['members', 'projects', 'issues']],
  ])('takes away the rows that leave, with policies on %j', async policed => {
    const client = await serve(policed);
    for (const sql of [
      `delete from members where person = 'a'`,
      `insert into members values (1, 'a')`,
      `update projects set team = 2 where id = 'p1'`,
      `update projects set team = 1 where id = 'p1'`,
      `update issues set project = 'p2' where id = 'i1'`,
      `delete from projects where id = 'p1'; update projects set team = 2; update issues set votes = 1`,
    ]) {
      await server.exec(sql);
      const { put, gone } = await client.exchange();
      const visible = [await server.rows(VISIBLE.issues, ['a']), await server.rows(VISIBLE.projects, ['a'])];
      expect(client.rows(), sql).toEqual(visible.flat());
      expect([...put, ...gone].join(), sql).not.toContain('2');
    }
  });

  test('needs no reload for a join, an edit or a deleted parent', async () => {
    const client = await serve(['members', 'projects', 'issues']);
    for (const [sql, put, gone] of [
      [`insert into members values (2, 'a')`, ['i2', 'p2'], []],
      [`update projects set team = 2 where id = 'p1'`, ['p1'], []],
      [`delete from projects where id = 'p3'`, [], ['i3', 'p3']],
    ] as const) {
      await server.exec(sql);
      expect(await client.exchange(), sql).toMatchObject({ put, gone, reset: false });
    }
  });
}
