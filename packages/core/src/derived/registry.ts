import type { ReadonlyCollection } from '../db/collection.ts';
import type { Db } from '../db/db.ts';
import type { Derivation } from './derivation.ts';

// Until it is disposed of, a derived collection is held by its source. So this keeps nothing alive for longer.
const running = new WeakMap<Db, Set<ReadonlyCollection<object>>>();

/** Lists a derived collection under its database until it is disposed of. */
export function register(collection: ReadonlyCollection<object>, derivation: Derivation): void {
  const own = running.get(collection.db) ?? new Set();
  running.set(collection.db, own.add(collection));
  derivation.dependents.add({ dispose: () => void own.delete(collection) });
}

/** The derived collections of a database, oldest first. */
export function derivedOf(db: Db): ReadonlyCollection<object>[] {
  return [...(running.get(db) ?? [])];
}
