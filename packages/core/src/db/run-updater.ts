import { RowdexError } from '../errors.ts';
import { isInstance } from '../realms.ts';
import { equal } from '../values/equal.ts';
import { isCollection, isPlainObject } from '../values/kinds.ts';

/** How the engines word a write to something frozen. */
const FROZEN = /read.?only|not extensible|non-(configurable|writable)|(Cannot|Unable to) delete/;

/** Calls an updater, and refuses one that changes the stored row in place of returning a new one. */
export function runUpdater<Row extends object>(
  updater: (row: Row) => Row,
  row: Row,
  subject: () => string,
): Row {
  const refuse = (fault: string, options?: { cause: unknown }): RowdexError =>
    new RowdexError(
      'INVALID_ROW',
      `The updater of ${subject()} ${fault}. Return a changed copy, as in row => ({ ...row, done: true }).`,
      options,
    );
  const restorers = restorersOf(row, []);
  let next: Row;
  let wasMutated: boolean;
  try {
    next = updater(row);
  } catch (cause) {
    const isFrozen = isInstance(cause, Error) && cause.name === 'TypeError' && FROZEN.test(cause.message);
    throw isFrozen ? refuse('changed the row in place', { cause }) : cause;
  } finally {
    wasMutated = restorers.filter(restore => restore()).length > 0;
  }
  if (wasMutated) throw refuse('changed a Date, Map or Set in place');
  if (next === undefined) throw refuse('returned nothing');
  return next;
}

/** For each part that cannot be frozen, a function that undoes any change to it and says whether there was one. */
function restorersOf(value: unknown, found: (() => boolean)[]): (() => boolean)[] {
  if (typeof value !== 'object' || !value) return found;
  if (Array.isArray(value) || isPlainObject(value)) {
    for (const part of Object.values(value)) restorersOf(part, found);
  } else if (isInstance(value, Date)) {
    const time = +value;
    found.push(() => !Object.is(+value, time) && (value.setTime(time), true));
  } else if (isCollection(value)) {
    const entries = [...value.entries()];
    restorersOf([...value.values()], found).push(() => {
      if (equal([...value.entries()], entries)) return false;
      value.clear();
      for (const [key, item] of entries) void ('set' in value ? value.set(key, item) : value.add(item));
      return true;
    });
  }
  return found;
}
