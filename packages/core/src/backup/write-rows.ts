import type { Collection } from '../db/collection.ts';
import { describe, RowdexError } from '../errors.ts';
import { isInstance } from '../realms.ts';
import { equal } from '../values/equal.ts';
import { valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';
import { invalidFile } from './read-text.ts';

/** Where in the file the row with this index is. */
export type PlaceOf = (index: number) => string;

/** Writes a file's rows at once, inside a transaction. If one is refused, the error says where it is. */
export function writeRows<Row, Result>(
  rows: Row[],
  placeOf: PlaceOf,
  write: (rows: Row[]) => Result,
  makeRoom?: () => void,
): Result {
  try {
    return write(rows);
  } catch (bulkError) {
    // Going row by row finds the culprit, and the throw undoes that too.
    makeRoom?.();
    rows.forEach((row, i) => naming(placeOf(i), () => write([row])));
    throw bulkError;
  }
}

/** The key that a file's row brings with it, if any. */
export function keyIn(collection: Pick<Collection<object>, 'keyOf'>, row: unknown): Key | undefined {
  try {
    return collection.keyOf(row as object);
  } catch {
    return undefined;
  }
}

/** The number of rows, where exact repeats count once. Refuses two that differ under one key, as one would be lost. */
export function countDistinct(
  keys: readonly (Key | undefined)[],
  rows: readonly unknown[],
  placeOf: PlaceOf,
): number {
  const firsts = new Map<unknown, number>();
  keys.forEach((key, i) => {
    const id = key === undefined ? Symbol() : valueId(key);
    const first = firsts.get(id);
    if (first === undefined) firsts.set(id, i);
    else if (!equal(rows[first], rows[i])) {
      throw invalidFile(
        `${placeOf(i)} has the key ${describe(key)}, as does ${placeOf(first).replace(/^./, letter => letter.toLowerCase())}, and they differ. Remove one, or give each its own key.`,
      );
    }
  });
  return firsts.size;
}

/** Turns a failure into one that names a place in the file. */
export function naming<T>(place: string, run: () => T, remedy?: string): T {
  try {
    return run();
  } catch (error) {
    const message = isInstance(error, Error) ? error.message : String(error);
    const reason = error instanceof RowdexError ? message.slice(error.code.length + 2) : message;
    throw invalidFile(`${place}: ${reason.replace(/\.?$/, '.')}${remedy ? ` ${remedy}` : ''}`, error);
  }
}
