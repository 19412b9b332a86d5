// A client's `references` repeat in the commit what the foreign keys do anyway. Such a change needs no right of its
// own once the database has made it. Nothing is written for it then, so a false claim gains nothing.

import { createParameters, type Transaction } from '../database.ts';
import type { Fields } from '../options.ts';
import type { Column } from '../schema/catalogue.ts';
import { writeValue } from '../schema/values.ts';
import type { Change } from './changes.ts';
import { matchRow } from './statements.ts';

/** The fields that an update changes, those of its key included. */
function edited({ key, fields, to = {} }: Change): [string, unknown][] {
  return Object.entries(fields).concat(Object.entries(to).filter(([field, part]) => part !== key[field]));
}

/** Marks the changes that a foreign key could make because of another in the commit. */
export function markFollowers(changes: readonly Change[]): Change[] {
  const deleting = new Set<string>();
  const newParts = new Set<string>();
  const restoredParts = new Set<string>();
  const partId = (relation: string, column: string | undefined, value: unknown) =>
    JSON.stringify([relation, column, String(value)]);
  for (const { op, access, key: own, to, replaces, ifTaken } of changes) {
    const { relation, key } = access.table;
    if (op === 'delete' || replaces) deleting.add(relation);
    if (to) for (const { name, field } of key) newParts.add(partId(relation, name, to[field]));
    if (ifTaken === 'keep')
      for (const { name, field } of key) restoredParts.add(partId(relation, name, own[field]));
  }

  function follows(change: Change): boolean {
    const { foreignKeys, columns } = change.access.table;
    if (change.op === 'insert' || change.replaces) return false;
    if (change.op === 'delete')
      return foreignKeys.some(({ parent, onDelete }) => onDelete === 'cascade' && deleting.has(parent));
    const isImplied = ([field, value]: [string, unknown]) =>
      foreignKeys.some(({ columns: own, parent, parentColumns, onDelete, cascadesUpdate }) => {
        const place = own.indexOf(columns.get(field)!.name);
        if (place < 0) return false;
        if (value === null || value === undefined) return onDelete === 'clear' && deleting.has(parent);
        if (typeof value === 'object') return false;
        const part = partId(parent, parentColumns[place], value);
        // The undo of a delete that was never sent also sets again the fields that it had cleared.
        return (cascadesUpdate && newParts.has(part)) || (onDelete === 'clear' && restoredParts.has(part));
      });
    const edits = edited(change);
    return edits.length > 0 && edits.every(isImplied);
  }

  return changes.map(change => (follows(change) ? { ...change, follows: true } : change));
}

/** Whether the user can read a row with this key and these values. */
async function isShown(tx: Transaction, change: Change, key: Fields, fields: Fields = {}): Promise<boolean> {
  const parameters = createParameters();
  const { table, rule } = change.access;
  const tests = Object.entries(fields).map(([field, value]) => {
    const column = table.columns.get(field) as Column;
    return `t.${column.sql} is not distinct from ${parameters.add(writeValue(column, value ?? null), column.cast)}`;
  });
  const match = [matchRow({ ...change, key }, parameters, rule), ...tests].join(' and ');
  return (await tx.query(`select 1 from ${table.sql} t where ${match}`, parameters.values)).length > 0;
}

/** Whether a follower, or the undoing of a delete, is left with nothing to do. Only the user's own rows can tell. */
export async function isMade(tx: Transaction, change: Change): Promise<boolean> {
  const { op, key, to, fields, follows, denied } = change;
  if (op === 'insert') return change.ifTaken === 'keep' && isShown(tx, change, key);
  if (!follows) return false;
  // Any other delete of a missing row succeeds by itself.
  if (op === 'delete') return !!denied && !(await isShown(tx, change, key));
  if (to && (await isShown(tx, change, key))) return false;
  return isShown(tx, change, to ?? key, fields);
}
