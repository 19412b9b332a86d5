import { createDb } from 'rowdex';
import { indexedDb } from 'rowdex/idb';
import { persist, type PersistOptions } from 'rowdex/persist';
import type { Item } from '../../persist/test/tab.ts';

function start(name: string, options?: PersistOptions) {
  const db = createDb();
  return { db, items: db.collection<Item>('items'), saved: persist(db, indexedDb(name), options) };
}

export type Start = typeof start;

frameElement?.dispatchEvent(new CustomEvent('started', { detail: start }));
