import { type Collection, createDb, type Db, RowdexError, valueId } from 'rowdex';
import { type Migrating, runOnScratch } from './scratch.ts';
import type { CollectionWrites, StoredRow } from './storage.ts';

/**
 * Turns a stored row into its next version, or into `null` to drop it. Synchronous. The second member of the union
 * lets the parameter be annotated with the row's old type.
 */
export type RowMigration = ((old: Record<string, unknown>) => object | null) | CallableFunction;

/** By the name that a collection had before the step's version. */
export type CollectionSteps = Readonly<
  Record<string, RowMigration | { readonly renameTo: string; readonly row?: RowMigration }>
>;

/** By version. A function gets a scratch database with the stored collections, and what it leaves there is stored. */
export type Migrations = Readonly<Record<number, CollectionSteps | ((stored: Db) => unknown)>>;

/** What a backend offers a migration. */
interface Source {
  read(collection: string): Promise<readonly StoredRow[]>;
  readonly names: Iterable<string> | undefined;
}

/** Runs the steps after `from`, and returns the new contents of the collections that they touch. */
export async function migrate(
  migrations: Migrations,
  from: number,
  source: Source,
  declared: (name: string) => Collection<object> | undefined,
): Promise<CollectionWrites[]> {
  const contents = new Map<string, readonly Migrating[]>();
  const touched = new Set<string>();

  async function rowsOf(name: string): Promise<readonly Migrating[]> {
    if (!contents.has(name)) contents.set(name, await source.read(name));
    return contents.get(name)!;
  }

  function replace(name: string, rows: readonly Migrating[]): void {
    contents.set(name, rows);
    touched.add(name);
  }

  async function runSteps(version: string, steps: CollectionSteps): Promise<void> {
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
      replace(name, []);
    }
    for (const [name, rows] of moved) replace(name, (await rowsOf(name)).concat(rows));
  }

  async function runFunction(version: string, step: (stored: Db) => unknown): Promise<void> {
    for (const name of source.names ?? []) await rowsOf(name);
    const used = new Map<string, Collection<object>>();
    const attempt = (async () =>
      explained(`Migration ${version}`, () => runOnScratch(step, contents, declared, used)))();
    attempt.catch(() => {});
    // Without the backend's list of names, only running the step tells what it needs. It then starts over.
    for (const name of used.keys()) {
      if (!contents.has(name) && (await rowsOf(name)).length > 0) return runFunction(version, step);
    }
    for (const [name, rows] of await attempt) replace(name, rows);
  }

  // An object lists its keys in rising order only below 2 ** 32, which a version that spells a date and time exceeds.
  const due = Object.entries(migrations)
    .filter(([version]) => Number(version) > from)
    .sort(([a], [b]) => Number(a) - Number(b));
  for (const [version, step] of due) {
    if (typeof step === 'function') await runFunction(version, step);
    else await runSteps(version, step);
  }

  return [...touched].map(collection =>
    explained(`Migrating ${collection}`, () => {
      const own = declared(collection);
      const seen = new Set<unknown>();
      const writes = contents.get(collection)!.map(({ key, row, lostKey }) => {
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
