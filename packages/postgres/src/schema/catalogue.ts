import { RowdexError } from 'rowdex';
import { sqlState, type Database } from '../database.ts';
import { invalidOption, type SyncHandlerOptions, type TableOptions } from '../options.ts';
import { bookkeepingSql, regclassName } from './bookkeeping.ts';
import { kindOf, type ValueType } from './values.ts';

export interface Column extends ValueType {
  name: string;
  /** The name, quoted for SQL. */
  sql: string;
  isKey: boolean;
  hidden: boolean;
  /** PostgreSQL computes it and accepts no value. */
  generated: boolean;
  readOnly: boolean;
  /** The declared type, with its length or precision. */
  type: string;
  nullable: boolean;
  /** The sequence that gives its default, quoted for SQL. */
  sequence: string | null;
  /** False under a collation in which different texts can be equal. */
  isBytewise: boolean;
}

/** A foreign key, by column names. */
export interface ForeignKey {
  columns: string[];
  /** The `relation` of the table that it refers to. */
  parent: string;
  parentColumns: string[];
  /** `'clear'` is `set null`. */
  onDelete: 'cascade' | 'clear' | null;
  cascadesUpdate: boolean;
}

export interface Table {
  collection: string;
  /** The qualified name, quoted for SQL. */
  sql: string;
  /** The name in the change log. */
  relation: string;
  /** By field name. */
  columns: ReadonlyMap<string, Column>;
  key: readonly Column[];
  visible: readonly Column[];
  foreignKeys: readonly ForeignKey[];
  /** Whether a write can fire a trigger or a rule of the app's, here, in a partition or through a cascade. */
  hasTriggers: boolean;
  /** Whether other tables inherit from it. */
  hasHeirs: boolean;
  /** Whether row-level security is on. */
  hasPolicies: boolean;
  options: TableOptions<unknown>;
}

interface Description extends Pick<Table, 'hasTriggers' | 'hasHeirs' | 'hasPolicies'> {
  sql: string;
  relation: string;
  deferredKey: boolean | null;
  /** `pg_class.relkind`, or `'t'` for a temporary table, or `'parent'` if a foreign table inherits from it. */
  kind: string;
  /** Whether the schema `rowdex` is of this version. */
  isInstalled: boolean;
  foreignKeys: ForeignKey[];
  columns: Omit<Column, 'field' | 'kind' | 'hidden' | 'readOnly'>[];
}

const namesOf = (table: string, numbers: string) => `array(
  select attname from unnest(${numbers}) with ordinality part (number, place)
  join pg_attribute on attrelid = ${table} and attnum = number order by place
)`;

// Follows domains and arrays down to the base type. Values are cast to that, without a length:
// an explicit cast to varchar(3) would cut a longer text short, where an assignment refuses it.
const DESCRIBE = `
select json_build_object(
  'sql', format('%I.%I', n.nspname, c.relname),
  'relation', format('%s.%s', n.nspname, c.relname),
  'deferredKey', k.condeferrable,
  'kind', case when c.relpersistence = 't' then 't' when c.relkind = 'r' and exists (
    with recursive heirs (id) as (select c.oid union select inhrelid from heirs join pg_inherits on inhparent = id)
    select from heirs join pg_foreign_table on ftrelid = id
  ) then 'parent' else c.relkind::text end,
  'hasHeirs', c.relkind = 'r' and exists (select from pg_inherits where inhparent = c.oid),
  'isInstalled', exists (
    select from pg_proc p join pg_namespace pn on pn.oid = pronamespace where pn.nspname = 'rowdex' and proname = 'standing' and pronargs = 2
  ),
  'hasPolicies', c.relrowsecurity,
  'hasTriggers', exists (
    with recursive reached (id) as (
      select c.oid
      union
      select next from reached, lateral (
        select inhrelid from pg_inherits where inhparent = id
        union all
        select conrelid from pg_constraint where confrelid = id and (confdeltype not in ('a', 'r') or confupdtype not in ('a', 'r'))
      ) step (next)
    )
    select from reached where exists (select from pg_rewrite where ev_class = id)
      or exists (select from pg_trigger where tgrelid = id and not tgisinternal and not starts_with(tgname, 'rowdex_'))
  ),
  'foreignKeys', array(
    select json_build_object(
      'columns', ${namesOf('f.conrelid', 'f.conkey')},
      'parent', format('%s.%s', pn.nspname, p.relname),
      'parentColumns', ${namesOf('f.confrelid', 'f.confkey')},
      'onDelete', case f.confdeltype when 'c' then 'cascade' when 'n' then 'clear' end,
      'cascadesUpdate', f.confupdtype = 'c'
    )
    from pg_constraint f join pg_class p on p.oid = f.confrelid join pg_namespace pn on pn.oid = p.relnamespace
    where f.conrelid = c.oid and f.contype = 'f'
  ),
  'columns', (
    select coalesce(json_agg(json_build_object(
      'name', a.attname,
      'sql', quote_ident(a.attname),
      'cast', format_type(base.oid, -1) || case when base.is_array then '[]' else '' end,
      'typeName', case when base.typtype = 'e' then 'enum' else base.typname::text end,
      'isArray', base.is_array,
      'isKey', coalesce(a.attnum = any (k.conkey), false),
      'type', format_type(a.atttypid, a.atttypmod),
      'nullable', not a.attnotnull,
      'isBytewise', not exists (select from pg_collation where oid = a.attcollation and not collisdeterministic),
      'sequence', coalesce((
        select seqrelid::regclass::text from pg_attrdef d
        join pg_depend on classid = 'pg_attrdef'::regclass and objid = d.oid and refclassid = 'pg_class'::regclass
        join pg_sequence on seqrelid = refobjid
        where d.adrelid = c.oid and d.adnum = a.attnum limit 1
      ), case when a.attidentity <> '' then pg_get_serial_sequence(c.oid::regclass::text, a.attname) end),
      'generated', a.attgenerated <> '' or a.attidentity = 'a'
    ) order by a.attnum), '[]')
    from pg_attribute a, lateral (
      with recursive chain (type, is_array, depth) as (
        select a.atttypid, false, 0
        union all
        select case when t.typtype = 'd' then t.typbasetype else t.typelem end, is_array or t.typtype <> 'd', depth + 1
        from chain join pg_type t on t.oid = chain.type
        where t.typtype = 'd' or t.typcategory = 'A'
      )
      select t.oid, t.typname, t.typtype, is_array from chain join pg_type t on t.oid = chain.type order by depth desc limit 1
    ) base
    where a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped
  )
)::text as description
from pg_class c
join pg_namespace n on n.oid = c.relnamespace
left join pg_constraint k on k.conrelid = c.oid and k.contype = 'p'
where c.oid = to_regclass($1::text)`;

const UNFOLLOWABLE: Record<string, string> = {
  v: 'is a view, and no trigger sees its rows change. Sync its tables, and join them on the client',
  m: 'is a materialized view, whose refresh fires no trigger. Keep the rows in a table',
  f: 'is a foreign table, which changes on another server. Copy the rows into a table',
  t: 'is temporary, so other connections cannot see it. Use a lasting table',
  parent:
    'has a foreign table that inherits from it, and changes on another server. Copy the rows into a table',
};

async function describe(database: Database, name: string): Promise<Description> {
  const [row] = await database.query<{ description: string }>(DESCRIBE, [name]);
  if (!row) throw unusable(`There is no table ${name}. Create it, or set \`table\` and \`schema\`.`);
  const description = JSON.parse(row.description) as Description;
  const reason = UNFOLLOWABLE[description.kind];
  if (reason) throw unusable(`${name} cannot be synced: it ${reason}.`);
  if (description.deferredKey !== false) {
    throw unusable(`${name} cannot be synced. Give it a primary key that is not deferrable.`);
  }
  if (description.hasHeirs) {
    const key = description.columns.flatMap(column => (column.isKey ? column.sql : [])).join(', ');
    const twice = await database.query(
      `select 1 from ${description.sql} group by ${key} having count(*) > 1 limit 1`,
    );
    if (twice.length > 0) {
      throw unusable(
        `${name} cannot be synced: the tables that inherit from it repeat a key. Give each row its own.`,
      );
    }
  }
  return description;
}

function unusable(message: string): RowdexError {
  return new RowdexError('INVALID_TABLE', message);
}

async function isTracked(
  database: Database,
  { sql, isInstalled }: Description,
  exactly: boolean,
): Promise<boolean> {
  if (!isInstalled) return false;
  const query = `select 1 where rowdex.is_tracked($1::text::regclass, ${exactly})`;
  return (await database.query(query, [sql])).length > 0;
}

function toTable(
  collection: string,
  description: Description,
  options: TableOptions<unknown>,
  fieldName: (column: string) => string,
): Table {
  const hidden = options.hidden ?? [];
  const { fields, numbers = [] } = options;
  const readOnly = typeof options.readOnly === 'boolean' ? [] : (options.readOnly ?? []);
  const columns = new Map<string, Column>();
  const { sql, relation, foreignKeys, hasTriggers, hasHeirs, hasPolicies } = description;
  for (const column of description.columns) {
    const isReference = foreignKeys.some(foreign => foreign.columns.includes(column.name));
    const field = fieldName(column.name);
    if (columns.has(field) || field === '__proto__') {
      throw invalidOption(
        `Column ${collection}.${column.name} cannot be called "${field}". Change \`fieldName\`.`,
      );
    }
    const kind = kindOf(column.typeName, column.isKey || isReference);
    columns.set(field, {
      ...column,
      field,
      // A bigint that identifies a row is a number already, and must not be rounded.
      kind: numbers.includes(field) && kind !== 'id' ? 'number' : kind,
      hidden: hidden.includes(field) || (!!fields && !fields.includes(field) && !column.isKey),
      readOnly: column.generated || readOnly.includes(field),
    });
  }
  for (const field of [...hidden, ...readOnly]) {
    if (columns.get(field)?.isKey === false) continue;
    if (!columns.has(field)) {
      const option = hidden.includes(field) ? 'hidden' : 'readOnly';
      throw invalidOption(
        `${collection}.${field} does not exist. If the column was renamed, give \`${option}\` the new name.`,
      );
    }
    throw invalidOption(
      `${collection}.${field} cannot be hidden or read-only. Name a column outside the key.`,
    );
  }
  for (const field of fields ?? []) {
    if (!columns.has(field))
      throw invalidOption(`${collection} has no field "${field}". Remove it from \`fields\`.`);
  }
  for (const field of numbers) {
    if (['numeric', 'int8'].includes(columns.get(field)?.typeName ?? '')) continue;
    throw invalidOption(`${collection}.${field} is no numeric or bigint column. Remove it from \`numbers\`.`);
  }
  const all = [...columns.values()];
  const key = all.filter(column => column.isKey);
  if (key.some(column => column.isArray || column.kind === 'json')) {
    throw unusable(`The primary key of ${collection} holds an array or JSON. Use plain columns.`);
  }
  const visible = all.filter(column => !column.hidden);
  return {
    collection,
    sql,
    relation,
    columns,
    key,
    visible,
    foreignKeys,
    hasTriggers,
    hasHeirs,
    hasPolicies,
    options,
  };
}

/** The tables that a handler knows. Each is read once, and given its triggers where they are missing. */
export interface Catalogue {
  synced: readonly Table[];
  /** A synced table by its collection's name, or else one that a scope selects from. */
  open(name: string): Promise<Table>;
}

export async function openCatalogue(
  database: Database,
  { tables, install = true, fieldName = column => column }: SyncHandlerOptions<unknown, unknown>,
): Promise<Catalogue> {
  const opened = new Map<string, Promise<Table>>();

  async function read(collection: string, options: TableOptions<unknown>): Promise<Table> {
    const name = regclassName(collection, options);
    const description = await describe(database, name);
    const table = toTable(collection, description, options, fieldName);
    // Installing locks the table, so a handler that finds everything in place must not do it again.
    if (await isTracked(database, description, install)) return table;
    if (!install) {
      throw new RowdexError(
        'NOT_INSTALLED',
        `${name} lacks this version's triggers. Run bookkeepingSql with it first.`,
      );
    }
    try {
      await database.transaction('write', tx => tx.exec(bookkeepingSql({ [collection]: options })));
    } catch (error) {
      // Triggers from before a migration still work, for a role that may not replace them.
      if (sqlState(error) !== '42501' || !(await isTracked(database, description, false))) throw error;
    }
    return table;
  }

  function open(name: string): Promise<Table> {
    const known = opened.get(name);
    if (known) return known;
    const table = read(name, Object.hasOwn(tables, name) ? tables[name]! : { scope: () => null });
    opened.set(name, table);
    table.catch(() => opened.delete(name));
    return table;
  }

  const synced: Table[] = [];
  for (const collection of Object.keys(tables)) synced.push(await open(collection));
  return { synced, open };
}
