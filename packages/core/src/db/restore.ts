import type { Key } from '../values/key.ts';
import { copyRow } from './admission.ts';
import type { Collection } from './collection.ts';
import type { RowCollection } from './row-collection.ts';

/** Puts back rows exactly as they were. `replaced` makes it a `replaceAll` that deletes those keys. */
export function restore(
  collection: Collection<object>,
  rows: readonly object[],
  replaced?: readonly Key[],
): void {
  const own = collection as RowCollection<object>;
  own.journal.run(() => {
    if (replaced) own.write(replaced, [], 'put', 'replace');
    own.putAll(rows.map(row => copyRow(own.store, row)));
  });
}
