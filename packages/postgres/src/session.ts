import { isInstance } from 'rowdex';
import type { Database } from './database.ts';
import { invalidOption, type SyncHandlerOptions } from './options.ts';
import type { Catalogue } from './schema/catalogue.ts';
import { accessOf, type Ask } from './scope/read-scope.ts';
import type { Access } from './scope/rule.ts';

/** Who is asking, and what they may reach. It lasts for one request. */
export interface Session {
  user: unknown;
  userId: string;
  /** By collection name. */
  accesses: ReadonlyMap<string, Access>;
  /** Its transactions are set up for this user. */
  database: Database;
  /** The session with its scopes asked again, if one is asynchronous: it may have read what a commit has changed. */
  renewed(): Promise<Session>;
}

function defaultUserId(user: unknown): unknown {
  return typeof user === 'object' ? (user as { id?: unknown }).id : user;
}

/** The session of the user whom `authenticate` has returned. */
export async function openSession(
  user: unknown,
  { userId: identify, onTransaction }: Pick<SyncHandlerOptions<unknown>, 'userId' | 'onTransaction'>,
  catalogue: Catalogue,
  database: Database,
): Promise<Session> {
  const id = (identify ?? defaultUserId)(user);
  if (id === '' || !['string', 'number', 'bigint'].includes(typeof id)) {
    throw invalidOption(
      'The user has no id. Return a string or { id } from `authenticate`, or pass `userId`.',
    );
  }
  const transaction: Database['transaction'] = (mode, run) =>
    database.transaction(mode, async tx => {
      await onTransaction?.({ user, query: tx.query });
      return run(tx);
    });

  async function open(): Promise<Session> {
    let isAsync = false;
    const ask: Ask = scope => {
      const answer = scope(user);
      isAsync ||= isInstance(answer, Promise);
      return answer;
    };
    const accesses = await Promise.all(catalogue.synced.map(table => accessOf(catalogue, table, ask)));
    const session: Session = {
      user,
      userId: String(id),
      accesses: new Map(accesses.map(access => [access.table.collection, access])),
      database: { ...database, transaction, isAnonymous: database.isAnonymous && !onTransaction },
      renewed: async () => (isAsync ? open() : session),
    };
    return session;
  }
  return open();
}
