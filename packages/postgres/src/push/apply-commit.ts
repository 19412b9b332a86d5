import type { Reason, WireResult } from 'rowdex/sync';
import { sqlState, tryInSavepoint, type Transaction } from '../database.ts';
import type { Session } from '../session.ts';
import type { Share } from '../sharing.ts';
import { applyChange, applyTogether } from './apply-change.ts';
import { MAX_GROUPED_CHANGES, toMember, type Member } from './apply-group.ts';
import { depthOf, inOrder, readChanges, type Change } from './changes.ts';
import type { LostKeys } from './counted-keys.ts';
import { located, Misfit, withColumn } from './misfit.ts';
import { reasonFor, Refusal } from './refusal.ts';

/** A commit whose changes have not been checked yet. */
export interface ReceivedCommit {
  id: string;
  changes: unknown[];
  lost?: unknown;
}

const MAX_PASSES = 8;
const MAX_ATTEMPTS = 3;
/** The time to plan one statement grows faster than its number of updates. */
const MAX_TOGETHER = 1000;

/** Foreign key, restrict, unique and exclusion violations: another change of the commit may remove the obstacle. */
const isObstacle = (error: unknown) => ['23503', '23001', '23505', '23P01'].includes(sqlState(error));

/**
 * A commit is a set of rows with no order, but PostgreSQL checks constraints after each statement.
 * So a change that meets an obstacle is put off until the others have been made.
 */
async function applyInAnyOrder(tx: Transaction, changes: Change[], user: unknown): Promise<void> {
  const applyAll = async (some: Change[]) => {
    for (const change of some) {
      await applyChange(tx, change, user).catch((error: unknown) => {
        throw located(error, change);
      });
    }
  };
  if (changes.length === 1) return applyAll(changes);
  let waiting = changes.toSorted(inOrder);
  // Another change may also bring a row into scope.
  const isShifting = changes.some(change => depthOf(change) !== 0);
  const passing = isShifting ? ['FORBIDDEN', 'NOT_FOUND'] : [];
  // Or it may have a foreign key make the change that was refused.
  if (changes.some(change => change.follows)) passing.push('FORBIDDEN', 'NOT_FOUND', 'READ_ONLY', 'REFUSED');
  const dependsOnOrder = (error: unknown) =>
    isObstacle(error) || (error instanceof Refusal && passing.includes(error.code));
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
  const updates = waiting.filter(change => change.op === 'update' && !change.replaces && !change.denied);
  if (updates.some(change => change.to) && updates.length <= MAX_TOGETHER) {
    await applyTogether(tx, updates, user);
    waiting = waiting.filter(change => !updates.includes(change));
  }
  // A follower is most likely left because its parent is, whose refusal says more.
  await applyAll(waiting.toSorted((a, b) => Number(!!a.follows) - Number(!!b.follows)));
}

/** Stores the commit's receipt, or returns the one that it has. A copy under way elsewhere makes this wait for its outcome. */
async function claim(
  tx: Transaction,
  { userId }: Session,
  id: string,
  refusal?: Reason,
): Promise<WireResult | undefined> {
  const claimed = await tx.query(
    `insert into rowdex.receipts (user_id, commit_id, refusal) values ($1::text, $2::text, $3::text)
     on conflict do nothing returning 1`,
    [userId, id, refusal ? JSON.stringify(refusal) : null],
  );
  if (claimed.length > 0) return undefined;
  const [known] = await tx.query<{ refusal: string | null }>(
    'select refusal from rowdex.receipts where user_id = $1::text and commit_id = $2::text',
    [userId, id],
  );
  return { id, ...(known?.refusal && { refused: JSON.parse(known.refusal) as Reason }) };
}

/** A refusal rolls everything back, and gets its receipt in a second transaction. So an accepted commit needs no savepoint. */
async function answer(session: Session, commit: ReceivedCommit, lostKeys: LostKeys): Promise<WireResult> {
  const { database, accesses, user } = session;
  const { id } = commit;
  let isClaimed = false;
  try {
    return await database.transaction('write', async tx => {
      const known = await claim(tx, session, id);
      if (known) return known;
      isClaimed = true;
      const changes = readChanges(commit.changes, accesses);
      lostKeys.check(changes, commit.lost);
      await applyInAnyOrder(tx, changes, user);
      return { id };
    });
  } catch (error) {
    const reason = isClaimed && reasonFor(error);
    if (!reason) throw error;
    return database.transaction('write', async tx => {
      const refused = error instanceof Misfit ? await withColumn(tx, error) : reason;
      return (await claim(tx, session, id, refused)) ?? { id, refused };
    });
  }
}

async function applyAlone(session: Session, commit: ReceivedCommit, lostKeys: LostKeys): Promise<WireResult> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await answer(session, commit, lostKeys);
    } catch (error) {
      const deadlocked = sqlState(error).startsWith('40');
      if (!deadlocked || attempt === MAX_ATTEMPTS) throw error;
      // The other side must first take the row that it waited for, or the two would meet again.
      await new Promise(resolve => setTimeout(resolve, 50 * attempt));
    }
  }
}

function asMember(session: Session, commit: ReceivedCommit, lostKeys: LostKeys): Member | undefined {
  if (!session.database.isAnonymous || commit.changes.length > MAX_GROUPED_CHANGES) return undefined;
  try {
    const changes = readChanges(commit.changes, session.accesses);
    lostKeys.check(changes, commit.lost);
    return toMember(session.userId, commit.id, changes);
  } catch (error) {
    // It is refused by itself, unless it has a receipt.
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** Applies the commit in one transaction with its receipt, refuses it, or repeats the answer it already got. */
export async function applyCommit(
  session: Session,
  commit: ReceivedCommit,
  lostKeys: LostKeys,
  share: Share<Member, WireResult>,
): Promise<WireResult> {
  const alone = () => applyAlone(session, commit, lostKeys);
  const member = asMember(session, commit, lostKeys);
  const result = await (member ? share(member, alone) : alone());
  lostKeys.note(commit.changes, !!result.refused);
  return result;
}
