import type { Reason } from 'rowdex/sync';
import { sqlState } from '../database.ts';

/** Ends a commit for good. The client sees the message, so it may hold nothing but what the client sent. */
export class Refusal extends Error {
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}

export function refusedByDatabase(): Refusal {
  return new Refusal('REFUSED', 'A trigger or policy of the database refused the commit.');
}

/** SQLSTATE classes of faults that pass: connection, rollback, resources, lock, shutdown, system. */
const PASSING = /^(08|40|53|55|57|58)/;

/**
 * SQLSTATE classes in which the database's own code objects to the rows: a triggered action, a `case` with no branch,
 * too many rows, a row that a trigger has changed, another language's routine, a view's check, and PL/pgSQL's
 * `raise`, `strict` and `assert`.
 */
const OBJECTING = /^(09|20|21|27|38|44|P0)/;

/**
 * Why the commit can never succeed, or `undefined` if the fault is the server's and the commit should wait.
 * PostgreSQL's own messages quote other rows, so only names from the schema are passed on.
 */
export function reasonFor(error: unknown): Reason | undefined {
  if (error instanceof Refusal) return { code: error.code, message: error.message };
  const state = sqlState(error);
  if (!state) return undefined;
  const { constraint, column, routine, position, where } = error as Partial<Record<string, string>>;
  if (state.startsWith('23')) {
    const rule = constraint ? `the constraint "${constraint}"` : 'a constraint';
    const problem = state === '23502' && column ? `leaves "${column}" empty` : `breaks ${rule}`;
    return { code: 'CONSTRAINT_VIOLATION', message: `The commit ${problem}. Change the values.` };
  }
  // Types such as tsquery call a bad value a syntax error. One in SQL itself comes with its place.
  const isBadText = state === '42601' && !position && !where;
  if (state.startsWith('22') || state.startsWith('54') || isBadText) {
    const message = `A value does not fit its column (SQLSTATE ${state}). Check its type, range and length.`;
    return { code: 'INVALID_VALUE', message };
  }
  const isRaised = OBJECTING.test(state) || (routine === 'exec_stmt_raise' && !PASSING.test(state));
  // A missing grant has the same SQLSTATE as a row-level security check, but is the server's fault.
  const isPolicy = state === '42501' && routine === 'ExecWithCheckOptions';
  return isRaised || isPolicy ? reasonFor(refusedByDatabase()) : undefined;
}
