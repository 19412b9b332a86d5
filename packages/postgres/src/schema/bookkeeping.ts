import type { TableLocation } from '../options.ts';
import { VALIDITY_SQL } from '../pull/validity.ts';
import { SPELLINGS_SQL } from './spellings.ts';
import { TRIGGERS_SQL } from './triggers.ts';

// Version 2. It only adds to version 1, whose handlers can run beside this one; `meta.version` stays 1 for them.
const SCHEMA = `select pg_advisory_xact_lock(hashtext('rowdex'));

create schema if not exists rowdex;

-- One row. A cursor is valid only in its epoch, and only while the log reaches back to it.
create table if not exists rowdex.meta (
  version integer primary key,
  epoch uuid not null default gen_random_uuid(),
  pruned_xid xid8 not null default '0'
);
insert into rowdex.meta (version) values (1) on conflict do nothing;

-- What a changed row looked like before and after: enough to find it and to test a scope. No image: a truncate.
create table if not exists rowdex.changes (
  xid xid8 not null default pg_current_xact_id(),
  id bigint generated always as identity,
  relation text not null,
  image jsonb,
  at timestamptz not null default now(),
  primary key (xid, id)
);
-- 1: the row came to look like this. -1: it ceased to. 0: it changed elsewhere. Adding a column or an index locks even if it is there.
do $$ begin
  if not exists (select from pg_attribute where attrelid = 'rowdex.changes'::regclass and attname = 'sign') then
    alter table rowdex.changes add sign smallint;
  end if;
  if to_regclass('rowdex.changes_truncates') is null then
    create index changes_truncates on rowdex.changes (xid) where image is null;
    alter sequence rowdex.changes_id_seq cache 32;
  end if;
end $$;

-- The answer to every commit, so that one sent again is not applied again.
create table if not exists rowdex.receipts (
  user_id text,
  commit_id text,
  refusal text,
  at timestamptz not null default now(),
  primary key (user_id, commit_id)
);

${SPELLINGS_SQL}
${VALIDITY_SQL}
${TRIGGERS_SQL}
select rowdex.renew();

-- Stops short of the oldest running transaction, so that a cursor made from now on is always valid.
create or replace function rowdex.prune(age interval) returns bigint language sql as $$
  with removed as (
    delete from rowdex.changes
    where at <= now() - age and xid < pg_snapshot_xmin(pg_current_snapshot())
    returning xid
  ), marked as (
    update rowdex.meta set pruned_xid = greatest(pruned_xid, (select xid from removed order by xid desc limit 1))
  )
  select count(*) from removed
$$;
`;

/** A text as SQL, for the statements that take no parameters. */
export const literal = (text: string): string => `E'${text.replace(/['\\]/g, '$&$&')}'`;

/** A table's name as `regclass` reads it. */
export function regclassName(collection: string, { schema, table = collection }: TableLocation): string {
  const parts = schema === undefined ? [table] : [schema, table];
  return parts.map(part => `"${part.replaceAll('"', '""')}"`).join('.');
}

/**
 * The SQL that installs the `rowdex` schema and the triggers of these tables, for a migration tool.
 * It takes the `tables` option of `createSyncHandler`, and can be run any number of times.
 */
export function bookkeepingSql(tables: Readonly<Record<string, TableLocation & object>>): string {
  const calls = Object.entries(tables).map(([collection, location]) => {
    return `select rowdex.track(${literal(regclassName(collection, location))});\n`;
  });
  return `${SCHEMA}\n${calls.join('')}`;
}
