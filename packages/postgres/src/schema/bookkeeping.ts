import type { TableLocation } from '../options.ts';

/** The change log keeps only values up to this many characters, so a scope value cannot be longer. */
export const MAX_SCOPE_LENGTH = 256;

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

-- The answer to every commit, so that one sent again is not applied again.
create table if not exists rowdex.receipts (
  user_id text,
  commit_id text,
  refusal text,
  at timestamptz not null default now(),
  primary key (user_id, commit_id)
);

-- Arguments: the table's name, then its key columns. Runs as its owner, so writers need no grant on the log.
create or replace function rowdex.log_change() returns trigger
language plpgsql security definer set search_path = pg_catalog, pg_temp as $$
begin
  if tg_op = 'TRUNCATE' then
    insert into rowdex.changes (relation) values (tg_argv[0]);
  else
    insert into rowdex.changes (relation, image)
    select distinct tg_argv[0], (
      select jsonb_object_agg(key, value) from jsonb_each(whole)
      where key = any (tg_argv[1:]) or coalesce(length(value #>> '{}'), 0) <= ${MAX_SCOPE_LENGTH}
    )
    from (values (to_jsonb(old)), (to_jsonb(new))) as versions (whole)
    where whole is not null;
  end if;
  return null;
end $$;
revoke all on function rowdex.log_change() from public;

create or replace function rowdex.track(target regclass) returns void
language plpgsql set search_path = pg_catalog, pg_temp as $$
declare
  arguments text;
begin
  select quote_literal(format('%s.%s', n.nspname, c.relname)) || string_agg(', ' || quote_literal(a.attname), '' order by a.attnum)
  into arguments
  from pg_class c
  join pg_namespace n on n.oid = c.relnamespace
  join pg_constraint k on k.conrelid = c.oid and k.contype = 'p'
  join pg_attribute a on a.attrelid = c.oid and a.attnum = any (k.conkey)
  where c.oid = target
  group by n.nspname, c.relname;
  if arguments is null then
    raise exception 'Rowdex cannot sync %: add a primary key.', target;
  end if;
  -- A trigger that was off has missed changes. A new one has a new oid, which ends every cursor.
  if exists (select from pg_trigger where tgrelid = target and tgname = 'rowdex_change' and tgenabled = 'D') then
    execute format('drop trigger rowdex_change on %s', target);
  end if;
  execute format('create or replace trigger rowdex_change after insert or update or delete on %s
    for each row execute function rowdex.log_change(%s)', target, arguments);
  execute format('create or replace trigger rowdex_truncate after truncate on %s
    for each statement execute function rowdex.log_change(%s)', target, arguments);
end $$;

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
    const literal = regclassName(collection, location).replace(/['\\]/g, '$&$&');
    return `select rowdex.track(E'${literal}');\n`;
  });
  return `${SCHEMA}\n${calls.join('')}`;
}
