import { createParameters, sqlState, tryInSavepoint, type Transaction } from '../database.ts';
import type { Fields } from '../options.ts';
import type { Column } from '../schema/catalogue.ts';
import { readRow, selectRow } from '../schema/values.ts';
import { rowInScope, type View } from '../scope.ts';

export interface Rows {
  put: Fields[];
  delete: Fields[];
}

const inRow = (column: Column) => `t.${column.sql}`;

/** The rows in scope that follow the key `after`, in key order. */
export async function readInOrder(
  tx: Transaction,
  view: View,
  after: readonly string[] | undefined,
  limit: number,
): Promise<Fields[]> {
  const parameters = createParameters();
  const { table } = view;
  const key = table.key.map(inRow).join(', ');
  const bound = after?.map((text, i) => parameters.add(text, (table.key[i] as Column).cast));
  const found = await tx.query<{ row: string }>(
    `select ${selectRow(table.visible, inRow)} as row from (
       select * from ${table.sql} t
       where ${rowInScope(view, parameters)} ${bound ? `and (${key}) > (${bound.join(', ')})` : ''}
       order by ${key} limit ${parameters.add(String(limit), 'int4')}
     ) t order by ${key}`,
    parameters.values,
  );
  return found.map(({ row }) => readRow(table.visible, row));
}

/** The present state of these keys, each a JSON array of text. A row outside the scope counts as deleted. */
export async function readByKey(tx: Transaction, view: View, keys: readonly string[]): Promise<Rows> {
  const rows: Rows = { put: [], delete: [] };
  if (keys.length === 0) return rows;
  const parameters = createParameters();
  const { table } = view;
  const asked = (column: Column) => `(asked.value ->> ${table.key.indexOf(column)})::${column.cast}`;
  const found = await tx.query<{ key: string; found_key: string | null; row: string | null }>(
    `select ${selectRow(table.key, asked)} as key, found.key as found_key, found.row
     from jsonb_array_elements(${parameters.add(`[${keys.join(',')}]`, 'jsonb')}) asked
     left join lateral (
       select ${selectRow(table.key, inRow)} as key, ${selectRow(table.visible, inRow)} as row from ${table.sql} t
       where ${table.key.map(column => `${inRow(column)} = ${asked(column)}`).join(' and ')}
         and ${rowInScope(view, parameters)}
       limit 1
     ) found on true`,
    parameters.values,
  );
  for (const { key, found_key, row } of found) {
    if (row !== null) rows.put.push(readRow(table.visible, row));
    // Keys that are equal in SQL can differ in spelling, and are then two rows to a client.
    if (key !== found_key) rows.delete.push(readRow(table.key, key));
  }
  return rows;
}

const isBadValue = (error: unknown): boolean => sqlState(error).startsWith('22');

/** The rows of keys that a client made up. One that its column cannot hold is found by halving, and has no row. */
export async function readByUntrustedKey(
  tx: Transaction,
  view: View,
  keys: readonly string[],
): Promise<Fields[]> {
  if (keys.length === 0) return [];
  const outcome = await tryInSavepoint(tx, () => readByKey(tx, view, keys), isBadValue);
  if ('value' in outcome) return outcome.value.put;
  if (keys.length === 1) return [];
  const half = keys.length >> 1;
  const first = await readByUntrustedKey(tx, view, keys.slice(0, half));
  return first.concat(await readByUntrustedKey(tx, view, keys.slice(half)));
}
