import { type Collection, createDb, type Db, equal, valueId } from 'rowdex';
import { isReserved } from './replica.ts';
import type { StoredRow } from './storage.ts';

/**
 * Runs a step on a database that holds these rows, and returns what it leaves in the collections that it used. Each is
 * declared at its first use, so that the step can give it options, and is then added to `used`.
 */
export function runOnScratch(
  step: (stored: Db) => unknown,
  stored: ReadonlyMap<string, readonly StoredRow[]>,
  declared: (name: string) => Collection<object> | undefined,
  used: Map<string, Collection<object>>,
): Map<string, StoredRow[]> {
  const db = createDb();
  const declare = db.collection as (name: string, options?: object) => Collection<object>;
  // A collection, so that a rollback which takes the rows out again takes this mark too.
  const filled = declare('$filled');

  function use(name: string, options?: { key?: unknown }): Collection<object> {
    const rows = stored.get(name) ?? [];
    const collection =
      used.get(name) ??
      declare(name, { ...options, key: options?.key ?? findKey(name, rows, declared(name)) });
    used.set(name, collection);
    if (!filled.has(name)) {
      collection.accept({ put: rows.map(({ row }) => row) });
      if (collection.size !== rows.length) throw new Error(`two rows of ${name} have one key`);
      filled.put({ id: name });
    }
    return collection;
  }

  db.collection = use as Db['collection'];
  db.collections = () =>
    [...new Set([...stored.keys(), ...used.keys()])].filter(name => !isReserved(name)).map(name => use(name));
  db.transaction(() => step(db));

  const left = new Map<string, StoredRow[]>();
  for (const [name, collection] of used) {
    // The rows that stay keep their order, which says how recent they are.
    const rows = new Map<unknown, StoredRow | []>(stored.get(name)?.map(({ key }) => [valueId(key), []]));
    for (const row of use(name)) {
      const key = collection.keyOf(row);
      rows.set(valueId(key), { key, row });
    }
    left.set(name, [...rows.values()].flat());
  }
  return left;
}

/** The `key` option that the rows were stored with. If none fits, as after a step that re-keyed them, the declared one. */
function findKey(name: string, rows: readonly StoredRow[], declared?: Collection<object>): unknown {
  const fits = (keyOf: (row: object) => unknown, part?: number): boolean => {
    try {
      return rows.every(({ key, row }) => equal(keyOf(row), part === undefined ? key : [key].flat()[part]));
    } catch {
      return false;
    }
  };
  const fieldOf = (part?: number): string | undefined =>
    ['id', ...Object.keys(rows[0]?.row ?? {})].find(field => fits(row => row[field as keyof object], part));
  const keyOf = (row: object) => declared!.keyOf(row);
  if (!declared || !fits(keyOf)) {
    const key = fieldOf() ?? [rows[0]!.key].flat().map((_, part) => fieldOf(part));
    if (![key].flat().includes(undefined)) return key;
    if (!declared) throw new Error(`pass the key of ${name} to collection()`);
  }
  // Fields serve `autoKey` and `rekey`, which a function does not.
  const fields = declared.keyFields;
  return fields?.length === 1 && !Array.isArray(rows[0]?.key) ? fields[0] : (fields ?? keyOf);
}
