import { RowdexError } from 'rowdex';
import type { Database } from '../database.ts';
import { literal } from '../schema/bookkeeping.ts';
import { anchorsOf, subqueriesOf, type Access } from '../scope/rule.ts';
import { indexedValue } from '../scope/sql.ts';
import { digest } from './cursor.ts';

/** The wait before an index that could not be built is tried again. */
const RETRY_AFTER = 600_000;

export interface LogIndexes {
  /** Builds, in the background, the indexes that these scopes lack. */
  want(accesses: readonly Access[]): void;
  /** Resolves when none is being built. */
  idle(): Promise<void>;
}

/** What follows `create index … on rowdex.changes`, for each index that finds the entries in these scopes. */
function definitionsFor(accesses: readonly Access[]): string[] {
  return accesses
    .flatMap(access => [access, ...subqueriesOf(access.rule)])
    .flatMap(({ table, rule }) =>
      anchorsOf(rule).map(test => {
        const isByValue =
          test && test.column.typeName !== 'citext' && ('select' in test || test.values[0] !== null);
        const columns = isByValue ? `${indexedValue(literal(test.column.name))}, xid` : 'xid';
        return `(${columns}) where relation = ${literal(table.relation)}`;
      }),
    );
}

/**
 * Indexes the log by the columns that scopes use, so that a pull passes over other users' entries. Only a request
 * shows which those are, so the indexes are built while the app runs, in the way that blocks no write.
 */
export function createLogIndexes(database: Database, onError: (error: unknown) => void): LogIndexes {
  const nextTry = new Map<string, number>();
  let building = Promise.resolve();

  async function build(definition: string): Promise<void> {
    const name = `"changes ${await digest(definition)}"`;
    const [found] = await database.query<{ valid: string | null; busy: string }>(
      `select (select indisvalid::text from pg_index where indexrelid = to_regclass($1::text)) as valid,
         exists (select from pg_locks where relation = 'rowdex.changes'::regclass and mode = 'ShareUpdateExclusiveLock')::text as busy`,
      [`rowdex.${name}`],
    );
    if (found?.valid !== 'true') {
      // Another handler's build, which would deadlock with this one, or a vacuum.
      if (found?.busy === 'true') return void nextTry.set(definition, Date.now() + 1000);
      // A build that was cut short has left it.
      if (found?.valid) await database.query(`drop index concurrently if exists rowdex.${name}`);
      await database.query(`create index concurrently if not exists ${name} on rowdex.changes ${definition}`);
    }
    nextTry.set(definition, Infinity);
  }

  return {
    want(accesses) {
      for (const definition of definitionsFor(accesses)) {
        if ((nextTry.get(definition) ?? 0) > Date.now()) continue;
        nextTry.set(definition, Date.now() + RETRY_AFTER);
        building = building
          .then(() => build(definition))
          .catch((cause: unknown) => {
            const message = `Pulls are slow for want of an index (${String(cause)}). Let the handler's role own rowdex.changes, or pass install: false and index it yourself.`;
            onError(new RowdexError('DATABASE_FAILED', message, { cause }));
          });
      }
    },
    idle: () => building,
  };
}
