import { createDb } from 'rowdex';
import { indexedDb } from 'rowdex/idb';
import { persist } from 'rowdex/persist';
import { sync } from 'rowdex/sync';

const db = createDb();
const notes = db.collection<{ id: string; title?: string; body?: string }>('notes');
const saved = persist(db, indexedDb('notes'));
const link = sync(db, {
  url: '/sync',
  collections: [notes],
  storage: saved,
  headers: { authorization: 'a' },
});
const app = { notes, saved, link };

declare global {
  var notesApp: typeof app;
}
globalThis.notesApp = app;
