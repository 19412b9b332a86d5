// PostgreSQL has one spelling for a uuid, a time or a decimal, but to a client another spelling is another key. So
// the spelling with which a client made a row is kept, and pages use it for that key and for foreign keys to it.
// An entry is made with its row and never changes. It can therefore be read outside the page's snapshot.

import type { WireReference, WireResponse } from 'rowdex/sync';
import { createParameters, type Query } from '../database.ts';
import type { Fields } from '../options.ts';
import type { Column, Table } from './catalogue.ts';
import { referencesAmong } from './references.ts';
import { selectRow, STORED_UUID, writeValue } from './values.ts';

// Public, so that a role whose grants are from 0.1 needs no more. The schema's `usage` guards it.
export const SPELLINGS_SQL = `
create table if not exists rowdex.spellings (relation regclass, key jsonb, given jsonb not null, primary key (relation, key));
grant select, insert on rowdex.spellings to public;
`;

const AS_STORED: Record<string, RegExp> = {
  uuid: STORED_UUID,
  date: /^\d{4}-\d\d-\d\d$/,
};

const hasSpellings = ({ kind, typeName }: Column) =>
  (kind === 'text' || kind === 'numeric') && !['text', 'varchar', 'citext', 'enum'].includes(typeName);

/** Whether PostgreSQL may give the key back in another spelling. A word such as `today` is no spelling of its value. */
export function mayBeRespelt(table: Table, key: Fields): boolean {
  const parts = table.key.filter(hasSpellings).map(column => ({ column, value: key[column.field] }));
  return (
    parts.every(({ value }) => typeof value === 'string' && !/now|today|tomorrow|yesterday/i.test(value)) &&
    parts.some(({ column, value }) => !AS_STORED[column.typeName]?.test(value as string))
  );
}

/** Keeps the spelling of a key that has just come into use. `from` is the key that the row had. */
export async function keepSpelling(query: Query, table: Table, key: Fields, from?: Fields): Promise<void> {
  if (!mayBeRespelt(table, key)) return;
  const parameters = createParameters();
  const textsOf = (fields: Fields) => table.key.map(column => writeValue(column, fields[column.field]));
  const has = (fields: Fields) =>
    textsOf(fields)
      .map((text, i) => `t.${table.key[i]!.sql} = ${parameters.add(text, table.key[i]!.cast)}`)
      .join(' and ');
  const stored = `${selectRow(table.key, column => `t.${column.sql}`)}::jsonb`;
  const given = parameters.add(JSON.stringify(textsOf(key)), 'jsonb');
  await query(
    `insert into rowdex.spellings select ${parameters.add(table.sql, 'regclass')}, ${stored}, ${given} from ${table.sql} t
     where ${has(key)} and ${stored} <> ${given} ${from ? `and not (${has(from)})` : ''} on conflict do nothing`,
    parameters.values,
  );
}

/** Fields of a row that hold a key of `table`, in the order of its columns. */
interface Mention {
  table: Table;
  fields: string[];
}

/** The row's own key comes last, and so prevails. */
function mentionsIn(table: Table, tables: readonly Table[], references: readonly WireReference[]): Mention[] {
  const parents = references.flatMap(({ collection, fields, parent, parentFields }) => {
    if (collection !== table.collection) return [];
    const target = tables.find(each => each.collection === parent)!;
    const own = target.key.flatMap(({ field }) => fields[parentFields.indexOf(field)] ?? []);
    return own.length === target.key.length ? { table: target, fields: own } : [];
  });
  const all = [...parents, { table, fields: table.key.map(({ field }) => field) }];
  return all.filter(mention => mention.table.key.some(hasSpellings));
}

const idOf = ({ table, fields }: Mention, row: Fields) =>
  JSON.stringify([table.sql, fields.map(field => String(row[field]))]);

/** The pages, with each key as the client that made its row spelt it. */
export async function respell(
  query: Query,
  tables: readonly Table[],
  pages: WireResponse['rows'],
): Promise<WireResponse['rows']> {
  const references = referencesAmong(tables);
  const parts = Object.entries(pages).map(([name, page]) => {
    const table = tables.find(each => each.collection === name)!;
    return { table, page, mentions: mentionsIn(table, tables, references) };
  });
  const asked = parts.flatMap(({ page, mentions }) =>
    page.put.concat(page.delete).flatMap(row => mentions.map(mention => idOf(mention, row))),
  );
  if (asked.length === 0) return pages;
  const parameters = createParameters();
  const found = await query<{ id: string; given: string }>(
    `select id, given::text from unnest(${parameters.addList([...new Set(asked)], 'text')}) id, lateral (
       select given from rowdex.spellings where relation = (id::jsonb ->> 0)::regclass and key = id::jsonb -> 1 limit 1
     ) kept`,
    parameters.values,
  );
  const spellings = new Map(found.map(({ id, given }) => [id, JSON.parse(given) as string[]]));

  const respelt = parts.map(({ table, page, mentions }): [string, typeof page] => {
    const gone = [...page.delete];
    function spell(row: Fields): Fields {
      const copy = { ...row };
      for (const mention of mentions) {
        spellings.get(idOf(mention, row))?.forEach((text, i) => {
          if (hasSpellings(mention.table.key[i]!)) copy[mention.fields[i]!] = text;
        });
      }
      return copy;
    }
    const isRekeyed = (row: Fields, copy: Fields) =>
      table.key.some(({ field }) => row[field] !== copy[field]);
    const put = page.put.map(row => {
      const copy = spell(row);
      // A client may still hold an earlier row of this key, from before it had the spelling.
      if (isRekeyed(row, copy))
        gone.push(Object.fromEntries(table.key.map(({ field }) => [field, row[field]])));
      return copy;
    });
    const others = page.delete.flatMap(row => [spell(row)].filter(copy => isRekeyed(row, copy)));
    return [table.collection, { put, delete: gone.concat(others) }];
  });
  return Object.fromEntries(respelt);
}
