import { invalidOption, type SyncHandlerOptions } from './options.ts';
import type { Table } from './schema/catalogue.ts';
import { viewOf, type View } from './scope.ts';

/** Who is asking, and what they may reach. It lasts for one request. */
export interface Session {
  user: unknown;
  userId: string;
  /** By collection name. */
  views: ReadonlyMap<string, View>;
}

function defaultUserId(user: unknown): unknown {
  return typeof user === 'object' ? (user as { id?: unknown }).id : user;
}

/** The request's session, or `undefined` if `authenticate` refuses it. */
export async function openSession(
  request: Request,
  { authenticate, userId: identify }: SyncHandlerOptions<unknown>,
  tables: ReadonlyMap<string, Table>,
): Promise<Session | undefined> {
  const user = await authenticate(request);
  if (!user && user !== 0) return undefined;
  const id = (identify ?? defaultUserId)(user);
  if (id === '' || !['string', 'number', 'bigint'].includes(typeof id)) {
    throw invalidOption(
      'The user has no id. Return a string or { id } from `authenticate`, or pass `userId`.',
    );
  }
  const views = await Promise.all([...tables.values()].map(table => viewOf(table, user)));
  return { user, userId: String(id), views: new Map(views.map(view => [view.table.collection, view])) };
}
