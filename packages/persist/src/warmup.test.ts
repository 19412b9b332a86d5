import { createDb, createHistory } from 'rowdex';
import { describe, expect, it } from 'vitest';
import { numbered, openTab, seed, startTab } from '../test/tab.ts';
import { memoryStorage, persist } from './index.ts';

describe('a stored reserved collection that is declared after ready', () => {
  it('has its rows at once, with what other tabs have changed since', async () => {
    const storage = memoryStorage();
    const other = await openTab(storage);
    const theirs = other.db.collection<{ name: string; n?: number }>('$state', { key: 'name' });
    theirs.putMany([{ name: 'a' }, { name: 'b' }]);
    await other.saved.flush();
    const tabs = [await openTab(storage), await openTab(storage)];
    theirs.delete('b');
    for (const [i, { db, saved }] of tabs.entries()) {
      // The second tab hears of more changes than it keeps.
      for (let n = 1; n <= 1 + 150 * i; n++) {
        theirs.update('a', { n });
        await other.saved.flush();
      }
      await saved.refresh();
      const own = db.collection('$state', { key: 'name' });
      expect([own.all(), saved.isPartial(own)]).toEqual([theirs.all(), false]);
    }
  });

  it('lies beneath a write of the transaction that declares it', async () => {
    const storage = memoryStorage();
    const first = createDb();
    first.collection('$state').putMany(numbered(2));
    await persist(first, storage).close();
    const { db } = await openTab(storage);
    db.transaction(() => db.collection('$state').put({ id: 1, mine: true }));
    expect(db.collection('$state').all()).toEqual([{ id: 1, mine: true }, { id: 2 }]);
  });
});

it('loads small collections before large ones', async () => {
  const storage = memoryStorage();
  const first = await openTab(storage);
  first.items.putMany(numbered(3));
  first.notes.putMany(numbered(2));
  await first.saved.close();
  const { db, saved } = startTab(storage);
  const order: string[] = [];
  db.subscribe(({ changes }) => order.push(...changes.keys()));
  await saved.ready;
  expect(order).toEqual(['notes', 'items']);
});

it('lets undo bring back a cleared collection only if all of it was in memory', async () => {
  const storage = memoryStorage();
  await seed(storage, numbered(3));
  const undone: boolean[] = [];
  for (const warmup of ['all', { recent: 1 }] as const) {
    const { db, items, saved } = await openTab(storage, { warmup: { items: warmup } });
    const history = createHistory(db);
    items.clear();
    undone.push(history.undo());
    await saved.close();
  }
  expect(undone).toEqual([true, false]);
});
