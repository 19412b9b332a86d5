import { describe, RowdexError } from '../errors.ts';
import type { Store } from '../rows/store.ts';
import { equal } from '../values/equal.ts';
import { frozenCopy, Unstorable } from '../values/freeze.ts';
import { valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';
import { isPlainObject } from '../values/kinds.ts';
import { newId } from '../values/new-id.ts';
import { judgeEdit } from './judge-edit.ts';
import { judgeOf, outputOf, type Schema } from './schema.ts';

/** A collection's options, checked and with their defaults. */
export interface Settings {
  readonly key: unknown;
  readonly autoKey: boolean | (() => unknown);
  readonly schema: Schema | undefined;
}

/**
 * Turns what a caller passes into the frozen row to store: keyed, checked, and filled in by the indexes. The input is a
 * whole row, which is new to the schema; or with `before`, an edit. `key` serves where `autoKey` would make one.
 */
export type Admit<Row> = (input: unknown, key?: Key, before?: Row) => Row;

/** The field that `autoKey` fills. */
export function autoField({ key, autoKey }: Settings): string | undefined {
  return autoKey ? (key as string) : undefined;
}

export function createAdmission<Row extends object>(store: Store<Row>, settings: Settings): Admit<Row> {
  const { schema, autoKey } = settings;
  const field = autoField(settings);
  const judge = schema && judgeOf(schema, field);
  const makeKey = autoKey === true ? newId : (autoKey as () => unknown);
  return (input, key, before) => {
    // Without autoKey, a schema may make a row of anything.
    let given = field || before ? checkShape(store, input) : input;
    if (field && ((given as Row)[field as keyof Row] ?? null) === null)
      given = { ...(given as Row), [field]: key ?? makeKey() };
    if (judge && !(before && equal(before, given))) {
      const verdict = before ? judgeEdit(schema, judge, before, given as Row) : judge(given);
      given = outputOf(verdict, () => subjectOf(store, given));
    }
    const row = copyRow(store, given);
    let prepared = row;
    for (const { index } of store.members)
      if (index.prepare)
        prepared = index.prepare(prepared, before ?? store.rows.get(valueId(store.keyOf(row))));
    return prepared === row ? row : copyRow(store, prepared);
  };
}

export function checkShape<Row extends object>({ name }: Store<Row>, value: unknown): Row {
  if (isPlainObject(value)) return value as Row;
  throw new RowdexError('INVALID_ROW', `${name} was given ${describe(value)} as a row. Use a plain object.`);
}

export function copyRow<Row extends object>(store: Store<Row>, row: unknown): Row {
  try {
    return frozenCopy(checkShape(store, row));
  } catch (error) {
    if (!(error instanceof Unstorable)) throw error;
    const message = `In ${subjectOf(store, row)}, ${error.path.join('.')} is ${error.what}, which cannot be stored. Use plain data.`;
    throw new RowdexError('INVALID_ROW', message);
  }
}

/** The row, as a message names it. */
export function subjectOf<Row extends object>(store: Store<Row>, row: unknown): string {
  try {
    return `row ${describe(store.keyOf(row as Row))} of ${store.name}`;
  } catch {
    return `a row of ${store.name}`;
  }
}
