import { RowdexError } from 'rowdex';
import { isPlainObject } from '../plain-object.ts';
import type { Catalogue, Column, Table } from '../schema/catalogue.ts';
import { COMPARABLE, MAX_SCOPE_LENGTH } from '../schema/triggers.ts';
import type { Rule, Access } from './rule.ts';
import { Alternatives, Selection } from './scope.ts';
import { comparedAs } from './sql.ts';

// Anything unclear is an error, because a slip must never widen a scope.

function invalidScope(table: Table, problem: string): RowdexError {
  return new RowdexError('INVALID_SCOPE', `The scope of ${table.collection} ${problem}`);
}

function columnOf(table: Table, field: string): Column {
  const column = table.columns.get(field);
  if (column && !column.isArray && COMPARABLE.includes(column.typeName)) return column;
  throw invalidScope(table, `names "${field}". Use a text, uuid, enum, boolean or integer column.`);
}

async function readTest(catalogue: Catalogue, table: Table, field: string, wanted: unknown): Promise<Rule> {
  if (wanted instanceof Alternatives) {
    return {
      join: 'or',
      parts: await Promise.all(wanted.scopes.map(scope => readScope(catalogue, table, scope))),
    };
  }
  const column = columnOf(table, field);
  if (wanted === null) return { column, values: [null] };
  const listed = isPlainObject(wanted) && Object.keys(wanted).length === 1 && wanted.in;
  if (listed instanceof Selection) {
    const source = await catalogue.open(String(listed.table));
    const selected = columnOf(source, listed.column);
    if (comparedAs(selected) !== comparedAs(column)) {
      throw invalidScope(
        table,
        `compares "${field}", a ${column.cast}, with a ${selected.cast}. Use one type.`,
      );
    }
    return {
      column,
      select: { table: source, column: selected, rule: await readScope(catalogue, source, listed.scope) },
    };
  }
  const values = (Array.isArray(listed) ? listed : [wanted]).map((value: unknown) => {
    const isScalar = ['string', 'number', 'bigint', 'boolean'].includes(typeof value);
    if (isScalar && String(value).length <= MAX_SCOPE_LENGTH) return String(value);
    throw invalidScope(
      table,
      `has no usable value for "${field}". Give a value of up to ${MAX_SCOPE_LENGTH} characters, null or { in: [...] }.`,
    );
  });
  return { column, values: values.sort() };
}

async function readScope(catalogue: Catalogue, table: Table, scope: unknown): Promise<Rule> {
  if (scope === null) return { join: 'or', parts: [] };
  if (!isPlainObject(scope)) throw invalidScope(table, 'is not an object. Return { field: value }, or null.');
  // In a lasting order, because a cursor is valid only for the scope it was made in.
  const alternatives = Object.keys(scope).filter(field => scope[field] instanceof Alternatives);
  const fields = Object.keys(scope).filter(field => !alternatives.includes(field));
  const parts = [...fields.sort(), ...alternatives].map(field =>
    readTest(catalogue, table, field, scope[field]),
  );
  return { join: 'and', parts: await Promise.all(parts) };
}

/** Calls a scope's function with the user. */
export type Ask = (scope: (user: unknown) => unknown) => unknown;

/** Asks the table's `scope` and `writeScope`. */
export async function accessOf(catalogue: Catalogue, table: Table, ask: Ask): Promise<Access> {
  const { options } = table;
  const rule = await readScope(catalogue, table, await ask(user => options.scope(user)));
  if (!options.writeScope) return { table, rule, writeRule: rule };
  const narrower = await readScope(catalogue, table, await ask(user => options.writeScope?.(user)));
  return { table, rule, writeRule: { join: 'and', parts: [rule, narrower] } };
}
