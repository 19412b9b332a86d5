import { type Collection, createDb, RowdexError, valueId } from 'rowdex';
import type { CollectionWrites, StoredRow } from './storage.ts';

/**
 * Turns a stored row into its next version, or into `null` to drop it. Synchronous. The second member of the union
 * lets the parameter be annotated with the row's old type.
 */
export type RowMigration = ((old: Record<string, unknown>) => object | null) | CallableFunction;

/** By version, then by the name that a collection had before that version. */
export type Migrations = Readonly<
  Record<
    number,
    Readonly<Record<string, RowMigration | { readonly renameTo: string; readonly row?: RowMigration }>>
  >
>;

type Migrating = StoredRow & { readonly lostKey?: boolean };

/** Runs the steps after `from` on the collections that they name, and returns those collections' new contents. */
export async function migrate(
  migrations: Migrations,
  from: number,
  read: (collection: string) => Promise<readonly StoredRow[]>,
  declared: (name: string) => Collection<object> | undefined,
): Promise<CollectionWrites[]> {
  const contents = new Map<string, readonly Migrating[]>();
  const rowsOf = async (name: string) => contents.get(name) ?? (await read(name));

  // An object lists its keys in rising order only below 2 ** 32, which a version that spells a date and time exceeds.
  for (const [version, steps] of Object.entries(migrations).sort(([a], [b]) => Number(a) - Number(b))) {
    if (Number(version) <= from) continue;
    // Every collection is emptied before any is filled, so that two can swap names.
    const moved: [string, Migrating[]][] = [];
    for (const [name, step] of Object.entries(steps)) {
      const { renameTo = name, row: change } = typeof step === 'function' ? { row: step } : step;
      const rows = await rowsOf(name);
      // Holds a step to the rule of any other write on what a row may contain.
      const scratch = createDb().collection<object>(name, { key: () => 0 });
      const changed = explained(`Migration ${version} of ${name}`, () =>
        rows.flatMap(stored => (change ? changeRow(stored, change, row => scratch.put(row)) : stored)),
      );
      moved.push([renameTo, changed]);
      contents.set(name, []);
    }
    for (const [name, rows] of moved) contents.set(name, (await rowsOf(name)).concat(rows));
  }

  return [...contents].map(([collection, rows]) =>
    explained(`Migrating ${collection}`, () => {
      const own = declared(collection);
      const seen = new Set<unknown>();
      const writes = rows.map(({ key, row, lostKey }) => {
        if (own) key = own.keyOf(row);
        else if (lostKey)
          throw new Error('a key changed, so declare the collection before calling persist()');
        if (seen.has(valueId(key))) throw new Error(`two rows have the key ${JSON.stringify(key)}`);
        seen.add(valueId(key));
        return { type: 'put' as const, key, row };
      });
      return { collection, clear: true, writes };
    }),
  );
}

function changeRow(stored: Migrating, change: RowMigration, check: (row: object) => void): Migrating[] {
  // Only a declared collection can tell a row's key. For the others, notice when it vanishes from the fields.
  const holdsKey = (row: object): boolean =>
    [stored.key].flat().every(part => Object.values(row).flat().includes(part));
  const heldKey = holdsKey(stored.row);
  const row = (change as (old: object) => object | null | undefined)(stored.row);
  if (row === null) return [];
  if (!row) throw new Error(`row ${JSON.stringify(stored.key)} must become an object, or null to drop it`);
  check(row);
  return [{ key: stored.key, row, lostKey: stored.lostKey || (heldKey && !holdsKey(row)) }];
}

function explained<T>(what: string, run: () => T): T {
  try {
    return run();
  } catch (cause) {
    throw new RowdexError(
      'MIGRATION_FAILED',
      `${what} failed (${cause}). Storage is unchanged; fix the step.`,
      {
        cause,
      },
    );
  }
}
