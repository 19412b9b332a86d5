import type { ReadonlyCollection } from '../db/collection.ts';
import { CollectionReads } from '../db/collection-reads.ts';
import type { Db } from '../db/db.ts';
import { checkFunction, RowdexError } from '../errors.ts';
import type { ReadonlyQuery } from '../query/query.ts';
import type { Change } from '../rows/changes.ts';
import type { Key } from '../values/key.ts';
import type { Derivation } from './derivation.ts';
import { register } from './registry.ts';

/** What `derive` and `summarize` read: a collection, a derived collection or a query. */
export type DeriveSource<Row extends object, K extends Key = Key> =
  | ReadonlyCollection<Row, K>
  | ReadonlyQuery<Row, K>;

/** Rows that are computed from others and kept current. They are never saved, synced, backed up or undone. */
export interface DerivedCollection<Row extends object, K extends Key = Key> extends ReadonlyCollection<
  Row,
  K
> {
  /** Stops following the sources, so that it can be collected. A later read is `CLOSED`, also of what was derived from it. */
  dispose(): void;
}

const WRITES = [
  ...['insert', 'insertMany', 'put', 'putMany', 'update', 'updateMany', 'getOrInsert', 'rekey'],
  ...['delete', 'deleteMany', 'clear', 'replaceAll', 'accept'],
];

class Derived<Row extends object> extends CollectionReads<Row> {
  declare readonly store: Derivation<Row>;

  subscribe(listener: (changes: readonly Change<Row>[]) => void): () => void {
    checkFunction(listener, 'subscribe');
    const { listeners } = this.store;
    const own: typeof listener = changes => listener(changes);
    listeners.add(own);
    return () => void listeners.delete(own);
  }

  dispose(): void {
    this.store.dispose();
  }
}

export function collectionOf<Row extends object, K extends Key>(
  db: Db,
  derivation: Derivation,
): DerivedCollection<Row, K> {
  const collection = new Derived(db, derivation);
  const refuse = (): never => {
    const message = `${derivation.name} is computed, so it cannot be written. Write to the collection that it comes from.`;
    throw new RowdexError('READ_ONLY', message);
  };
  for (const name of WRITES) Object.defineProperty(collection, name, { value: refuse });
  return collection as unknown as DerivedCollection<Row, K>;
}

/** The collection that the app receives, which `inspect` can find too. */
export function listedCollectionOf<Row extends object, K extends Key>(
  db: Db,
  derivation: Derivation,
): DerivedCollection<Row, K> {
  const collection = collectionOf<Row, K>(db, derivation);
  register(collection, derivation);
  return collection;
}
