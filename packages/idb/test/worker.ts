import { createDb, watch } from 'rowdex';
import { indexedDb } from 'rowdex/idb';
import { persist } from 'rowdex/persist';

// Answers each row of `items` with a row of `notes`, in the database that it is told to open.
addEventListener('message', ({ data: name }: MessageEvent<string>) => {
  const db = createDb();
  const [items, notes] = [db.collection('items'), db.collection('notes')];
  persist(db, indexedDb(name));
  watch(
    () => items.keys(),
    keys => notes.putMany(keys.map(id => ({ id, from: 'worker' }))),
  );
});
