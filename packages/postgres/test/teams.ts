import { anyOf, select, type SyncHandler, type TableOptions } from 'rowdex/postgres';
import type { WireChange, WireResponse } from 'rowdex/sync';
import { commit, postRequest } from './server.ts';

export const TEAM_TABLES = `
  create table members (team int, person text, primary key (team, person));
  create table projects (id text primary key, team int, public boolean not null default false, name text);
  create table issues (id text primary key, project text references projects on delete cascade on update cascade,
    title text check (title <> 'bad'), votes int not null default 0);`;

const inMyTeams = (person: string) => ({ team: { in: select('members', 'team', { person }) } });
const readable = (person: string) => anyOf(inMyTeams(person), { public: true });

/** Anyone reads a public project and its issues. Only its team writes them. `members` is not synced. */
export const teamRules = {
  projects: { scope: readable, writeScope: inMyTeams },
  issues: {
    scope: person => ({ project: { in: select('projects', 'id', readable(person)) } }),
    writeScope: person => ({ project: { in: select('projects', 'id', inMyTeams(person)) } }),
  },
} satisfies Record<string, TableOptions<string>>;

const PROJECTS =
  'projects p where public or exists (select from members m where m.team = p.team and person = $1)';

/** What plain SQL says that the person in `$1` may see. */
export const VISIBLE = {
  projects: `select * from ${PROJECTS} order by id collate "C"`,
  issues: `select * from issues where project in (select id from ${PROJECTS}) order by id collate "C"`,
};

const NAMES = ['issues', 'projects'] as const;

/** Mirrors both collections by hand. */
export function teamClient(handle: SyncHandler, user: string) {
  const mirror = new Map<string, object>();
  let cursor: string | null = null;
  async function exchange(...commits: WireChange[][]) {
    const collections = { projects: ['id'], issues: ['id'] };
    const body = {
      protocol: 1,
      user,
      collections,
      cursor,
      commits: commits.map(changes => commit(...changes)),
    };
    const page = (await (await handle(postRequest(user, body))).json()) as WireResponse;
    const put = NAMES.flatMap(name => page.rows[name]!.put);
    const gone = NAMES.flatMap(name => page.rows[name]!.delete.map(row => row.id as string));
    if (page.reset) mirror.clear();
    for (const id of gone) mirror.delete(id);
    for (const row of put) mirror.set(row.id as string, row);
    cursor = page.cursor;
    const { reset, more, results } = page;
    const codes = results.map(result => result.refused?.code);
    return {
      put: [...new Set(put.map(row => row.id as string))].sort(),
      gone: [...new Set(gone)].sort(),
      reset,
      more,
      codes,
    };
  }
  return { exchange, rows: () => [...mirror.keys()].sort().map(id => mirror.get(id)) };
}
