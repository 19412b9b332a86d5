import { anyOf, select, type TableOptions } from 'rowdex/postgres';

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
