import {
  createParameters,
  sqlState,
  tryInSavepoint,
  type Parameters,
  type Transaction,
} from '../database.ts';
import type { Fields } from '../options.ts';
import type { Column, Table } from '../schema/catalogue.ts';
import { readRow, selectRow } from '../schema/values.ts';
import type { Access } from '../scope/rule.ts';
import { rowMeets } from '../scope/sql.ts';

export const inRow = (column: Column): string => `t.${column.sql}`;

/** One text for each row `t` that meets a condition and follows the key `after`, in key order. */
export async function rowsInOrder(
  tx: Transaction,
  table: Table,
  parameters: Parameters,
  {
    select,
    where,
    after,
    limit,
  }: { select: string; where: string; after: readonly string[] | undefined; limit: number },
): Promise<string[]> {
  const key = table.key.map(inRow).join(', ');
  const bound = after?.map((text, i) => parameters.add(text, (table.key[i] as Column).cast));
  const found = await tx.query<{ row: string }>(
    `select ${select} as row from (
       select * from ${table.sql} t
       where ${where} ${bound ? `and (${key}) > (${bound.join(', ')})` : ''}
       order by ${key} limit ${parameters.add(String(limit), 'int4')}
     ) t order by ${key}`,
    parameters.values,
  );
  return found.map(({ row }) => row);
}

/** The rows in scope that follow the key `after`, in key order. */
export async function readInOrder(
  tx: Transaction,
  { table, rule }: Access,
  after: readonly string[] | undefined,
  limit: number,
): Promise<Fields[]> {
  const parameters = createParameters();
  const query = { select: selectRow(table.visible, inRow), where: rowMeets(rule, parameters), after, limit };
  return (await rowsInOrder(tx, table, parameters, query)).map(row => readRow(table.visible, row));
}

/** SQL for a list of keys, each a JSON array of text: where they come from, a part of one, and that `t` has it. */
export function askedKeys(table: Table, keys: readonly string[], parameters: Parameters) {
  const part = (column: Column) => `(asked.value ->> ${table.key.indexOf(column)})::${column.cast}`;
  return {
    source: `unnest(${parameters.addList(keys, 'jsonb')}) with ordinality asked (value, place)`,
    part,
    match: table.key.map(column => `${inRow(column)} = ${part(column)}`).join(' and '),
  };
}

/** The present rows of these keys, and the keys that have none in scope. */
export async function readByKey(
  tx: Transaction,
  { table, rule }: Access,
  keys: readonly string[],
): Promise<{ put: Fields[]; gone: string[] }> {
  if (keys.length === 0) return { put: [], gone: [] };
  const parameters = createParameters();
  const asked = askedKeys(table, keys, parameters);
  const found = await tx.query<{ key: string; found_key: string | null; row: string | null }>(
    `select ${selectRow(table.key, asked.part)} as key, found.key as found_key, found.row from ${asked.source}
     left join lateral (
       select ${selectRow(table.key, inRow)} as key, ${selectRow(table.visible, inRow)} as row from ${table.sql} t
       where ${asked.match} and (${rowMeets(rule, parameters)}) is true
       limit 1
     ) found on true`,
    parameters.values,
  );
  return {
    put: found.flatMap(({ row }) => (row === null ? [] : [readRow(table.visible, row)])),
    // Keys that are equal in SQL can differ in spelling, and are then two rows to a client.
    gone: [...new Set(found.filter(({ key, found_key }) => key !== found_key).map(({ key }) => key))],
  };
}

const isBadValue = (error: unknown): boolean => sqlState(error).startsWith('22');

/** The rows of keys that a client made up. One that its column cannot hold is found by halving, and has no row. */
export async function readByUntrustedKey(
  tx: Transaction,
  access: Access,
  keys: readonly string[],
): Promise<Fields[]> {
  if (keys.length === 0) return [];
  const outcome = await tryInSavepoint(tx, () => readByKey(tx, access, keys), isBadValue);
  if ('value' in outcome) return outcome.value.put;
  if (keys.length === 1) return [];
  const half = keys.length >> 1;
  const first = await readByUntrustedKey(tx, access, keys.slice(0, half));
  return first.concat(await readByUntrustedKey(tx, access, keys.slice(half)));
}
