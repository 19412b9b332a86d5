// PostgreSQL does not say which column a bad value was meant for, and its message may quote other rows.

import type { Reason } from 'rowdex/sync';
import { sqlState, tryInSavepoint, type Transaction } from '../database.ts';
import type { Column } from '../schema/catalogue.ts';
import { writeValue } from '../schema/values.ts';
import type { Change } from './changes.ts';
import { reasonFor, Refusal } from './refusal.ts';

const doesNotFit = (place: string, state: string) =>
  `A value does not fit ${place} (SQLSTATE ${state}). Check its type, range and length.`;

/** The database has found a bad value while it made a change. */
export class Misfit extends Refusal {
  readonly change: Change;
  readonly state: string;

  constructor(change: Change, state: string) {
    super('INVALID_VALUE', doesNotFit(`its column in a write to ${change.access.table.collection}`, state));
    this.change = change;
    this.state = state;
  }
}

/** The error, with its table if it is about a value. */
export function located(error: unknown, change: Change): unknown {
  const reason = reasonFor(error);
  if (reason?.code !== 'INVALID_VALUE') return error;
  if (!(error instanceof Refusal)) return new Misfit(change, sqlState(error));
  return new Refusal(reason.code, `In ${change.access.table.collection}, ${reason.message}`);
}

/** Finds the column by trying the client's own values one by one. It reads no row. */
export async function withColumn(tx: Transaction, misfit: Misfit): Promise<Reason> {
  const { change, code, state } = misfit;
  const { table } = change.access;
  for (const [field, value] of Object.entries({ ...change.key, ...change.fields, ...change.to })) {
    const column = table.columns.get(field) as Column;
    // A cast would cut a long text short, where a record refuses it as an assignment does.
    const sql = `select $1::text::${column.cast} is null
      from json_to_record(json_build_object('value', $1::text)) given (value ${column.type})`;
    const outcome = await tryInSavepoint(
      tx,
      async () => value !== undefined && tx.query(sql, [writeValue(column, value)]),
      error => error instanceof Refusal || sqlState(error) !== '',
    );
    if ('error' in outcome && sqlState(outcome.error) === state)
      return { code, message: doesNotFit(`${table.collection}.${field}`, state) };
  }
  return { code, message: misfit.message };
}
