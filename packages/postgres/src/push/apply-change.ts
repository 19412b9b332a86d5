import type { Transaction } from '../database.ts';
import type { Fields, ClientWrite } from '../options.ts';
import { keepSpelling } from '../schema/spellings.ts';
import { keysAreGenerated, type Change } from './changes.ts';
import { advanceSequences } from './counted-keys.ts';
import { isMade } from './followers.ts';
import { Refusal, refusedByDatabase } from './refusal.ts';
import {
  deleteRow,
  forbidden,
  insertRow,
  isKeptByPolicy,
  isOnlyReadable,
  lockRow,
  updateRow,
  updateTogether,
  withCounters,
} from './statements.ts';

function refuse(message: string): never {
  throw new Refusal('REFUSED', String(message));
}

/** The fields to write, or `undefined` if the hook's row is missing, or for an insert is there. */
async function decide(
  tx: Transaction,
  change: Change,
  user: unknown,
  op: ClientWrite<unknown>['op'],
): Promise<Fields | undefined> {
  const { beforeWrite } = change.access.table.options;
  if (!beforeWrite) return change.fields;
  const current = await lockRow(tx, change);
  if ((op === 'insert') !== (current === undefined)) return undefined;
  const fields = { ...change.fields, ...change.to };
  return (
    (await beforeWrite({ user, op, key: { ...change.key }, fields, current, query: tx.query, refuse })) ??
    fields
  );
}

async function remove(tx: Transaction, change: Change, user: unknown): Promise<void> {
  const deleted = (await decide(tx, change, user, 'delete')) && (await deleteRow(tx, change));
  if (deleted) return;
  if (await isKeptByPolicy(tx, change)) throw refusedByDatabase();
  if (await isOnlyReadable(tx, change)) throw forbidden(change);
}

async function update(tx: Transaction, change: Change, user: unknown): Promise<boolean> {
  const fields = await decide(tx, await withCounters(tx, change), user, 'update');
  return !!fields && updateRow(tx, change, fields);
}

/** Follows a change that has given a row a key. */
async function noteKey(tx: Transaction, { access: { table }, key, to }: Change): Promise<void> {
  await advanceSequences(tx, table, to ?? key);
  await keepSpelling(tx.query, table, to ?? key, to && key);
}

async function insert(tx: Transaction, change: Change, user: unknown): Promise<void> {
  const { access, ifTaken } = change;
  if (access.table.key.some(column => column.generated)) throw keysAreGenerated(access.table);
  const fields = await decide(tx, change, user, 'insert');
  // With no fields the key is taken, and the database is left to say so: a later change may free it.
  if (fields || ifTaken === 'fail') {
    if (await insertRow(tx, change, fields ?? change.fields)) return noteKey(tx, change);
  }
  if (ifTaken !== 'merge' || !(await update(tx, change, user))) throw forbidden(change);
}

/**
 * Writes one change. Deleting a missing row succeeds.
 * A row outside the scope behaves as a missing one, except that its key is taken.
 */
export async function applyChange(tx: Transaction, change: Change, user: unknown): Promise<void> {
  const { op, access, fields, base = {}, to } = change;
  if (await isMade(tx, change)) return;
  if (change.denied) throw change.denied;
  if (op === 'delete') return remove(tx, change, user);
  if (op === 'insert') return insert(tx, change, user);
  if (to && change.replaces) await remove(tx, { op: 'delete', access, key: to, fields: {} }, user);
  if (await update(tx, change, user)) return to && noteKey(tx, change);
  if (to && change.mayFollow && (await update(tx, { op, access, key: to, fields, base }, user))) return;
  if (await isOnlyReadable(tx, change)) throw forbidden(change);
  throw new Refusal(
    'NOT_FOUND',
    `The row of ${access.table.collection} was deleted, or is no longer this user's to change.`,
  );
}

/** Writes a move and the updates that follow it at once, as a foreign key that does not cascade demands. */
export async function applyTogether(
  tx: Transaction,
  changes: readonly Change[],
  user: unknown,
): Promise<void> {
  const updates: [Change, Fields][] = [];
  for (const change of changes) {
    const fields = await decide(tx, await withCounters(tx, change), user, 'update');
    if (!fields) throw forbidden(change);
    updates.push([change, fields]);
  }
  if (!(await updateTogether(tx, updates))) throw forbidden(changes[0] as Change);
  for (const change of changes) if (change.to) await noteKey(tx, change);
}
