import type { Store } from '../rows/store.ts';
import { valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';
import { isPlainObject } from '../values/kinds.ts';
import type { ReadonlyCollection } from './collection.ts';
import type { CollectionReads } from './collection-reads.ts';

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
    .map(reader => reader.shown(store, limit))
    .filter(Array.isArray);
  const single: unknown[] = [];
  for (const id of rowReaders.rings.keys()) {
    if (single.length >= limit) break;
    if (rowReaders.readersOf(id).some(reader => reader.shown(store, limit) === true))
      single.push(rows.get(id));
  }
  const keys = new Map<unknown, Key>();
  for (const list of [...lists, single].sort((a, b) => a.length - b.length)) {
    for (const item of list.slice(0, limit)) {
      // A list holds rows, keys, or other values, such as an index's.
      const row = isPlainObject(item) ? item : rows.get(valueId(item));
      const key = row && keyOrNone(store, row);
      if (key !== undefined && keys.size < limit && rows.get(valueId(key)) === row)
        keys.set(valueId(key), key);
    }
  }
  return [...keys.values()];
}

function keyOrNone(store: Store<object>, row: object): Key | undefined {
  try {
    return store.keyOf(row);
  } catch {
    return undefined;
  }
}
