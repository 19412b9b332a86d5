import { Watcher } from '../reactive/observer.ts';
import type { Reader } from '../reactive/tracking.ts';
import type { Store } from '../rows/store.ts';
import { valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';
import { isPlainObject } from '../values/kinds.ts';
import type { ReadonlyCollection } from './collection.ts';
import type { CollectionReads } from './collection-reads.ts';

/** A watched query has its last result as `value`, and a derived collection lists the rows behind its shown ones. */
type Showing = Reader & { value?: unknown; shown?(store: Store<object>, limit: number): unknown[] };

/**
 * For extensions: up to `limit` keys of the rows that watchers show now, also through derived collections.
 * Short results come first, and of a long one its start.
 */
export function watchedKeys<K extends Key>(collection: ReadonlyCollection<object, K>, limit: number): K[] {
  return shownKeys((collection as unknown as CollectionReads<object>).store, limit) as K[];
}

export function shownKeys(store: Store<object>, limit: number): Key[] {
  const { events, rowReaders, rows } = store;
  const lists = [...events.readersOf('indexes'), ...events.readersOf('indexLost')]
    .map((reader: Showing) => reader.shown?.(store, limit) ?? reader.value)
    .filter(Array.isArray);
  const single: unknown[] = [];
  for (const id of rowReaders.rings.keys()) {
    if (single.length < limit && rowReaders.readersOf(id).some(reader => reader instanceof Watcher))
      single.push(rows.get(id));
  }
  const keys = new Map<unknown, Key>();
  for (const list of [...lists, single].sort((a, b) => a.length - b.length)) {
    for (const item of list.slice(0, limit)) {
      try {
        const key = isPlainObject(item) ? store.keyOf(item) : (item as Key);
        if (rows.has(valueId(key))) keys.set(valueId(key), key);
      } catch {
        // A list holds rows, keys, or other values, such as an index's.
      }
    }
  }
  return [...keys.values()].slice(0, limit);
}
