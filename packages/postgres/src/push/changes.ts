import { decodeValue } from 'rowdex';
import type { Fields } from '../options.ts';
import type { Column, Table } from '../schema/catalogue.ts';
import { writeValue } from '../schema/values.ts';
import { subqueriesOf, type Access } from '../scope/rule.ts';
import { markFollowers } from './followers.ts';
import { Refusal } from './refusal.ts';

/** A change that has been checked against the catalogue. */
export interface Change {
  op: 'insert' | 'update' | 'delete';
  access: Access;
  key: Fields;
  /** `undefined` asks for the column's default. */
  fields: Fields;
  /** For the fields that are counters: the values that the client began from. */
  base?: Fields;
  /** An update that also gives the row this key. */
  to?: Fields;
  /** The row that `to` names is deleted to make room. */
  replaces?: boolean;
  /** Another move of the commit may cascade to this row, and so make its move first. */
  mayFollow?: boolean;
  /** What an insert does if its key is taken: update that row, leave it as it is, or fail. */
  ifTaken?: 'merge' | 'keep' | 'fail';
  /** A foreign key may make this change, because of another in the commit. */
  follows?: boolean;
  /** It is to something read-only, so it is never written. It passes only if nothing is left for it to do. */
  denied?: Refusal | undefined;
}

/** Moves free their keys first. Deletes go last, so that a cascade cannot take a row which the commit moves elsewhere. */
const turnOf = ({ op, to }: Change) => (to ? 0 : op === 'delete' ? 2 : 1);

/** A scope that selects from another has more subqueries. So parents are written first, and deleted last. */
export const depthOf = ({ op, access }: Change): number =>
  subqueriesOf(access.writeRule).length * (op === 'delete' ? -1 : 1);

/** Compares changes for the order in which they are tried first. */
export const inOrder = (a: Change, b: Change): number => turnOf(a) - turnOf(b) || depthOf(a) - depthOf(b);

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

function readFields(
  table: Table,
  op: Change['op'],
  set: Fields,
  unset: unknown[],
): Pick<Change, 'fields' | 'denied'> {
  const fields: Fields = {};
  let denied: Refusal | undefined;
  const entries = [...unset.map(field => [field, undefined] as const), ...Object.entries(set)];
  for (const [field, json] of entries) {
    const column = table.columns.get(field as string);
    // One message for both, so that it does not tell which hidden columns there are.
    if (!column || column.hidden) {
      throw new Refusal(
        'UNKNOWN_FIELD',
        `${table.collection} has no field ${quoted(field)} that clients may write. Check the name, or leave the field out.`,
      );
    }
    if (column.isKey) throw malformed(`sets the key field "${column.field}"`);
    const value = json === undefined ? undefined : decode(column, json);
    if (!column.readOnly) fields[column.field] = value;
    // A new row may carry a stand-in for a value that the server assigns, and a replaced row may lack it.
    else if (op === 'update' && value !== undefined) {
      fields[column.field] = value;
      denied ??= new Refusal(
        'READ_ONLY',
        `${table.collection}.${column.field} is read-only. Leave it as it is.`,
      );
    }
  }
  return { fields, denied };
}

function readBase(table: Table, base: Fields, fields: Fields): Fields {
  const entries = Object.entries(base).map(([field, json]) => {
    const column = table.columns.get(field);
    if (!column || (fields[field] ?? null) === null)
      throw malformed('has a base for a field that it does not set');
    if (!column.isArray && ['number', 'bigint', 'numeric'].includes(column.kind))
      return [field, decode(column, json)];
    throw new Refusal(
      'INVALID_VALUE',
      `${table.collection}.${field} holds no number. Remove it from \`counters\`.`,
    );
  });
  return Object.fromEntries(entries) as Fields;
}

/** Whether the database counts out the table's keys, so that two devices can pick the same for different rows. */
export const isCounted = (table: Table): boolean => table.key.some(column => column.sequence);

/** Tells rows apart within a request. */
export function rowId(collection: string, parts: readonly unknown[]): string {
  return JSON.stringify([collection, ...parts.map(String)]);
}

export function idOf({ collection, key }: Table, fields: Fields): string {
  return rowId(
    collection,
    key.map(({ field }) => fields[field]),
  );
}

export function keysAreGenerated(table: Table): Refusal {
  return new Refusal('READ_ONLY', `Only the database makes keys for ${table.collection}. Insert by SQL.`);
}

function readChange(change: unknown, accesses: ReadonlyMap<string, Access>): Change {
  if (!isObject(change)) throw malformed('is not an object');
  const { op, collection, restores, moved } = change;
  if (op !== 'insert' && op !== 'update' && op !== 'delete') throw malformed('has an unknown op');
  const isMove = op !== 'delete' && isObject(moved);
  const { set = {}, unset = [], base: counted = {} } = isMove ? moved : change;
  if (!isObject(set) || !Array.isArray(unset) || !isObject(counted))
    throw malformed('has a malformed set, unset or base');
  const access = accesses.get(collection as string);
  if (!access)
    throw new Refusal('UNKNOWN_COLLECTION', `The server syncs no collection ${quoted(collection)}.`);
  const { table } = access;
  const closed =
    table.options.readOnly === true
      ? new Refusal('READ_ONLY', `${table.collection} is read-only.`)
      : undefined;
  if (closed && op === 'insert' && !isMove && restores !== true) throw closed;
  keyTexts(table, change.key);
  const key = change.key as Fields;
  if (op === 'delete') return { op, access, key, fields: {}, denied: closed };
  const { fields, denied: deniedField } = readFields(table, isMove ? 'update' : op, set, unset);
  const denied = closed ?? deniedField;
  const base = readBase(table, counted, fields);
  if (!isMove && op === 'update') return { op, access, key, fields, base, denied };
  if (!isMove) {
    return {
      op,
      access,
      key,
      fields,
      denied,
      ifTaken: restores === true ? 'keep' : isCounted(table) ? 'fail' : 'merge',
    };
  }
  keyTexts(table, moved.from);
  if (table.key.some(column => column.generated)) throw keysAreGenerated(table);
  return {
    op: 'update',
    access,
    key: moved.from as Fields,
    fields,
    base,
    denied,
    to: key,
    replaces: op === 'update',
  };
}

/** A move also travels as the delete and the insert that it looks like, for servers that know no moves. */
function foldMoves(changes: Change[]): Change[] {
  const left = new Set(changes.filter(({ to }) => to).map(({ access, key }) => idOf(access.table, key)));
  if (left.size === 0) return changes;
  return changes.flatMap((change): Change[] => {
    const isLeft = left.has(idOf(change.access.table, change.to ?? change.key));
    if (change.to) return [{ ...change, replaces: !!change.replaces && !isLeft, mayFollow: left.size > 1 }];
    if (!isLeft) return [change];
    return change.op === 'delete' ? [] : [{ ...change, ifTaken: 'fail' }];
  });
}

/** Checks a commit's changes from the wire. Throws a `Refusal`. */
export function readChanges(received: readonly unknown[], accesses: ReadonlyMap<string, Access>): Change[] {
  const changes = markFollowers(foldMoves(received.map(change => readChange(change, accesses))));
  for (const { denied, follows, ifTaken } of changes)
    if (denied && !follows && ifTaken !== 'keep') throw denied;
  return changes;
}
