import { RowdexError } from 'rowdex';
import { isRecord } from './options.ts';
import { putsOf, type Replica } from './replica.ts';
import type { CollectionWrites, QueuedWrite } from './storage.ts';

type SeedRows = Readonly<Record<string, Iterable<object>>>;

/** Gives rows by collection name. */
export type Seed = () => SeedRows | Promise<SeedRows>;

/** The seed's rows as `insertMany` would store them: with their schema's defaults, their keys and their positions. */
export async function admitSeed(
  { db, mirrors }: Replica,
  seed: Seed,
): Promise<CollectionWrites<QueuedWrite>[]> {
  const changes: CollectionWrites<QueuedWrite>[] = [];
  try {
    const given = await seed();
    if (!isRecord(given)) throw new Error('it must return rows by collection name');
    db.transaction(() => {
      for (const [name, rows] of Object.entries(given)) {
        const collection = mirrors.get(name)?.collection;
        if (!collection) throw new Error(`no collection ${name} is declared`);
        collection.clear();
        changes.push(putsOf(collection, false, collection.insertMany(rows)));
      }
      // Undoes it all, for another tab's seed may be the one that is stored.
      throw changes;
    });
  } catch (cause) {
    if (cause !== changes) {
      const message = `The seed failed (${cause}). Nothing is stored until it succeeds, and it is retried.`;
      throw new RowdexError('SEED_FAILED', message, { cause });
    }
  }
  return changes;
}
