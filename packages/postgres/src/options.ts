import { checkOptions, RowdexError } from 'rowdex';
import type { PgliteLike, PoolLike } from './database.ts';
import type { Scope } from './scope/scope.ts';

type Awaitable<T> = T | Promise<T>;

/** A row, or part of one, by field name. */
export type Fields = Record<string, unknown>;

/** What `beforeWrite` is asked about. */
export interface ClientWrite<User> {
  user: User;
  /** What will happen to the table: inserting a key that exists is an `'update'`. */
  op: 'insert' | 'update' | 'delete';
  key: Fields;
  /** The fields that the client changed. One that it removed is `undefined`. */
  fields: Fields;
  /** The stored row, hidden fields included, locked until the commit ends. */
  current: Fields | undefined;
  /** Runs SQL inside the commit's transaction. */
  query: (text: string, values?: unknown[]) => Promise<Fields[]>;
  /** Refuses the whole commit. The client is shown the message. */
  refuse: (message: string) => never;
}

/** Where a collection's table is. */
export interface TableLocation {
  /** The table's exact name. By default, the collection's. */
  table?: string;
  /** By default the search path decides. */
  schema?: string;
}

/** How one table is synced. */
export interface TableOptions<User> extends TableLocation {
  /** The rows that this user may read and write, or `null` for none. Called on every request. */
  scope: (user: User) => Awaitable<Scope | null>;
  /** What the user may write, where that is less than `scope`. A row must be in both. */
  writeScope?: (user: User) => Awaitable<Scope | null>;
  /** The only fields, beside the key, that clients see and write. A column that is added later stays private. */
  fields?: readonly string[];
  /** `numeric` or `bigint` fields that arrive as numbers, rounded to the nearest. */
  numbers?: readonly string[];
  /** Fields that clients neither see nor write. */
  hidden?: readonly string[];
  /** Fields that clients see but do not write, or `true` for the whole table. */
  readOnly?: readonly string[] | boolean;
  /** Checks a write or settles a conflict. Return the fields to write instead, or nothing to accept. */
  beforeWrite?: (write: ClientWrite<User>) => Awaitable<Fields | void>;
}

/** What one request may hold. A larger one gets a 413 before any SQL runs. */
export interface Limits {
  /** The size of the body. 8 MiB by default. */
  bodyBytes: number;
  /** The number of commits. 100 by default. */
  commits: number;
  /** The number of changed rows, over all commits. 10,000 by default. */
  changes: number;
}

/** The options of `createSyncHandler`. */
export interface SyncHandlerOptions<User, Native = void> {
  /** A `pg` Pool or a PGlite. The handler never closes it. */
  database: PoolLike | PgliteLike;
  /** Who sent the request, or `null` to answer 401. `native` is the handler's second argument, such as Express's `req`. */
  authenticate: (request: Request, native: Native) => Awaitable<User | null | undefined>;
  /** The tables to sync, by collection name. */
  tables: Readonly<Record<string, TableOptions<User>>>;
  /** The user's lasting identity. By default the user itself if it is a string or number, or else its `id`. */
  userId?: (user: NoInfer<User>) => string | number;
  /** Runs first in each transaction for a user, reading ones too: the place to set up row-level security. */
  onTransaction?: (transaction: Pick<ClientWrite<NoInfer<User>>, 'user' | 'query'>) => unknown;
  /** The name that a column has in rows and in these options. By default its own. */
  fieldName?: (column: string) => string;
  /** With `false`, the handler only checks that `bookkeepingSql` has been run. */
  install?: boolean;
  /** Overrides of the default limits. */
  limits?: Partial<Limits>;
  /** Rows in one page of a pull. 2,000 by default. */
  pageSize?: number;
  /** Milliseconds between looks for changes made elsewhere, while a stream is open. 200 by default. */
  pollInterval?: number;
  /** Receives the errors behind 500 answers, which clients never see. `console.error` by default. */
  onError?: (error: unknown) => void;
}

export function invalidOption(message: string): RowdexError {
  return new RowdexError('INVALID_OPTION', message);
}

const OPTIONS = [
  'database',
  'authenticate',
  'tables',
  'userId',
  'onTransaction',
  'fieldName',
  'install',
  'limits',
  'pageSize',
  'pollInterval',
  'onError',
];
const TABLE_OPTIONS = [
  'table',
  'schema',
  'scope',
  'writeScope',
  'fields',
  'numbers',
  'hidden',
  'readOnly',
  'beforeWrite',
];

/** Refuses options that would leave anything open, and fills in the defaults. */
export function readOptions<User, Native>(options: SyncHandlerOptions<User, Native>) {
  if (typeof options?.authenticate !== 'function') {
    throw invalidOption('createSyncHandler needs `authenticate`. Return the user, or null to refuse.');
  }
  checkOptions('createSyncHandler', options, OPTIONS);
  checkOptions('limits', options.limits ?? {}, ['bodyBytes', 'commits', 'changes']);
  const tables = Object.entries(options.tables ?? {});
  if (tables.length === 0) throw invalidOption('createSyncHandler needs `tables`. Name at least one.');
  for (const [name, table] of tables) {
    if (typeof table?.scope !== 'function') {
      throw invalidOption(`tables.${name} needs a \`scope\` function. Use () => ({}) to share every row.`);
    }
    // A misspelt `hidden` would publish the column.
    checkOptions(`tables.${name}`, table, TABLE_OPTIONS);
    if (table.writeScope !== undefined && typeof table.writeScope !== 'function') {
      throw invalidOption(`tables.${name}.writeScope must be a function. Use () => null to allow no write.`);
    }
    for (const list of ['fields', 'numbers'] as const) {
      if (table[list] === undefined || Array.isArray(table[list])) continue;
      throw invalidOption(`tables.${name}.${list} must be an array of field names.`);
    }
  }
  if (options.onTransaction !== undefined && typeof options.onTransaction !== 'function') {
    throw invalidOption('`onTransaction` must be a function.');
  }
  const { bodyBytes = 8 * 2 ** 20, commits = 100, changes = 10_000 } = options.limits ?? {};
  const { pageSize = 2000, pollInterval = 200, onError = console.error } = options;
  for (const [name, value] of Object.entries({ bodyBytes, commits, changes, pageSize, pollInterval })) {
    if (!Number.isInteger(value) || value < 1 || value >= 2 ** 31) {
      throw invalidOption(`${name} is ${String(value)}. Use a whole number from 1 to 2,147,483,647.`);
    }
  }
  return { limits: { bodyBytes, commits, changes }, pageSize, pollInterval, onError };
}
