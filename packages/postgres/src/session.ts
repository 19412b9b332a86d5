import type { Database } from './database.ts';
import { invalidOption, type SyncHandlerOptions } from './options.ts';
import type { Catalogue } from './schema/catalogue.ts';
import { viewOf } from './scope/read-scope.ts';
import type { View } from './scope/rule.ts';

/** Who is asking, and what they may reach. It lasts for one request. */
export interface Session {
  user: unknown;
  userId: string;
  /** By collection name. */
  views: ReadonlyMap<string, View>;
  /** Its transactions are set up for this user. */
  database: Database;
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
  const views = await Promise.all(catalogue.synced.map(table => viewOf(catalogue, table, user)));
  const transaction: Database['transaction'] = (mode, run) =>
    database.transaction(mode, async tx => {
      await onTransaction?.({ user, query: tx.query });
      return run(tx);
    });
  return {
    user,
    userId: String(id),
    views: new Map(views.map(view => [view.table.collection, view])),
    database: { ...database, transaction },
  };
}
