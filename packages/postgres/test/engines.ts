import { PGlite } from '@electric-sql/pglite';
import pg from 'pg';
import { findPostgres, startPostgres } from '../../../scripts/postgres.js';

export type EngineName = 'PGlite' | 'PostgreSQL';

/** A running database. */
export interface Engine {
  database: PGlite | pg.Pool;
  /** Runs any number of statements. */
  exec(sql: string): Promise<void>;
  rows<Row = Record<string, unknown>>(sql: string, values?: unknown[]): Promise<Row[]>;
  stop(): Promise<void>;
}

/** The engines that this machine has. The test command reports a missing PostgreSQL. */
export const ENGINES: EngineName[] =
  findPostgres() || process.env.CI === 'true' ? ['PGlite', 'PostgreSQL'] : ['PGlite'];

export async function startEngine(name: EngineName, options?: { durable: boolean }): Promise<Engine> {
  if (name === 'PGlite') {
    const database = await PGlite.create();
    return {
      database,
      exec: async sql => void (await database.exec(sql)),
      rows: async (sql, values) => (await database.query<never>(sql, values)).rows,
      stop: () => database.close(),
    };
  }
  const server = await startPostgres(options);
  const database = new pg.Pool({ connectionString: server.url });
  // Some tests end connections on purpose.
  database.on('error', () => {});
  return {
    database,
    exec: async sql => void (await database.query(sql)),
    rows: async (sql, values) => (await database.query<never>(sql, values)).rows,
    stop: () => database.end().then(server.stop),
  };
}

export const EMPTY_DATABASE = 'drop schema if exists public, rowdex, app cascade; create schema public;';
