import { checkOptions, RowdexError } from 'rowdex';
import type { Database } from './database.ts';
import { invalidOption } from './options.ts';

/** Ages in milliseconds. */
export interface PruneOptions {
  /** Log entries at least this old are deleted. */
  olderThan: number;
  /**
   * Receipts at least this old are deleted too; by default none is. A commit whose answer was lost
   * and that is sent again after this long would be applied twice.
   */
  receiptsOlderThan?: number;
}

function toInterval(name: string, age: number): string {
  if (Number.isFinite(age) && age >= 0) return `${age / 1000} seconds`;
  throw invalidOption(`${name} is ${String(age)}. Give an age in milliseconds, 0 or more.`);
}

export async function prune(database: Database, options: PruneOptions): Promise<number> {
  const logAge = toInterval('olderThan', options?.olderThan);
  checkOptions('prune', options, ['olderThan', 'receiptsOlderThan']);
  const { receiptsOlderThan } = options;
  const receiptAge =
    receiptsOlderThan === undefined ? null : toInterval('receiptsOlderThan', receiptsOlderThan);
  try {
    if (receiptAge)
      await database.query('delete from rowdex.receipts where at <= now() - $1::text::interval', [
        receiptAge,
      ]);
    const [row] = await database.query<{ removed: string }>(
      'select rowdex.prune($1::text::interval)::text as removed',
      [logAge],
    );
    return Number(row?.removed);
  } catch (cause) {
    throw new RowdexError('DATABASE_FAILED', `The log was not pruned: ${String(cause)}. Try again.`, {
      cause,
    });
  }
}
