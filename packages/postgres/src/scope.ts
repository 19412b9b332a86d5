import { RowdexError } from 'rowdex';
import type { Parameters } from './database.ts';
import { isPlainObject } from './plain-object.ts';
import type { Column, Table } from './schema/catalogue.ts';
import { COMPARABLE, MAX_SCOPE_LENGTH } from './schema/triggers.ts';

/** A column must have one of these values, given as text. `[null]` asks for SQL's null. */
interface Condition {
  column: Column;
  values: readonly (string | null)[];
}

/** A table as one user may see it: the rows that meet every condition. */
export interface View {
  table: Table;
  conditions: readonly Condition[];
}

function invalidScope(table: Table, problem: string): RowdexError {
  return new RowdexError('INVALID_SCOPE', `The scope of ${table.collection} ${problem}`);
}

/** The one spelling of a value that has several. */
function normalize(column: Column, text: string): string {
  return column.typeName === 'uuid' || column.typeName === 'citext' ? text.toLowerCase() : text;
}

function toCondition(table: Table, field: string, wanted: unknown): Condition {
  const column = table.columns.get(field);
  if (!column || column.isArray || !COMPARABLE.includes(column.typeName)) {
    throw invalidScope(table, `names "${field}". Use a text, uuid, enum, boolean or integer column.`);
  }
  if (wanted === null) return { column, values: [null] };
  const listed = isPlainObject(wanted) && Object.keys(wanted).length === 1 && wanted.in;
  const values = (Array.isArray(listed) ? listed : [wanted]).map((value: unknown) => {
    const isScalar = ['string', 'number', 'bigint', 'boolean'].includes(typeof value);
    if (isScalar && String(value).length <= MAX_SCOPE_LENGTH) return String(value);
    throw invalidScope(
      table,
      `has no usable value for "${field}". Give a value of up to ${MAX_SCOPE_LENGTH} characters, null or { in: [...] }.`,
    );
  });
  // Sorted, because a cursor is valid only for the scope it was made in.
  return { column, values: values.sort() };
}

/** Asks the table's `scope`. Anything unclear is an error, because a slip must never widen it. */
export async function viewOf(table: Table, user: unknown): Promise<View> {
  const scope: unknown = await table.options.scope(user);
  if (scope === null) return { table, conditions: table.key.map(column => ({ column, values: [] })) };
  if (!isPlainObject(scope)) throw invalidScope(table, 'is not an object. Return { field: value }, or null.');
  const fields = Object.keys(scope).sort();
  return { table, conditions: fields.map(field => toCondition(table, field, scope[field])) };
}

function toSql(
  { conditions }: View,
  parameters: Parameters,
  valueOf: (column: Column) => string,
  isNull: (column: Column) => string,
): string {
  const tests = conditions.map(({ column, values }) => {
    if (values.length === 0) return 'false';
    if (values[0] === null) return isNull(column);
    return `${valueOf(column)} in (${values.map(value => parameters.add(value, column.cast)).join(', ')})`;
  });
  return `(${tests.join(' and ') || 'true'})`;
}

/** SQL that holds for a row `t` of the table that is in scope. */
export function rowInScope(view: View, parameters: Parameters): string {
  return toSql(
    view,
    parameters,
    column => `t.${column.sql}`,
    column => `t.${column.sql} is null`,
  );
}

/** SQL that holds for an `image` in the change log that is in scope. */
export function imageInScope(view: View, parameters: Parameters): string {
  return toSql(
    view,
    parameters,
    column => `(image ->> ${parameters.add(column.name, 'text')})::${column.cast}`,
    // A value too long for the image is absent from it, which is not the same as null.
    column => `image -> ${parameters.add(column.name, 'text')} = 'null'`,
  );
}

/** Whether these values, as text, are in scope. A column for which there is none passes. */
export function admits({ conditions }: View, textOf: (column: Column) => string | null | undefined): boolean {
  return conditions.every(({ column, values }) => {
    const text = textOf(column);
    if (text === undefined) return values.length > 0;
    return values.some(value =>
      value === null || text === null ? value === text : normalize(column, value) === normalize(column, text),
    );
  });
}
