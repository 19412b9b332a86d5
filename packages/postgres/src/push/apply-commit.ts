import type { Reason, WireResult } from 'rowdex/sync';
import { sqlState, tryInSavepoint, type Database, type Transaction } from '../database.ts';
import type { Session } from '../session.ts';
import { applyChange } from './apply-change.ts';
import { readChange, type Change } from './changes.ts';
import { reasonFor } from './refusal.ts';

/** A commit whose changes have not been checked yet. */
export interface ReceivedCommit {
  id: string;
  changes: unknown[];
}

const MAX_PASSES = 8;
const MAX_ATTEMPTS = 3;

/** Foreign key, restrict, unique and exclusion violations: another change of the commit may remove the obstacle. */
const dependsOnOrder = (error: unknown) => ['23503', '23001', '23505', '23P01'].includes(sqlState(error));

/**
 * A commit is a set of rows with no order, but PostgreSQL checks constraints after each statement.
 * So a change that meets an obstacle is put off until the others have been made.
 */
async function applyInAnyOrder(tx: Transaction, changes: Change[], user: unknown): Promise<void> {
  const applyAll = async (some: Change[]) => {
    for (const change of some) await applyChange(tx, change, user);
  };
  if (changes.length === 1) return applyAll(changes);
  // Deletes go last, so that a cascade cannot take a row which the commit moves elsewhere.
  let waiting = changes.toSorted((a, b) => Number(a.op === 'delete') - Number(b.op === 'delete'));
  if ('value' in (await tryInSavepoint(tx, () => applyAll(waiting), dependsOnOrder))) return;

  for (let pass = 1; pass < MAX_PASSES; pass++) {
    const blocked: Change[] = [];
    for (const change of waiting) {
      if ('error' in (await tryInSavepoint(tx, () => applyAll([change]), dependsOnOrder)))
        blocked.push(change);
    }
    if (blocked.length === waiting.length) break;
    // Reversed, so that a chain listed from its far end needs two passes and not one per link.
    waiting = blocked.reverse();
  }
  await applyAll(waiting);
}

async function answer(
  tx: Transaction,
  session: Session,
  commit: ReceivedCommit,
): Promise<Reason | undefined> {
  const receipt = [session.userId, commit.id];
  const thisReceipt = 'user_id = $1::text and commit_id = $2::text';
  // A copy of the commit that is being applied elsewhere makes this wait for its outcome.
  const claimed = await tx.query(
    'insert into rowdex.receipts (user_id, commit_id) values ($1::text, $2::text) on conflict do nothing returning 1',
    receipt,
  );
  if (claimed.length === 0) {
    const [known] = await tx.query<{ refusal: string | null }>(
      `select refusal from rowdex.receipts where ${thisReceipt}`,
      receipt,
    );
    return known?.refusal ? (JSON.parse(known.refusal) as Reason) : undefined;
  }
  await tx.exec('savepoint commit_start; set constraints all deferred');
  try {
    const changes = commit.changes.map(change => readChange(change, session.views));
    await applyInAnyOrder(tx, changes, session.user);
    await tx.exec('set constraints all immediate');
    return undefined;
  } catch (error) {
    const reason = reasonFor(error);
    if (!reason) throw error;
    await tx.exec('rollback to commit_start');
    await tx.query(`update rowdex.receipts set refusal = $3::text where ${thisReceipt}`, [
      ...receipt,
      JSON.stringify(reason),
    ]);
    return reason;
  }
}

/** Applies or refuses the commit in one transaction with its receipt, or repeats the answer it already got. */
export async function applyCommit(
  database: Database,
  session: Session,
  commit: ReceivedCommit,
): Promise<WireResult> {
  for (let attempt = 1; ; attempt++) {
    try {
      const refused = await database.transaction('write', tx => answer(tx, session, commit));
      return { id: commit.id, ...(refused && { refused }) };
    } catch (error) {
      const deadlocked = sqlState(error).startsWith('40');
      if (!deadlocked || attempt === MAX_ATTEMPTS) throw error;
    }
  }
}
