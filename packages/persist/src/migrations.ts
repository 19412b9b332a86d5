import { type Collection, createDb, type Db, RowdexError, valueId } from 'rowdex';
import { writeOf } from './merge.ts';
import { type Migrating, runOnScratch } from './scratch.ts';
import type { CollectionWrites, StoredRow } from './storage.ts';
import { inBackground } from './turns.ts';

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

/** Runs the steps after `from`, and returns the new contents of the collections that they touch. */
export async function migrate(
  migrations: Migrations,
  from: number,
  read: (collection: string) => Promise<readonly StoredRow[]>,
  names: string[],
  declared: (name: string) => Collection<object> | undefined,
  report: (error: RowdexError) => void,
): Promise<CollectionWrites[]> {
  // An object lists its keys in rising order only below 2 ** 32, which a version that spells a date and time exceeds.
  const all = Object.entries(migrations).sort(([a], [b]) => Number(a) - Number(b));
  const contents = new Map<string, readonly Migrating[]>();
  const rowsOf = async (name: string) => contents.get(name) ?? (await read(name));

  async function runSteps(version: string, steps: CollectionSteps): Promise<[string, Migrating[]][]> {
    const moved: [string, Migrating[]][] = [];
    for (const [name, step] of Object.entries(steps)) {
      const { renameTo = name, row: change } = typeof step === 'function' ? { row: step } : step;
      const rows = await rowsOf(name);
      // An older step may well name a collection that is gone.
      if (version === all.at(-1)![0] && rows.length === 0 && !declared(name) && !declared(renameTo)) {
        const message = `Migration ${version} names ${name}, which is neither stored nor declared. Check the name.`;
        report(new RowdexError('UNKNOWN_COLLECTION', message));
      }
      // Holds a step to the rule of any other write on what a row may contain.
      const scratch = createDb().collection<object>(name, { key: () => 0 });
      const changed = await explained(`Migration ${version} of ${name}`, () =>
        rows.flatMap(stored => (change ? changeRow(stored, change, scratch) : stored)),
      );
      moved.push([renameTo, changed]);
      contents.set(name, []);
    }
    return moved;
  }

  async function runFunction(
    version: string,
    step: (stored: Db) => unknown,
  ): Promise<[string, Migrating[]][]> {
    const stored = new Map<string, readonly Migrating[]>();
    const used = new Map<string, Collection<object>>();
    for (const name of [...names, ...contents.keys()]) stored.set(name, await rowsOf(name));
    const left = explained(`Migration ${version}`, () => runOnScratch(step, stored, declared, used));
    void inBackground(left);
    // Without the backend's list of names, only running the step tells what it needs. It then starts over.
    for (const name of used.keys()) {
      if (!stored.has(name) && (await rowsOf(name)).length > 0) {
        names.push(name);
        return runFunction(version, step);
      }
    }
    for (const name of used.keys()) contents.set(name, []);
    return left;
  }

  for (const [version, step] of all) {
    if (Number(version) <= from) continue;
    // A step empties the collections that it takes rows from before any is filled, so that two can swap names.
    const moved = await (typeof step === 'function' ? runFunction(version, step) : runSteps(version, step));
    for (const [name, rows] of moved) contents.set(name, (await rowsOf(name)).concat(rows));
  }

  return Promise.all(
    [...contents].map(([collection, rows]) =>
      explained(`Migrating ${collection}`, () => {
        const own = declared(collection);
        const seen = new Set<unknown>();
        const writes = rows.map(({ key, row, lostKey }) => {
          if (own) key = own.keyOf(row);
          else if (lostKey)
            throw new Error('a key changed, so declare the collection before calling persist()');
          if (seen.has(valueId(key))) throw new Error(`two rows have the key ${JSON.stringify(key)}`);
          seen.add(valueId(key));
          return writeOf(key, row);
        });
        return { collection, clear: true, writes };
      }),
    ),
  );
}

function changeRow(stored: Migrating, change: RowMigration, scratch: Collection<object>): Migrating[] {
  // Only a declared collection can tell a row's key. For the others, notice when it vanishes from the fields.
  const holdsKey = (row: object): boolean =>
    [stored.key].flat().every(part => Object.values(row).flat().includes(part));
  const heldKey = holdsKey(stored.row);
  const row = (change as (old: object) => object | null | undefined)(stored.row);
  if (row === null) return [];
  if (!row) throw new Error(`row ${JSON.stringify(stored.key)} must become an object, or null to drop it`);
  scratch.put(row);
  return [{ key: stored.key, row, lostKey: stored.lostKey || (heldKey && !holdsKey(row)) }];
}

async function explained<T>(what: string, run: () => T): Promise<T> {
  try {
    return run();
  } catch (cause) {
    const message = `${what} failed (${cause}). Storage is unchanged; fix the step.`;
    throw new RowdexError('MIGRATION_FAILED', message, { cause });
  }
}
