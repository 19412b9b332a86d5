import type { WireResponse, WireResult } from 'rowdex/sync';
import type { ReceivedRequest } from './http/read-request.ts';
import { pull, type NamedRow, type PullRequest } from './pull/pull.ts';
import { applyCommit } from './push/apply-commit.ts';
import { isObject, keyTexts } from './push/changes.ts';
import { trackLostKeys } from './push/counted-keys.ts';
import { Refusal } from './push/refusal.ts';
import { referencesAmong } from './schema/references.ts';
import type { Session } from './session.ts';

function namedRow(change: unknown, session: Session): NamedRow[] {
  if (!isObject(change)) return [];
  const access = session.accesses.get(change.collection as string);
  try {
    return access ? [{ access, key: JSON.stringify(keyTexts(access.table, change.key)) }] : [];
  } catch (error) {
    if (error instanceof Refusal) return [];
    throw error;
  }
}

/** Applies the request's commits in order, then pulls, so that the page already reflects every answer. */
export async function exchange(
  { onWrite, ...paging }: Pick<PullRequest, 'pageSize' | 'onLongLog'> & { onWrite: () => void },
  opened: Session,
  { commits, accesses: asked, cursor, describe }: ReceivedRequest,
): Promise<WireResponse> {
  const results: WireResult[] = [];
  let session = opened;
  const lostKeys = trackLostKeys(session.accesses);
  for (const commit of commits) {
    results.push(await applyCommit(session, commit, lostKeys));
    session = await session.renewed();
  }
  const accesses = asked.flatMap(({ table }) => session.accesses.get(table.collection) ?? []);
  if (commits.length > 0) onWrite();
  const named = commits.flatMap(({ changes }) => changes.flatMap(change => namedRow(change, session)));
  const page = await pull(session.database, { accesses, cursor, named, ...paging });
  const described = describe && { references: referencesAmong(accesses.map(access => access.table)) };
  return { protocol: 1, user: session.userId, results, ...page, ...described };
}
