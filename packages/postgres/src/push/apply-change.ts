import type { Transaction } from '../database.ts';
import type { Fields, ClientWrite } from '../options.ts';
import type { Change } from './changes.ts';
import { Refusal, refusedByDatabase } from './refusal.ts';
import { deleteRow, forbidden, insertRow, isKeptByPolicy, lockRow, updateRow } from './statements.ts';

function refuse(message: string): never {
  throw new Refusal('REFUSED', String(message));
}

/**
 * Writes one change. An insert whose key exists updates that row, and deleting a missing row succeeds.
 * A row outside the scope behaves as a missing one, except that its key is taken.
 */
export async function applyChange(tx: Transaction, change: Change, user: unknown): Promise<void> {
  const { collection, options } = change.view.table;
  const { beforeWrite } = options;

  /** The fields to write, or `undefined` if the hook's row is missing. */
  async function decide(op: ClientWrite<unknown>['op']): Promise<Fields | undefined> {
    if (!beforeWrite) return change.fields;
    const current = await lockRow(tx, change);
    if ((op === 'insert') !== (current === undefined)) return undefined;
    const fields = { ...change.fields };
    return (
      (await beforeWrite({ user, op, key: { ...change.key }, fields, current, query: tx.query, refuse })) ??
      fields
    );
  }

  if (change.op === 'delete') {
    const deleted = (await decide('delete')) && (await deleteRow(tx, change));
    if (!deleted && (await isKeptByPolicy(tx, change))) throw refusedByDatabase();
    return;
  }
  const inserted = change.op === 'insert' && (await decide('insert'));
  if (inserted && (await insertRow(tx, change, inserted))) return;
  const updated = await decide('update');
  if (updated && (await updateRow(tx, change, updated))) return;
  if (change.op === 'insert') throw forbidden(change);
  throw new Refusal(
    'NOT_FOUND',
    `The row of ${collection} was deleted, or is no longer this user's to change.`,
  );
}
