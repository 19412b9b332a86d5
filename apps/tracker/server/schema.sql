-- One statement, so the tables and their first rows are made together, and only once.
do $$ begin
  if to_regclass('issues') is not null then return; end if;

  create table users (id text primary key, team text not null, name text not null);
  create table projects (id text primary key, team text not null, name text not null);
  create table issues (
    id text primary key,
    project_id text not null references projects on delete cascade,
    assignee_id text references users on delete set null,
    title text not null check (length(title) between 1 and 200),
    description text not null default '',
    status text not null check (status in ('todo', 'doing', 'done')),
    position text,
    created_at timestamptz not null default now()
  );
  create table labels (issue_id text references issues on delete cascade, name text, primary key (issue_id, name));
  create table comments (
    id text primary key,
    issue_id text not null references issues on delete cascade,
    author_id text not null references users,
    text text not null,
    created_at timestamptz not null default now()
  );
  create index on projects (team, id);
  create index on issues (project_id, id);
  create index on comments (issue_id, id);

  insert into users values
    ('designer', 'web', 'Designer'), ('developer', 'web', 'Developer'), ('support', 'help', 'Support');
  insert into projects values ('launch', 'web', 'Launch'), ('desk', 'help', 'Help desk');
  insert into issues (id, project_id, assignee_id, title, status, position) values
    ('logo', 'launch', 'designer', 'Draw the logo', 'doing', 'a0'),
    ('domain', 'launch', 'developer', 'Set up the domain', 'todo', 'a0'),
    ('refunds', 'desk', 'support', 'Explain refunds', 'todo', 'a0');
end $$
