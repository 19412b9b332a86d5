import { RowdexError } from '../errors.ts';
import type { Store } from '../rows/store.ts';
import { equal } from '../values/equal.ts';
import { valueId } from '../values/identity.ts';
import { copyRow, subjectOf } from './admission.ts';

/** How the engines word a write to something frozen. */
const FROZEN = /^TypeError.*(read.?only|not extensible|non-configurable|(Cannot|Unable to) delete)/;

/** Calls an updater, and refuses one that changes the stored row in place of returning a new one. */
export function runUpdater<Row extends object>(store: Store<Row>, updater: (row: Row) => Row, row: Row): Row {
  // A Date, a Map or a Set cannot be frozen, so a change to one shows only afterwards.
  const original = copyRow(store, row);
  let next: Row | undefined;
  let options: { cause: unknown } | undefined;
  try {
    next = updater(row);
  } catch (cause) {
    if (!FROZEN.test(String(cause))) throw cause;
    options = { cause };
  } finally {
    if (!equal(row, original)) {
      store.rows.set(valueId(store.keyOf(original)), original);
      next = undefined;
    }
  }
  if (next) return next;
  const message = `The updater of ${subjectOf(store, row)} changed it in place, or returned nothing. Return a changed copy.`;
  throw new RowdexError('INVALID_ROW', message, options);
}
