import { decodeValue } from 'rowdex';
import type { Fields } from '../options.ts';
import type { Column, Table } from '../schema/catalogue.ts';
import { writeValue } from '../schema/values.ts';
import type { View } from '../scope.ts';
import { Refusal } from './refusal.ts';

/** A change that has been checked against the catalogue. */
export interface Change {
  op: 'insert' | 'update' | 'delete';
  view: View;
  key: Fields;
  /** `undefined` asks for the column's default. */
  fields: Fields;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function malformed(problem: string): Refusal {
  return new Refusal('INVALID_CHANGE', `A change ${problem}. Follow the sync protocol.`);
}

/** A name from the request, cut short for a message. */
export function quoted(name: unknown): string {
  return typeof name === 'string' ? JSON.stringify(name.slice(0, 80)) : 'without a name';
}

/** The key's parts as text, in the order of the table's key columns. */
export function keyTexts(table: Table, key: unknown): string[] {
  const parts = table.key.map(({ field }) => (isObject(key) ? key[field] : undefined));
  const fits = parts.every(part => typeof part === 'string' || typeof part === 'number');
  if (fits && Object.keys(key as object).length === parts.length) {
    return table.key.map((column, i) => writeValue(column, parts[i]) as string);
  }
  throw malformed(`to ${table.collection} lacks the key (${table.key.map(({ field }) => field).join(', ')})`);
}

function decode(column: Column, json: unknown): unknown {
  try {
    return decodeValue(json);
  } catch {
    throw new Refusal('INVALID_VALUE', `"${column.field}" is badly encoded or nested too deep.`);
  }
}

function readFields(table: Table, op: Change['op'], set: Fields, unset: unknown[]): Fields {
  const fields: Fields = {};
  const entries = [...unset.map(field => [field, undefined] as const), ...Object.entries(set)];
  for (const [field, json] of entries) {
    const column = table.columns.get(field as string);
    if (!column || column.hidden) {
      throw new Refusal(
        'UNKNOWN_FIELD',
        `${table.collection} has no field ${quoted(field)}. Add the column.`,
      );
    }
    if (column.isKey) throw malformed(`sets the key field "${column.field}"`);
    const value = json === undefined ? undefined : decode(column, json);
    if (!column.readOnly) fields[column.field] = value;
    // A new row may carry a stand-in for a value that the server assigns, and a replaced row may lack it.
    else if (op === 'update' && value !== undefined) {
      throw new Refusal('READ_ONLY', `${table.collection}.${column.field} is read-only. Leave it as it is.`);
    }
  }
  return fields;
}

/** Checks one change from the wire. Throws a `Refusal`. */
export function readChange(change: unknown, views: ReadonlyMap<string, View>): Change {
  if (!isObject(change)) throw malformed('is not an object');
  const { op, collection, key, set = {}, unset = [] } = change;
  if (op !== 'insert' && op !== 'update' && op !== 'delete') throw malformed('has an unknown op');
  if (!isObject(set) || !Array.isArray(unset)) throw malformed('has a malformed set or unset');
  const view = views.get(collection as string);
  if (!view) throw new Refusal('UNKNOWN_COLLECTION', `The server syncs no collection ${quoted(collection)}.`);
  const { table } = view;
  if (table.options.readOnly === true) throw new Refusal('READ_ONLY', `${table.collection} is read-only.`);
  if (op === 'insert' && table.key.some(column => column.generated)) {
    throw new Refusal('READ_ONLY', `Only the database makes keys for ${table.collection}. Insert by SQL.`);
  }
  keyTexts(table, key);
  return { op, view, key: key as Fields, fields: op === 'delete' ? {} : readFields(table, op, set, unset) };
}
