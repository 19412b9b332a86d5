import type { Collection } from '../db/collection.ts';
import { RowdexError } from '../errors.ts';
import type { Key } from '../values/key.ts';
import { invalidFile } from './read-text.ts';

/** Runs a bulk write of a file's rows. If a row is refused, the error says where in the file it is. */
export function writeRows<Row extends object, Input>(
  collection: Collection<Row, Key, Input>,
  rows: readonly Input[],
  placeOf: (index: number) => string,
  write: () => void,
  makeRoom?: () => void,
): void {
  collection.db.transaction(() => {
    try {
      write();
    } catch (bulkError) {
      // The bulk write was undone. Going row by row finds the culprit, and the throw undoes that too.
      makeRoom?.();
      rows.forEach((row, i) => naming(placeOf(i), () => collection.put(row)));
      throw bulkError;
    }
  });
}

/** Turns a failure into one that names a place in the file. */
export function naming<T>(place: string, run: () => T): T {
  try {
    return run();
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    const reason = error instanceof RowdexError ? message.slice(error.code.length + 2) : message;
    throw invalidFile(`${place}: ${reason.replace(/\.?$/, '.')}`, error);
  }
}
