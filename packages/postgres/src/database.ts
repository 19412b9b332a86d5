import { RowdexError } from 'rowdex';

interface Queryable {
  query(text: string, values?: unknown[]): Promise<{ rows: unknown[] }>;
}

/** The part of a `pg` Pool that the handler uses. */
export interface PoolLike extends Queryable {
  connect(): Promise<
    Queryable & {
      release(destroy?: boolean): void;
      on(event: 'error', listener: () => void): unknown;
      off(event: 'error', listener: () => void): unknown;
    }
  >;
}

/** The part of a PGlite that the handler uses. */
export interface PgliteLike extends Queryable {
  transaction<T>(run: (tx: Queryable & { exec(text: string): Promise<unknown> }) => Promise<T>): Promise<T>;
}

/** Runs one statement. The handler's own select and bind only text, so no driver setting can change a value. */
export type Query = <Row>(text: string, values?: unknown[]) => Promise<Row[]>;

export interface Transaction {
  query: Query;
  /** Runs several statements, without parameters, in one round trip. */
  exec(text: string): Promise<unknown>;
}

export interface Database {
  query: Query;
  /** Whether a transaction may serve several users, because it is the same whoever asks for it. */
  isAnonymous: boolean;
  /** A read sees one snapshot throughout. */
  transaction<T>(mode: keyof typeof SETUP, run: (tx: Transaction) => Promise<T>): Promise<T>;
}

// Values travel as text, so their format must not depend on the session.
const FORMATS = `set local timezone = 'UTC'; set local bytea_output = 'hex'; set local extra_float_digits = 3`;
const READ = `set transaction isolation level repeatable read, read only; set local jit = off; ${FORMATS}`;
const WRITE = `set transaction isolation level read committed; set constraints all deferred; ${FORMATS}`;
// Shorter than PostgreSQL's search for a deadlock, so that work for many gives way, and none waits for another's lock.
const IMPATIENT = `set local lock_timeout = '100ms'`;
const SETUP = {
  read: READ,
  // A client retries a commit that waits on a lock; without a timeout each retry would hold a connection.
  write: `${WRITE}; set local lock_timeout = '10s'`,
  'shared read': `${READ}; ${IMPATIENT}`,
  'shared write': `${WRITE}; set local jit = off; ${IMPATIENT}`,
};

function queryOn(target: Queryable): Query {
  return async <Row>(text: string, values?: unknown[]) => (await target.query(text, values)).rows as Row[];
}

function onPglite(pglite: PgliteLike): Database['transaction'] {
  return (mode, run) =>
    pglite.transaction(async tx => {
      await tx.exec(SETUP[mode]);
      return run({ query: queryOn(tx), exec: text => tx.exec(text) });
    });
}

function onPool(pool: PoolLike): Database['transaction'] {
  return async (mode, run) => {
    const client = await pool.connect();
    if (typeof client?.release !== 'function') throw notADatabase();
    let broken = false;
    // A checked-out client that loses its connection emits `error`, which ends the process if nobody listens.
    const markBroken = () => void (broken = true);
    client.on('error', markBroken);
    try {
      await client.query(`begin; ${SETUP[mode]}`);
      const result = await run({ query: queryOn(client), exec: text => client.query(text) });
      await client.query('commit');
      return result;
    } catch (error) {
      await client.query('rollback').catch(markBroken);
      throw error;
    } finally {
      client.release(broken);
      client.off('error', markBroken);
    }
  };
}

function notADatabase(): RowdexError {
  return new RowdexError('INVALID_OPTION', '`database` must be a pg Pool (not a Client) or a PGlite.');
}

export function connect(source: PoolLike | PgliteLike): Database {
  if (typeof source?.query !== 'function') throw notADatabase();
  // An app's own wrapper may pick or prepare the connection by the request that is being served.
  const common = { query: queryOn(source), isAnonymous: 'totalCount' in source || 'waitReady' in source };
  if ('transaction' in source) return { ...common, transaction: onPglite(source) };
  if ('connect' in source) return { ...common, transaction: onPool(source) };
  throw notADatabase();
}

/** The five-character SQLSTATE of a database error, or `''` for any other error. */
export function sqlState(error: unknown): string {
  return error instanceof Error && 'severity' in error && 'code' in error ? String(error.code) : '';
}

/** Runs `attempt`, and undoes it if it fails with an error that `tolerated` accepts. */
export async function tryInSavepoint<T>(
  tx: Transaction,
  attempt: () => Promise<T>,
  tolerated: (error: unknown) => boolean,
): Promise<{ value: T } | { error: unknown }> {
  await tx.exec('savepoint attempt');
  try {
    const value = await attempt();
    await tx.exec('release attempt');
    return { value };
  } catch (error) {
    if (!tolerated(error)) throw error;
    await tx.exec('rollback to attempt; release attempt');
    return { error };
  }
}

/** The parameters of one statement. */
export interface Parameters {
  values: (string | null)[];
  /** Binds `text` and returns the SQL that reads it as `type`. */
  add(text: string | null, type: string): string;
  /** Binds the texts as one array of `type`. */
  addList(texts: readonly string[], type: string): string;
}

/** `refer` gives the SQL for the text at a place, counted from 1. */
export function createParameters(refer = (place: number) => `$${place}::text`): Parameters {
  const values: (string | null)[] = [];
  const add: Parameters['add'] = (text, type) => `${refer(values.push(text))}::${type}`;
  const quote = (text: string) => `"${text.replace(/["\\]/g, '\\$&')}"`;
  return { values, add, addList: (texts, type) => add(`{${texts.map(quote).join()}}`, `${type}[]`) };
}
