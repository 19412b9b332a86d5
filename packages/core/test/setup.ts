import { createDb, watch } from 'rowdex';

export function collectionOf(rows = [], options = undefined) {
  const collection = createDb().collection('things', options);
  collection.putMany(rows);
  return collection;
}

/** Every value that a watcher of `read` receives, the first included. */
export function record(read) {
  const values = [];
  watch(read, value => values.push(value));
  return values;
}

export const range = (length, make) => Array.from({ length }, (_, i) => make(i));
