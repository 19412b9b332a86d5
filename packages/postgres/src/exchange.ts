import type { WireResponse, WireResult } from 'rowdex/sync';
import type { Database } from './database.ts';
import type { ReceivedRequest } from './http/read-request.ts';
import { pull, type NamedRow, type PullRequest } from './pull/pull.ts';
import { pullTogether, toSharer, type Sharer } from './pull/pull-together.ts';
import { applyCommit } from './push/apply-commit.ts';
import { applyGroup, type Member } from './push/apply-group.ts';
import { isObject, keyTexts } from './push/changes.ts';
import { trackLostKeys } from './push/counted-keys.ts';
import { Refusal } from './push/refusal.ts';
import { referencesAmong } from './schema/references.ts';
import { respell } from './schema/spellings.ts';
import type { Session } from './session.ts';
import { createSharing } from './sharing.ts';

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
export type Exchange = (session: Session, request: ReceivedRequest) => Promise<WireResponse>;

export function createExchange(
  database: Database,
  {
    onWrite,
    ...paging
  }: Pick<PullRequest, 'pageSize' | 'onLongLog'> & { onWrite: (writers: number) => void },
): Exchange {
  const shareCommit = createSharing((members: Member[]) => applyGroup(database, members));
  const sharePull = createSharing((sharers: Sharer[]) => pullTogether(database, sharers));

  let writers = 0;

  const exchange: Exchange = async (opened, { commits, accesses: asked, cursor, describe }) => {
    const results: WireResult[] = [];
    let session = opened;
    const lostKeys = trackLostKeys(session.accesses);
    for (const commit of commits) {
      results.push(await applyCommit(session, commit, lostKeys, shareCommit));
      session = await session.renewed();
    }
    if (commits.length > 0) onWrite(writers);
    const accesses = asked.flatMap(({ table }) => session.accesses.get(table.collection) ?? []);
    const named = commits.flatMap(({ changes }) => changes.flatMap(change => namedRow(change, session)));
    const request = { accesses, cursor, named, ...paging };
    const alone = () => pull(session.database, request);
    const sharer = session.database.isAnonymous && toSharer(request);
    const { hasSpellings, ...page } = await (sharer ? sharePull(sharer, alone) : alone());
    if (hasSpellings) {
      const tables = [...session.accesses.values()].map(access => access.table);
      page.rows = await respell(database.query, tables, page.rows);
    }
    const described = describe && { references: referencesAmong(accesses.map(access => access.table)) };
    return { protocol: 1, user: session.userId, results, ...page, ...described };
  };

  return (session, request) => {
    if (request.commits.length === 0) return exchange(session, request);
    writers++;
    return exchange(session, request).finally(() => writers--);
  };
}
