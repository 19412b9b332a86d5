import { createParameters, type Parameters, type Transaction } from '../database.ts';
import { invalidOption, type Fields } from '../options.ts';
import type { Column } from '../schema/catalogue.ts';
import { readRow, selectRow, writeValue } from '../schema/values.ts';
import { admits, demandsOf, isFixed, testsOf, type Rule, type Access } from '../scope/rule.ts';
import { rowMeets } from '../scope/sql.ts';
import type { Change } from './changes.ts';
import { Refusal, refusedByDatabase } from './refusal.ts';

// Every statement here reaches only a row in scope, and refuses to leave one outside it.

type Assignments = Map<Column, string | null | undefined>;

export function forbidden({ access, key }: Change, hint = ''): Refusal {
  const row = `${access.table.collection} ${JSON.stringify(Object.values(key)).slice(0, 200)}`;
  return new Refusal('FORBIDDEN', `Row ${row} would be outside what this user may write.${hint}`);
}

export function matchRow(
  { access, key }: Change,
  parameters: Parameters,
  rule: Rule = access.writeRule,
): string {
  const tests = access.table.key.map(
    column => `t.${column.sql} = ${parameters.add(writeValue(column, key[column.field]), column.cast)}`,
  );
  return [...tests, rowMeets(rule, parameters)].join(' and ');
}

export function toAssignments(change: Change, fields: Fields, fillScope: boolean): Assignments {
  const { table, writeRule } = change.access;
  const assignments: Assignments = new Map();
  for (const [field, value] of Object.entries(fields)) {
    const column = table.columns.get(field);
    if (!column)
      throw invalidOption(`beforeWrite of ${table.collection} returned "${field}". Return columns only.`);
    assignments.set(column, value === undefined ? undefined : writeValue(column, value));
  }
  for (const { column, values } of demandsOf(writeRule)) {
    if (assignments.get(column) !== undefined) continue;
    if (fillScope && values.length === 1 && !column.generated) assignments.set(column, values[0]);
    else assignments.delete(column);
  }
  // Checked before the statement too: its constraint errors would tell what exists in another scope.
  if (!admits(writeRule, column => assignments.get(column))) throw forbidden(change);
  return assignments;
}

/** The check in `toAssignments`, for the subqueries that only the database can answer. */
async function checkSubqueries(tx: Transaction, change: Change, assignments: Assignments): Promise<void> {
  const { writeRule } = change.access;
  if (isFixed(writeRule) || !testsOf(writeRule).some(({ column }) => assignments.has(column))) return;
  const parameters = createParameters();
  const test = rowMeets(writeRule, parameters, column => {
    const text = assignments.get(column);
    return text === undefined ? undefined : parameters.add(text, column.cast);
  });
  if ((await tx.query(`select 1 where ${test}`, parameters.values)).length > 0) return;
  throw forbidden(change, ' A row that it refers to may also be missing, or have another key by now.');
}

export function valueSql(column: Column, text: string | null | undefined, parameters: Parameters): string {
  return text === undefined ? 'default' : parameters.add(text, column.cast);
}

function returningScope(access: Access, parameters: Parameters): string {
  return `returning (${rowMeets(access.writeRule, parameters)})::text as allowed`;
}

async function write(tx: Transaction, change: Change, sql: string, { values }: Parameters): Promise<boolean> {
  const [row] = await tx.query<{ allowed: string | null }>(sql, values);
  if (row && row.allowed !== 'true') throw forbidden(change);
  return row !== undefined;
}

/** The row with all its columns, locked. */
export async function lockRow(tx: Transaction, change: Change): Promise<Fields | undefined> {
  const parameters = createParameters();
  const { table } = change.access;
  const columns = [...table.columns.values()];
  const [found] = await tx.query<{ row: string }>(
    `select ${selectRow(columns, column => `t.${column.sql}`)} as row from ${table.sql} t
     where ${matchRow(change, parameters)} for no key update`,
    parameters.values,
  );
  return found && readRow(columns, found.row);
}

/** For a table that others inherit from, whose primary key does not cover their rows. */
async function isTaken(tx: Transaction, change: Change): Promise<boolean> {
  const parameters = createParameters();
  const match = matchRow(change, parameters, { join: 'and', parts: [] });
  return (
    (await tx.query(`select 1 from ${change.access.table.sql} t where ${match}`, parameters.values)).length >
    0
  );
}

/** False if the key is taken, unless the change is to fail then. */
export async function insertRow(tx: Transaction, change: Change, fields: Fields): Promise<boolean> {
  const parameters = createParameters();
  const { table } = change.access;
  const assignments = [...toAssignments(change, { ...fields, ...change.key }, true)];
  await checkSubqueries(tx, change, new Map(assignments));
  if (table.hasHeirs && (await isTaken(tx, change))) return false;
  const key = table.key.map(column => column.sql).join(', ');
  const sql = `insert into ${table.sql} as t (${assignments.map(([column]) => column.sql).join(', ')})
    values (${assignments.map(([column, text]) => valueSql(column, text, parameters)).join(', ')})
    ${change.ifTaken === 'fail' ? '' : `on conflict (${key}) do nothing`}
    ${returningScope(change.access, parameters)}`;
  return write(tx, change, sql, parameters);
}

export function toUpdates(change: Change, fields: Fields) {
  return [...toAssignments(change, { ...fields, ...change.to }, false)].filter(
    ([column]) => (!column.isKey || change.to) && !column.generated,
  );
}

function updateSql(change: Change, fields: Fields, parameters: Parameters): string | undefined {
  const assignments = toUpdates(change, fields).map(
    ([column, text]) => `${column.sql} = ${valueSql(column, text, parameters)}`,
  );
  if (assignments.length === 0) return undefined;
  return `update ${change.access.table.sql} t set ${assignments.join(', ')}
    where ${matchRow(change, parameters)} ${returningScope(change.access, parameters)}`;
}

/** False if there is no such row. */
export async function updateRow(tx: Transaction, change: Change, fields: Fields): Promise<boolean> {
  const parameters = createParameters();
  await checkSubqueries(tx, change, new Map(toUpdates(change, fields)));
  const sql = updateSql(change, fields, parameters);
  if (sql && (await write(tx, change, sql, parameters))) return true;

  // A trigger can skip an update: because it changes nothing, or to forbid it.
  const asked = createParameters();
  const tests = toUpdates(change, fields).map(([column, text]) =>
    text === undefined
      ? 'true'
      : `t.${column.sql}::text is not distinct from ${asked.add(text, column.type)}::text`,
  );
  const [row] = await tx.query<{ same: string }>(
    `select (${tests.join(' and ') || 'true'})::text as same from ${change.access.table.sql} t
     where ${matchRow(change, asked)} for no key update`,
    asked.values,
  );
  if (row?.same === 'false') throw refusedByDatabase();
  return row !== undefined;
}

/** Makes these updates in one statement, at whose end foreign keys are checked. False if a row was missed. */
export async function updateTogether(
  tx: Transaction,
  updates: readonly [Change, Fields][],
): Promise<boolean> {
  const parameters = createParameters();
  const parts = updates.flatMap(([change, fields]) => updateSql(change, fields, parameters) ?? []);
  const rows = await tx.query<{ allowed: string | null }>(
    `with ${parts.map((sql, i) => `part${i} as (${sql})`).join(', ')}
     ${parts.map((_, i) => `table part${i}`).join(' union all ')}`,
    parameters.values,
  );
  return rows.length === parts.length && rows.every(row => row.allowed === 'true');
}

/** False if there is no such row. */
export async function deleteRow(tx: Transaction, change: Change): Promise<boolean> {
  const parameters = createParameters();
  const sql = `delete from ${change.access.table.sql} t where ${matchRow(change, parameters)} returning 1`;
  return (await tx.query(sql, parameters.values)).length > 0;
}

/** Whether a row that was not deleted is there, under row-level security. A policy skips such a row with no error. */
export async function isKeptByPolicy(tx: Transaction, change: Change): Promise<boolean> {
  const parameters = createParameters();
  const { table } = change.access;
  const sql = `select 1 from ${table.sql} t
    where row_security_active(${parameters.add(table.sql, 'regclass')}) and ${matchRow(change, parameters)}`;
  return (await tx.query(sql, parameters.values)).length > 0;
}

/** Whether the row is there for the user to read, but outside their `writeScope`. */
export async function isOnlyReadable(tx: Transaction, change: Change): Promise<boolean> {
  const { table, rule, writeRule } = change.access;
  if (writeRule === rule) return false;
  const parameters = createParameters();
  const sql = `select 1 from ${table.sql} t
    where ${matchRow(change, parameters, rule)} and (${rowMeets(writeRule, parameters)}) is not true`;
  return (await tx.query(sql, parameters.values)).length > 0;
}

/** The change, with each counter at its stored value plus the client's difference. The row stays locked. */
export async function withCounters(tx: Transaction, change: Change): Promise<Change> {
  const { access, fields, base = {} } = change;
  const columns = Object.keys(base).map(field => access.table.columns.get(field) as Column);
  if (columns.length === 0) return change;
  const parameters = createParameters();
  const valueIn = (row: Fields, column: Column) =>
    parameters.add(writeValue(column, row[column.field] ?? 0), column.cast);
  const sum = (column: Column) =>
    `(coalesce(t.${column.sql}, 0) + (${valueIn(fields, column)} - ${valueIn(base, column)}))`;
  const [found] = await tx.query<{ row: string }>(
    `select ${selectRow(columns, sum)} as row from ${access.table.sql} t where ${matchRow(change, parameters)} for no key update`,
    parameters.values,
  );
  return found ? { ...change, fields: { ...fields, ...readRow(columns, found.row) } } : change;
}
