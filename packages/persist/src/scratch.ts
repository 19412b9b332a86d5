import { type Collection, createDb, type Db, type Key, valueId } from 'rowdex';
import { isReserved, putsOf } from './replica.ts';
import type { StoredRow } from './storage.ts';

/** With `lostKey`, an earlier step has taken the key out of the row's fields. */
export type Migrating = StoredRow & { readonly lostKey?: boolean };

/**
 * Runs a step on a database that holds these rows, and returns what it leaves in the collections that it used. Each is
 * declared at its first use, so that the step can give it options, and is then added to `used`.
 */
export function runOnScratch(
  step: (stored: Db) => unknown,
  stored: ReadonlyMap<string, readonly Migrating[]>,
  declared: (name: string) => Collection<object> | undefined,
  used: Map<string, Collection<object>>,
): [name: string, rows: StoredRow[]][] {
  const db = createDb();
  const declare = db.collection as (name: string, options?: object) => Collection<object>;
  // A collection, so that a rollback which takes the rows out again takes this mark too.
  const filled = declare('$filled');
  const storedKeys = new Map<object, Key>();

  function use(name: string, options?: object): Collection<object> {
    const rows = stored.get(name) ?? [];
    // A stored row has the key that it was stored under, whatever option gave it that.
    const keyOf = (row: { id?: Key }) => storedKeys.get(row) ?? declared(name)?.keyOf(row) ?? row.id;
    const collection = used.get(name) ?? declare(name, options ?? { key: keyOf });
    used.set(name, collection);
    if (!filled.has(name)) {
      for (const { key, row, lostKey } of rows) if (!lostKey) storedKeys.set(row, key);
      collection.accept({ put: rows.map(entry => entry.row), owned: true });
      if (collection.size !== rows.length) throw new Error(`two rows of ${name} have one key`);
      filled.put({ id: name });
    }
    return collection;
  }

  db.collection = use as Db['collection'];
  db.collections = () =>
    [...new Set([...stored.keys(), ...used.keys()])].filter(name => !isReserved(name)).map(name => use(name));
  db.transaction(() => step(db));

  return [...used.keys()].map(name => {
    // The rows that stay keep their order, which says how recent they are.
    const rows = new Map<unknown, StoredRow | []>(stored.get(name)?.map(({ key }) => [valueId(key), []]));
    for (const put of putsOf(use(name), false).writes) rows.set(valueId(put.key), put);
    return [name, [...rows.values()].flat()];
  });
}
