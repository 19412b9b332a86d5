/** The change log keeps only values up to this many characters, so a scope value cannot be longer. */
export const MAX_SCOPE_LENGTH = 256;

/** The types that a scope can compare. Outside the key, the log holds no other. */
export const COMPARABLE = ['text', 'varchar', 'citext', 'uuid', 'enum', 'bool', 'int2', 'int4', 'int8'];

export const TRIGGER_NAMES = ['change', 'insert', 'update', 'delete', 'truncate'].map(
  name => `rowdex_${name}`,
);

/**
 * A number that changes with the table's columns. A row of the catalogue that a later transaction has replaced is
 * left out, because an old snapshot still sees it while statements already run on the new table.
 */
const signatureOf = (table: string) => `(
  select bit_xor(hashtextextended(attname::text, atttypid::int8)) from pg_attribute
  where attrelid = ${table} and attnum > 0 and not attisdropped and xmax = '0'
)`;

/**
 * The functions that write and attach a table's triggers.
 *
 * A trigger function names the columns that it logs, so that it reads no others and its plans are kept. When a
 * migration has changed them, it writes its statement anew each time, which is slower and never fails the app's SQL.
 *
 * A plain table logs once per statement. Statement triggers miss logical replication, and writes that reach a table
 * through its parent or go straight to a partition or heir, so those are logged by row.
 */
export const TRIGGERS_SQL = `
-- A query for the images of the rows in \`source\`.
create or replace function rowdex.images_sql(target oid, source text) returns text
language sql stable set search_path = pg_catalog, pg_temp as $$
  with recursive typed (attnum, type) as (
    select attnum, atttypid from pg_attribute
    where attrelid = target and attnum > 0 and not attisdropped and attgenerated <> 'v'
    union all
    select attnum, typbasetype from typed join pg_type on pg_type.oid = type and typtype = 'd'
  ), logged as (
    select attnum, attname,
      -- to_jsonb would run a cast that the type's owner has defined.
      case when typnamespace = 'pg_catalog'::regnamespace then format('t.%I', attname)
        else format('case when num_nonnulls(t.%1$I) = 1 then concat(t.%1$I) end', attname) end as value,
      -- octet_length reads the size alone, wherever the value is stored.
      case when typcategory = 'S' and not is_key then format(
        '(octet_length(t.%1$I::text) > ${MAX_SCOPE_LENGTH} and (octet_length(t.%1$I::text) > ${4 * MAX_SCOPE_LENGTH} or length(t.%1$I::text) > ${MAX_SCOPE_LENGTH}))',
        attname) end as too_long
    from typed join pg_type on pg_type.oid = type and typtype <> 'd'
    join pg_attribute using (attnum), lateral (
      select exists (select from pg_constraint where conrelid = target and contype = 'p' and attnum = any (conkey))
    ) key (is_key)
    where attrelid = target and (is_key or typtype = 'e' or typname = any ('{${COMPARABLE}}'))
  )
  select format(
    'select case when %s then to_jsonb(cut.*) - array[%s]::text[] else to_jsonb(whole.*) end as image
     from %s t, lateral (select %s) whole, lateral (select %s) cut',
    coalesce(string_agg(too_long, ' or ' order by attnum), 'false'),
    string_agg(format('case when %s then %L end', too_long, attname), ', ' order by attnum) filter (where too_long is not null),
    source,
    string_agg(format('%s as %I', value, attname), ', ' order by attnum),
    string_agg(format('case when %s then null else %s end as %I', coalesce(too_long, 'false'), value, attname), ', ' order by attnum)
  ) from logged
$$;

-- The statement that logs an operation, given SQL for the table's name and for its rows before and after.
create or replace function rowdex.log_sql(target oid, op text, name text, olds text, news text) returns text
language sql stable set search_path = pg_catalog, pg_temp as $$
  select format('insert into rowdex.changes (relation, image, sign) select %s, image, ', name) || case op
    when 'INSERT' then format('1 from (%s) images', rowdex.images_sql(target, news))
    when 'DELETE' then format('-1 from (%s) images', rowdex.images_sql(target, olds))
    else format('sum(sign) from (select image, -1 as sign from (%s) a union all select image, 1 from (%s) b) images group by image',
      rowdex.images_sql(target, olds), rowdex.images_sql(target, news))
  end
$$;

-- The body of the table's trigger function. Its one argument that matters is the first, the table's name.
create or replace function rowdex.logger_body(target oid) returns text
language sql stable set search_path = pg_catalog, pg_temp as $$
  select format($body$#variable_conflict use_column
begin
  if tg_op = 'TRUNCATE' then
    insert into rowdex.changes (relation) values (tg_argv[0]);
  elsif ${signatureOf('tg_relid')} is distinct from %s then
    begin
      if tg_level = 'ROW' then
        execute rowdex.log_sql(tg_relid, tg_op, '$1', '(select ($2).*)', '(select ($3).*)') using tg_argv[0], old, new;
      else
        execute rowdex.log_sql(tg_relid, tg_op, '$1', 'olds', 'news') using tg_argv[0];
      end if;
    exception when syntax_error_or_access_rule_violation then
      insert into rowdex.changes (relation) values (tg_argv[0]);
    end;
%s
  end if;
  return null;
end$body$, coalesce(${signatureOf('target')}, 0), string_agg(
    format('  elsif tg_level = %L and tg_op = %L then %s;', level, op, rowdex.log_sql(target, op, 'tg_argv[0]', olds, news)),
    E'\\n' order by level, op
  ))
  from unnest('{INSERT,UPDATE,DELETE}'::text[]) op,
    (values ('ROW', '(select old.*)', '(select new.*)'), ('STATEMENT', 'olds', 'news')) levels (level, olds, news)
$$;

-- The table's name and key columns. A handler of version 0.1 takes a table for tracked by these.
create or replace function rowdex.trigger_arguments(target oid) returns text[]
language sql stable set search_path = pg_catalog, pg_temp as $$
  select format('%s.%s', n.nspname, c.relname) || array_agg(a.attname::text order by a.attnum)
  from pg_class c
  join pg_namespace n on n.oid = c.relnamespace
  join pg_constraint k on k.conrelid = c.oid and k.contype = 'p'
  join pg_attribute a on a.attrelid = c.oid and a.attnum = any (k.conkey)
  where c.oid = target
  group by n.nspname, c.relname
$$;

-- Whether every write is logged under the table's present name; with \`exactly\`, also whether \`track\` has nothing to do.
create or replace function rowdex.is_tracked(target oid, exactly boolean) returns boolean
language sql stable set search_path = pg_catalog, pg_temp as $$
  select rowdex.shape(target) is not null and exists (
    select from pg_trigger join pg_proc on pg_proc.oid = tgfoid
    where tgrelid = target and tgname = 'rowdex_change' and tgargs = (
      select string_agg(convert_to(name, getdatabaseencoding()) || decode('00', 'hex'), '' order by place)
      from unnest(rowdex.trigger_arguments(target)) with ordinality names (name, place)
    ) and (not exactly or tgenabled = case when tgqual is null then 'A' else 'R' end and prosrc = rowdex.logger_body(target))
  )
$$;

create or replace function rowdex.track(target regclass) returns void
language plpgsql set search_path = pg_catalog, pg_temp as $$
declare
  arguments text := (select string_agg(quote_literal(name), ', ') from unnest(rowdex.trigger_arguments(target)) name);
  body text := rowdex.logger_body(target);
  -- Tables with the same columns share one. A new partition needs the right to execute it, so that stays public.
  logger text := format('rowdex.%I', 'log_' || left(encode(sha256(convert_to(body, 'UTF8')), 'hex'), 16));
  by_row boolean := exists (select from pg_class where oid = target and relkind = 'p')
    or exists (select from pg_inherits where target in (inhrelid, inhparent));
  -- A table can inherit from several that are synced, and be synced itself.
  inherited text := 'rowdex_change_' || left(encode(sha256(convert_to(arguments, 'UTF8')), 'hex'), 16);
  name text;
  transitions text;
begin
  if arguments is null then
    raise exception 'Rowdex cannot sync %: add a primary key.', target;
  end if;
  if rowdex.is_tracked(target, true) then
    return;
  end if;
  execute format('create or replace function %s() returns trigger language plpgsql security definer
    set search_path = pg_catalog, pg_temp set jit = off as %L', logger, body);
  execute format('grant execute on function %s() to public', logger);
  for name in select tgname from pg_trigger where tgrelid = target and tgparentid = 0
    and tgname = any ('{${TRIGGER_NAMES}}') loop
    execute format('drop trigger %I on %s', name, target);
  end loop;
  execute format('create trigger rowdex_change after insert or update or delete on %s for each row %s execute function %s(%s)',
    target, case when not by_row then $when$when (current_setting('session_replication_role') = 'replica')$when$ end, logger, arguments);
  execute format('create trigger rowdex_truncate after truncate on %s execute function %s(%s)', target, logger, arguments);
  -- \`replica\` spares each row the test above, which is there for after an \`enable trigger all\`.
  execute format('alter table %s enable %s trigger rowdex_change, enable always trigger rowdex_truncate',
    target, case when by_row then 'always' else 'replica' end);
  for name, transitions in select * from (
    values ('insert', 'new table news'), ('update', 'old table olds new table news'), ('delete', 'old table olds')
  ) events where not by_row loop
    execute format('create trigger rowdex_%1$s after %1$s on %2$s referencing %3$s execute function %4$s(%5$s)',
      name, target, transitions, logger, arguments);
  end loop;
  for name in select tgrelid::regclass::text from pg_trigger where tgname = inherited loop
    execute format('drop trigger %I on %s', inherited, name);
  end loop;
  -- A partition gets its parent's trigger by itself, but a table that inherits does not.
  for name in
    with recursive heirs (id) as (select target::oid union select inhrelid from heirs join pg_inherits on inhparent = id)
    select id::regclass::text from heirs join pg_class on oid = id where id <> target and not relispartition
  loop
    execute format('create trigger %1$I after insert or update or delete on %2$s for each row execute function %3$s(%4$s);
      alter table %2$s enable always trigger %1$I', inherited, name, logger, arguments);
  end loop;
  for name in select oid::regprocedure::text from pg_proc
    where pronamespace = 'rowdex'::regnamespace and proname ~ '^log_([0-9a-f]{16}|change)$' and pg_has_role(proowner, 'usage')
      and not exists (select from pg_trigger where tgfoid = pg_proc.oid) loop
    execute 'drop function ' || name;
  end loop;
end $$;
`;
