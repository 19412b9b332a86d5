// Everything that ends a cursor, and how each is noticed. The client then loads every row again.
//
// The database has lost history, or is another one:
// - A failover, a crash, a base backup, a disk snapshot: PostgreSQL has emptied the unlogged table `rowdex.alive`.
// - A copy of the stopped server, or of the database, has come back: the log lacks the cursor's `witness`.
// - A dump was restored, or pg_upgrade ran: the catalogue's rows are new, as after a migration. The log may then hold
//   transaction ids from the future, which `renew` removes.
//
// A migration has changed rows without firing a trigger. `shape` covers the catalogue's rows that it must rewrite:
// - A column was added, dropped, renamed or retyped, or got another expression; the table or its key was made anew.
// - An enum's value was renamed, or a composite type's attributes changed, at any depth within a column's type.
// - A partition, or a table that inherits, was attached, detached, dropped or truncated.
// - A trigger was off for a while; row-level security or a policy changed.
//
// The handler reads other rows (`fingerprint`): a table has another name, or its fields, types or scope differ.
//
// The log cannot tell (`continues`, and an entry without an image): it was pruned, or a table was truncated.
// Nor can the tables, if a `select` has lost a value and a policy may now hide the rows that have it (`policies.ts`).
// All of this holds for the tables that a scope selects from, too.
//
// A table whose writes are not all logged has no shape. No pull succeeds then, since its rows could not be trusted.

import { RowdexError } from 'rowdex';
import { sqlState, type Transaction } from '../database.ts';
import type { Table } from '../schema/catalogue.ts';
import { TRIGGER_NAMES } from '../schema/triggers.ts';
import { factsOf, tablesBehind, type Access } from '../scope/rule.ts';
import { parseSnapshot, type Cursor, type Witness } from './cursor.ts';

/** A log that has had fewer entries is read through in a few milliseconds. */
const LONG_LOG = 10_000;

const HAS_LOST_HISTORY = `not exists (select from rowdex.alive)
  or exists (select from rowdex.changes where xid >= pg_snapshot_xmax(pg_current_snapshot()))
  or exists (select from rowdex.meta where pruned_xid >= pg_snapshot_xmax(pg_current_snapshot()))`;

// In PL/pgSQL, which keeps the plans. A catalogue row's xmin changes whenever the row does, and never by a vacuum.
export const VALIDITY_SQL = `
create unlogged table if not exists rowdex.alive (one boolean primary key default true);
grant select on rowdex.alive to public;

-- Begins a new epoch if history was lost, and otherwise does nothing.
create or replace function rowdex.renew() returns void
language plpgsql security definer set search_path = pg_catalog, pg_temp as $$
begin
  perform from rowdex.meta for update;
  if ${HAS_LOST_HISTORY} then
    delete from rowdex.changes where xid >= pg_snapshot_xmax(pg_current_snapshot());
    update rowdex.meta set epoch = gen_random_uuid(), pruned_xid = '0';
    insert into rowdex.alive default values on conflict do nothing;
  end if;
end $$;
grant execute on function rowdex.renew() to public;

create or replace function rowdex.shape(target oid) returns text language plpgsql stable
set search_path = pg_catalog, pg_temp set plan_cache_mode = force_generic_plan set enable_seqscan = off set jit = off as $$
declare
  parts oid[] := array[target];
  types oid[];
  facts text;
  more text;
  is_logged boolean;
  arguments bytea;
begin
  select concat_ws(' ', c.oid, relrowsecurity, relforcerowsecurity,
      array(select xmin from pg_attribute where attrelid = target and attnum > 0 order by attnum),
      array(select oid from pg_constraint where conrelid = target and contype = 'p'),
      array(select xmin from pg_policy where polrelid = target order by polname),
      array(select xmin from pg_inherits where inhrelid = target order by inhseqno),
      triggers.versions),
    triggers.working = case when by_statement then 5 else 2 end
      and not (by_statement and (exists (select from pg_inherits where inhrelid = target)
        or exists (select from pg_inherits where inhparent = target))),
    -- The types that PostgreSQL brings have the oids below 16384, and never change.
    array(select atttypid from pg_attribute where attrelid = target and atttypid >= 16384),
    case when relhassubclass then parts end, triggers.arguments
  into facts, is_logged, types, parts, arguments
  from pg_class c, lateral (
    select array_agg(t.xmin::text order by tgname) as versions, bool_or(tgqual is not null) as by_statement,
      (array_agg(tgargs))[1] as arguments,
      count(*) filter (where (tgenabled in ('O', 'A') or tgenabled = 'R' and tgqual is not null)
        and tgfoid is distinct from to_regproc('rowdex.log_change')) as working
    from pg_trigger t where tgrelid = target
      and tgname = any ('{${TRIGGER_NAMES}}')
  ) triggers
  where c.oid = target;

  while parts is not null loop
    select array_agg(inhrelid), string_agg(concat_ws(' ', inhrelid, i.xmin, relfilenode, t.xmin), ',' order by inhrelid),
      is_logged and coalesce(bool_and(t.oid is not null), true)
    into parts, more, is_logged
    from pg_inherits i join pg_class c on c.oid = inhrelid
    left join pg_trigger t on tgrelid = inhrelid and starts_with(tgname, 'rowdex_change') and tgargs = arguments
      and tgenabled in ('O', 'A')
    where inhparent = any (parts);
    facts := concat_ws(';', facts, more);
  end loop;

  while cardinality(types) > 0 loop
    facts := concat(facts, ';', array(
      select xmin from pg_enum where enumtypid = any (types) order by oid
    ), array(
      select a.xmin from pg_type t join pg_attribute a on attrelid = typrelid where t.oid = any (types) order by t.oid, attnum
    ));
    types := array(
      select distinct inner_type from pg_type t, lateral (
        values (typbasetype), (typelem)
        union all select atttypid from pg_attribute where attrelid = typrelid
        union all select rngsubtype from pg_range where t.oid in (rngtypid, rngmultitypid)
      ) within (inner_type)
      where t.oid = any (types) and inner_type >= 16384
    );
  end loop;
  return case when is_logged then facts end;
end $$;

create or replace function rowdex.standing(tables text[], witnesses xid8[]) returns text
language plpgsql stable set search_path = pg_catalog, pg_temp set plan_cache_mode = force_generic_plan set enable_seqscan = off as $$
begin
  return (
    select json_build_object(
      'snapshot', pg_current_snapshot(), 'epoch', epoch, 'pruned', pruned_xid::text,
      'hasLostHistory', ${HAS_LOST_HISTORY},
      'newest', (select json_build_array(xid::text, extract(epoch from at)::text) from rowdex.changes order by xid desc limit 1),
      'written', (select id from rowdex.changes order by xid desc, id desc limit 1),
      'hasSpellings', exists (select from rowdex.spellings),
      'times', (
        select json_object_agg(witness::text, (select extract(epoch from at)::text from rowdex.changes where xid = witness limit 1))
        from unnest(witnesses) witness
      ),
      'shapes', array(select rowdex.shape(to_regclass(name)) from unnest(tables) name)
    ) from rowdex.meta where version = 1
  );
end $$;
grant execute on function rowdex.shape(oid), rowdex.standing(text[], xid8[]) to public;
`;

/** Where the database stands, in one transaction's snapshot. */
export interface Standing {
  /** The snapshot, without the transactions that follow the log's newest entry: a copy might use their ids again. */
  now: string;
  witness: Witness;
  /** All that decides which rows a cursor for these scopes stands for. It is secret. */
  fingerprint(accesses: readonly Access[]): string;
  isLogLong: boolean;
  /** Whether any key has a spelling of its own. */
  hasSpellings: boolean;
  /** Whether the log still leads from this cursor to now. */
  continues(cursor: Cursor, witness: Witness): boolean;
}

interface Report {
  snapshot: string;
  epoch: string;
  pruned: string;
  hasLostHistory: boolean;
  hasSpellings: boolean;
  newest: Witness | null;
  /** About how many entries the log has ever had. */
  written: number | null;
  /** When each of the claimed witnesses was written, by transaction id. */
  times: Record<string, string | null> | null;
  shapes: (string | null)[];
}

function notInstalled(problem: string): RowdexError {
  return new RowdexError(
    'NOT_INSTALLED',
    `${problem}. Run bookkeepingSql(tables) again, or restart the handler.`,
  );
}

function endingAt(snapshot: string, newest: bigint): string {
  const { xmin, running } = parseSnapshot(snapshot);
  return `${xmin > newest ? newest + 1n : xmin}:${newest + 1n}:${running.filter(xid => xid < newest).join()}`;
}

const factsOfAccess = ({ table, rule }: Access) => [
  table.collection,
  table.relation,
  table.visible.map(column => [column.field, column.name, column.cast, column.kind]),
  factsOf(rule),
];

async function readReport(
  tx: Transaction,
  tables: readonly Table[],
  claimed: readonly Witness[],
): Promise<Report> {
  const [row] = await tx
    .query<{ report: string | null }>(
      'select rowdex.standing(array(select json_array_elements_text($1::text::json)), $2::text::xid8[]) as report',
      [JSON.stringify(tables.map(table => table.sql)), `{${[...new Set(claimed.map(([xid]) => xid))]}}`],
    )
    .catch((error: unknown) => {
      throw ['3F000', '42883'].includes(sqlState(error))
        ? notInstalled('The schema rowdex is incomplete')
        : error;
    });
  if (!row?.report) throw notInstalled('rowdex.meta is empty');
  return JSON.parse(row.report) as Report;
}

/** `undefined` if the database has lost history, and `rowdex.renew()` must run first. */
export async function readStanding(
  tx: Transaction,
  tables: readonly Table[],
  claimed: readonly Witness[],
): Promise<Standing | undefined> {
  const report = await readReport(tx, tables, claimed);
  const { snapshot, epoch, newest, written, times, shapes } = report;
  if (report.hasLostHistory) return undefined;
  const unlogged = tables[shapes.indexOf(null)];
  if (unlogged) throw notInstalled(`Not every write to ${unlogged.sql} is logged`);
  const pruned = BigInt(report.pruned);
  const witness: Witness = newest && BigInt(newest[0]) > pruned ? newest : [report.pruned, ''];
  const shapeOf = (table: Table) => shapes[tables.indexOf(table)];
  return {
    now: endingAt(snapshot, BigInt(witness[0])),
    witness,
    hasSpellings: report.hasSpellings,
    isLogLong: (written ?? 0) > LONG_LOG,
    fingerprint: accesses =>
      JSON.stringify([epoch, tablesBehind(accesses).map(shapeOf), accesses.map(factsOfAccess)]),
    continues: ({ since, stretches }, [xid, at]) =>
      (BigInt(xid) <= pruned || times?.[xid] === at) &&
      parseSnapshot(stretches?.at(-1)?.from ?? since).xmin > pruned,
  };
}
