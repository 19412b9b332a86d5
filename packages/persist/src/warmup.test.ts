import { createDb, createHistory, sorted, watch } from 'rowdex';
import { describe, expect, it } from 'vitest';
import { spied } from '../test/spied.ts';
import { type Item, numbered, openTab, seed, startTab, type Tab } from '../test/tab.ts';
import { memoryStorage, persist, type PersistOptions, type Storage } from './index.ts';

const ranked = (count: number): Item[] => numbered(count).map(({ id }) => ({ id, rank: id }));

/** Watches three rows of the ranking, and gives each list that was not empty. */
function watchTop({ items }: Tab, offset = 0): { lists: unknown[]; stop(): void } {
  const lists: unknown[] = [];
  const stop = watch(
    () => items.orderBy('rank', 'desc').offset(offset).limit(3).all(),
    rows => rows.length > 0 && lists.push(rows.map(({ id }) => id)),
  );
  return { lists, stop };
}

async function visit(storage: Storage, options?: PersistOptions): Promise<unknown[]> {
  const tab = startTab(storage, options);
  tab.items.index(sorted('rank'));
  const { lists } = watchTop(tab);
  await tab.saved.ready;
  await tab.saved.close();
  return lists;
}

describe('the first screen', () => {
  const TOP = [9000, 8999, 8998];

  it('is the right one on a returning visit, and stays while the rest loads', async () => {
    const storage = memoryStorage();
    await seed(storage, ranked(9000));
    expect((await visit(storage)).length).toBeGreaterThan(1);
    expect(await visit(storage)).toEqual([TOP]);
  });

  it('is remembered though the visitor scrolled away, and the watchers ended before the page', async () => {
    const storage = memoryStorage();
    await seed(storage, ranked(9000));
    const tab = startTab(storage);
    const top = watchTop(tab);
    await tab.saved.ready;
    top.stop();
    const lower = watchTop(tab, 5000);
    await tab.saved.refresh();
    lower.stop();
    await tab.saved.close();
    await (await openTab(storage)).saved.close();
    expect(await visit(storage)).toEqual([TOP]);
  });

  it('ends right when it is stale', async () => {
    const storage = memoryStorage();
    await seed(storage, ranked(9000));
    await visit(storage);
    const other = await openTab(storage, { warmup: { items: 'lazy' } });
    other.items.delete(9000);
    other.items.put({ id: 1, rank: 9999 });
    await other.saved.close();
    expect((await visit(storage)).at(-1)).toEqual([1, 8999, 8998]);
  });

  it('arrives in one commit across collections, and brings no row of a lazy one', async () => {
    const storage = memoryStorage();
    const commits: unknown[] = [];
    for (const warmup of [{}, {}, { notes: 'lazy' }] as const) {
      const { db, items, notes, saved } = startTab(storage, { warmup });
      const seen: string[][] = [];
      db.subscribe(({ changes }) => seen.push([...changes.keys()].sort()));
      watch(
        () => [items.get(1), notes.get(1)],
        () => {},
      );
      await saved.ready;
      commits.push(seen[0]);
      for (const rows of [items, notes]) rows.putMany(numbered(2));
      await saved.close();
    }
    expect(commits).toEqual([undefined, ['items', 'notes'], ['items']]);
  });

  it('is a bounded list of keys, without those of deleted rows', async () => {
    const told: unknown[][] = [];
    const { storage } = spied(() => ({ remember: (_, keys) => void told.push([...keys]) }));
    const { items, saved } = await openTab(storage);
    items.putMany(numbered(5000));
    watch(
      () => items.all(),
      () => {},
    );
    for (const _ of [1, 2]) await saved.refresh();
    items.deleteMany(items.keys());
    await saved.close();
    expect(told).toEqual([numbered(100).map(({ id }) => id), []]);
  });
});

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
