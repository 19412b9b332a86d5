import { createDb, type Key, RowdexError } from 'rowdex';
import { expect, it } from 'vitest';
import { type Item, numbered, openTab, seed, storedItems } from '../test/tab.ts';
import { type CollectionWrites, persist, type Storage } from './index.ts';

/**
 * A backend as a user of the first release could have written it. It stores a patch's whole row, skips an id that it
 * has seen, sends each batch as if to a worker, and gives a migration no list of collections.
 */
function usersOwn(): Storage & { failWith: Error[] } {
  const tables = new Map<string, Map<Key, object>>();
  const failWith: Error[] = [];
  let version = 0;

  function store(changes: readonly CollectionWrites[]): void {
    for (const { collection, clear, writes } of structuredClone(changes)) {
      const table = (!clear && tables.get(collection)) || new Map<Key, object>();
      tables.set(collection, table);
      for (const write of writes) {
        if ('row' in write) table.set(write.key, write.row);
        else table.delete(write.key);
      }
    }
  }

  return {
    failWith,
    connect(host) {
      let lastId = 0;
      const read = async (name: string) => [...(tables.get(name) ?? [])].map(([key, row]) => ({ key, row }));
      return {
        async open() {
          if (version > 0 && version < host.version) store(await host.migrate(version, read));
          version = host.version;
        },
        async *load(name) {
          yield structuredClone([...(tables.get(name)?.values() ?? [])]);
        },
        get: async (name, keys) => keys.map(key => structuredClone(tables.get(name)?.get(key))),
        async write(batch) {
          const { id, changes } = structuredClone(batch);
          if (id > lastId) store(changes);
          lastId = id;
          if (failWith.length > 0) throw failWith.shift();
        },
      };
    },
  };
}

it('loses no write that joins a retry, whatever the failure', async () => {
  const storage = usersOwn();
  await seed(storage, numbered(2));
  const { items, saved } = await openTab(storage, { flushInterval: 3_600_000 });
  storage.failWith.push(new Error('timed out'), new RowdexError('QUOTA_EXCEEDED', 'Full.'));
  items.update(1, { a: 1 });
  await expect(saved.flush()).rejects.toThrow('timed out');
  items.delete(2);
  await expect(saved.flush()).rejects.toThrow('Full');
  items.update(1, { b: 1 });
  await saved.flush();
  expect(await storedItems(storage)).toEqual([{ id: 1, a: 1, b: 1 }]);
});

it("never gets a placeholder's fields in the whole row of an edit", async () => {
  const storage = usersOwn();
  await seed(storage, [{ id: 1, text: 'mine' }]);
  const db = createDb();
  const items = db.collection<Item>('items');
  items.put({ id: 1, text: 'server' });
  const saved = persist(db, storage, { placeholders: true });
  items.update(1, { done: true });
  await saved.close();
  expect(await storedItems(storage)).toEqual([{ id: 1, text: 'mine', done: true }]);
});

it('gives a migration function the collections that it asks for, declared or not', async () => {
  const storage = usersOwn();
  const db = createDb();
  db.collection('old').put({ id: 1, name: 'Ann' });
  await persist(db, storage).close();
  const rows = await storedItems(storage, {
    migrations: { 2: stored => stored.collection('items').put(stored.collection('old').get(1)!) },
  });
  expect(rows).toEqual([{ id: 1, name: 'Ann' }]);
});

it('is refused a seed, which it could not store just once', () => {
  expect(() => persist(createDb(), usersOwn(), { seed: () => ({}) })).toThrow(/INVALID_OPTION.*seed/);
});
