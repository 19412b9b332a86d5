import type { Key } from 'rowdex';
import { setLocal } from './local.ts';

// The keys of the rows that were last on screen. In `localStorage`, because a leaving page can still write there.

const itemOf = (name: string, collection: string): string =>
  `rowdex-shown:${JSON.stringify([name, collection])}`;

export function rememberShown(name: string, collection: string, keys: readonly Key[]): void {
  setLocal(itemOf(name, collection), keys.length > 0 ? JSON.stringify(keys) : '');
}

export function shownKeys(name: string, collection: string): Key[] {
  try {
    // Throws unless this is a list of keys.
    return (JSON.parse(localStorage.getItem(itemOf(name, collection))!) as Key[]).filter(key =>
      IDBKeyRange.only(key),
    );
  } catch {
    return [];
  }
}
