import { createDb, exportBackup, importBackup, unique } from 'rowdex';
import { persist, type PersistOptions, type Storage } from 'rowdex/persist';
import { beforeEach, describe, expect, it } from 'vitest';
import { type Item, numbered, openTab, seed, startTab, storedItems, watchedUntil } from './tab.ts';

/** What every backend must do. `create` gives an empty storage, which each test connects to several times. */
export function describeStorageContract(name: string, create: () => Storage | Promise<Storage>): void {
  describe(`${name} as a Storage`, () => {
    let storage: Storage;
    beforeEach(async () => void (storage = await create()));
    describe('saving', () => saving(() => storage));
    describe('partial loading', () => partialLoading(() => storage));
    describe('sharing', () => sharing(() => storage));
    describe('versions', () => versions(() => storage));
  });
}

const lazy: PersistOptions = { warmup: { items: 'lazy' } };
/** Nothing is written until the test flushes. */
const manual: PersistOptions = { flushInterval: 3_600_000 };

function saving(storage: () => Storage): void {
  it('keeps inserts, updates, removed fields and deletes', async () => {
    const { items, saved } = await openTab(storage());
    items.insertMany(numbered(3, { a: 1, b: 1 }));
    await saved.flush();
    items.update(1, { a: 2 });
    items.put({ id: 2, b: 1, c: undefined });
    items.delete(3);
    await saved.flush();
    expect(await storedItems(storage())).toStrictEqual([
      { id: 1, a: 2, b: 1 },
      { id: 2, b: 1, c: undefined },
    ]);
    expect(saved.status()).toMatchObject({ state: 'ready', pending: 0, error: undefined });
  });

  it('keeps every type of value, in a new row and in a patch', async () => {
    const values = {
      text: 'Zoë \0 😀',
      big: 2n ** 70n,
      date: new Date(5),
      odd: [NaN, -0, Infinity, null, undefined],
      map: new Map([[1, new Set(['a'])]]),
      bytes: new Uint8Array([0, 255]),
      nested: { $type: 'Date', list: [], empty: {} },
      ['__proto__']: { polluted: true },
    };
    await seed(storage(), [{ id: 1, ...values }, { id: 2 }]);
    await seed(storage(), [{ id: 2, ...values }]);
    const rows = await storedItems(storage());
    expect(rows).toEqual(numbered(2, values));
    expect(rows.map(row => row.polluted)).toEqual([undefined, undefined]);
  });

  it('tells every kind of key apart', async () => {
    const keys = [-Infinity, 0.5, 1, '', '1', '1,a', '[1,"a"]', '__proto__', [], [1], [1, 'a'], ['1', 'a']];
    const open = (options?: PersistOptions) => {
      const db = createDb();
      const rows = db.collection<{ id: (typeof keys)[number] }>('a:b');
      return { rows, saved: persist(db, storage(), options) };
    };
    const first = open();
    first.rows.insertMany(keys.map(id => ({ id })));
    await first.saved.close();
    const second = open({ warmup: { 'a:b': 'lazy' } });
    expect(await second.saved.fetch(second.rows, keys)).toEqual(keys.map(id => ({ id })));
    await second.saved.close();
  });

  it('loads many rows and counts them', async () => {
    await seed(storage(), numbered(5000, { name: 'x' }));
    const { items, saved } = await openTab(storage());
    expect(items.all()).toEqual(numbered(5000, { name: 'x' }));
    expect(saved.status()).toEqual({
      state: 'ready',
      pending: 0,
      loaded: 5000,
      total: 5000,
      error: undefined,
    });
  });

  it('lets writes made before ready win over stored rows', async () => {
    await seed(storage(), numbered(3, { from: 'disk' }));
    const { items, saved } = startTab(storage());
    items.put({ id: 1, from: 'memory' });
    items.delete(2);
    await saved.ready;
    await saved.flush();
    const expected = [
      { id: 1, from: 'memory' },
      { id: 3, from: 'disk' },
    ];
    expect(items.all()).toEqual(expected);
    expect(await storedItems(storage())).toEqual(expected);
  });

  it('leaves an undeclared collection alone, and loads it once declared', async () => {
    await seed(storage(), numbered(2));
    const db = createDb();
    const saved = persist(db, storage());
    db.collection<Item>('items2').insert({ id: 9 });
    await saved.ready;
    await saved.flush();
    const items = db.collection<Item>('items');
    await saved.loaded(items);
    expect(items.all()).toEqual(numbered(2));
    await saved.close();
  });
}

function partialLoading(storage: () => Storage): void {
  it('fetches single rows of a lazy collection', async () => {
    await seed(storage(), numbered(2000));
    const { items, saved } = await openTab(storage(), lazy);
    expect(items.size).toBe(0);
    expect(await saved.fetch(items, [1999, 0, 7])).toEqual([{ id: 1999 }, undefined, { id: 7 }]);
    expect([items.size, saved.isPartial(items)]).toEqual([2, true]);
    await saved.fetchAll(items);
    expect([items.size, saved.isPartial(items)]).toEqual([2000, false]);
  });

  it('loads the most recently written rows', async () => {
    await seed(storage(), numbered(6));
    await seed(storage(), [{ id: 2, edited: true }]);
    await seed(storage(), [{ id: 0 }]);
    const rows = await storedItems(storage(), { warmup: { items: { recent: 2 } } });
    expect(rows).toEqual([{ id: 0 }, { id: 2, edited: true }]);
    expect(await storedItems(storage(), { warmup: { items: { recent: 0 } } })).toEqual([]);
    expect(await storedItems(storage(), { warmup: { items: { recent: 99 } } })).toHaveLength(7);
  });

  it('deletes, replaces and clears rows that are not in memory', async () => {
    await seed(storage(), numbered(3));
    const { items, saved } = await openTab(storage(), lazy);
    items.delete(2);
    expect(await saved.fetch(items, [2])).toEqual([undefined]);
    await saved.flush();
    expect(await storedItems(storage())).toEqual([{ id: 1 }, { id: 3 }]);
    items.replaceAll([{ id: 4 }]);
    await saved.flush();
    expect(await storedItems(storage())).toEqual([{ id: 4 }]);
    await seed(storage(), [{ id: 5 }]);
    items.clear();
    await saved.flush();
    expect(await storedItems(storage())).toEqual([]);
  });

  it('backs up the rows on disk and the unsaved writes, loading none', async () => {
    await seed(storage(), numbered(3));
    const { db, items, saved } = await openTab(storage(), { ...lazy, ...manual });
    items.delete(1);
    items.put({ id: 4 });
    const copy = createDb();
    const copied = copy.collection<Item>('items');
    copy.collection('notes');
    await importBackup(copy, await exportBackup(db, { storage: saved }));
    expect(copied.keys()).toEqual([2, 3, 4]);
    expect(items.keys()).toEqual([4]);
  });
}

function sharing(storage: () => Storage): void {
  it("wakes a watcher with another's transaction, as one commit", async () => {
    const [a, b] = [await openTab(storage()), await openTab(storage())];
    const commits: unknown[] = [];
    b.db.subscribe(({ origin, changes }) => commits.push([origin, ...[...changes.keys()].sort()]));
    a.db.transaction(() => [a.items.insert({ id: 1 }), a.notes.insert({ id: 1 })]);
    await watchedUntil(() => b.items.has(1));
    expect(commits).toEqual([['tab', 'items', 'notes']]);
    expect(b.saved.status().pending).toBe(0);
  });

  it('merges edits to different fields, and gives one field to the later write', async () => {
    await seed(storage(), [{ id: 1, a: 0, b: 0, both: 0, gone: 0 }]);
    const [a, b] = [await openTab(storage(), manual), await openTab(storage(), manual)];
    a.items.put({ id: 1, a: 1, b: 0, both: 'a' });
    b.items.update(1, { b: 1, both: 'b' });
    await b.saved.flush();
    await a.saved.refresh();
    const expected = [{ id: 1, a: 1, b: 1, both: 'a' }];
    expect(a.items.all()).toEqual(expected);
    await a.saved.flush();
    await Promise.all([a.saved.refresh(), b.saved.refresh()]);
    expect([a.items.all(), b.items.all(), await storedItems(storage())]).toEqual([
      expected,
      expected,
      expected,
    ]);
  });

  it('does not revive a deleted row with a patch', async () => {
    await seed(storage(), [{ id: 1, a: 0 }]);
    const [a, b] = [await openTab(storage(), manual), await openTab(storage(), manual)];
    b.items.update(1, { a: 1 });
    a.items.delete(1);
    await a.saved.flush();
    await b.saved.flush();
    await Promise.all([a.saved.refresh(), b.saved.refresh()]);
    expect([a.items.all(), b.items.all(), await storedItems(storage())]).toEqual([[], [], []]);
  });

  it('makes no partial row from a patch to a row that is not in memory', async () => {
    await seed(storage(), [{ id: 1, a: 0, b: 0 }]);
    const [a, b] = [await openTab(storage()), await openTab(storage(), lazy)];
    a.items.update(1, { a: 1 });
    await a.saved.flush();
    await b.saved.refresh();
    expect(b.items.size).toBe(0);
    expect(await b.saved.fetch(b.items, [1])).toEqual([{ id: 1, a: 1, b: 0 }]);
  });

  it("empties another's collection and indexes on clear", async () => {
    await seed(storage(), [{ id: 1, email: 'x' }]);
    const [a, b] = [await openTab(storage()), await openTab(storage())];
    const byEmail = b.items.index(unique('email'));
    a.items.clear();
    await watchedUntil(() => b.items.size === 0);
    expect(byEmail.get('x')).toBeUndefined();
  });

  it('keeps and reports both rows of a unique clash', async () => {
    const tabs = [await openTab(storage(), manual), await openTab(storage(), manual)];
    const indexes = tabs.map(tab => tab.items.index(unique('email')));
    tabs.forEach((tab, id) => tab.items.insert({ id, email: 'x' }));
    for (const tab of tabs) await tab.saved.flush();
    for (const tab of tabs) await tab.saved.refresh();
    expect(tabs.map(tab => tab.items.keys())).toEqual([
      [0, 1],
      [0, 1],
    ]);
    expect(indexes.map(index => [index.get('x')?.id, index.conflicts().length > 0])).toEqual([
      [0, true],
      [0, true],
    ]);
  });

  it('catches up on a batch of many rows', async () => {
    await seed(storage(), [{ id: 'old' }]);
    const [a, b] = [await openTab(storage()), await openTab(storage(), manual)];
    b.notes.insert({ id: 'unsaved' });
    a.items.replaceAll(numbered(5000));
    await watchedUntil(() => b.items.size === 5000);
    expect([b.items.has('old'), b.notes.has('unsaved')]).toEqual([false, true]);
  });
}

function versions(storage: () => Storage): void {
  it('changes, drops and re-keys rows and renames collections, step by step', async () => {
    await seed(storage(), numbered(3, { n: 1 }));
    const { items, notes } = await openTab(storage(), {
      version: 4,
      migrations: {
        4: { notes: old => ({ ...old, id: `n${old.id}` }) },
        2: { items: (old: { id: number; n: number }) => (old.id === 2 ? null : { ...old, n: old.n + 1 }) },
        3: { items: { renameTo: 'notes' } },
      },
    });
    expect(items.all()).toEqual([]);
    expect(notes.all()).toEqual([
      { id: 'n1', n: 2 },
      { id: 'n3', n: 2 },
    ]);
    const later = await openTab(storage(), { version: 4, warmup: { notes: 'lazy' } });
    expect(await later.saved.fetch(later.notes, ['n3', 3])).toEqual([{ id: 'n3', n: 2 }, undefined]);
  });

  it('migrates once, however many open at the same time', async () => {
    await seed(storage(), [{ id: 1, n: 0 }]);
    const options: PersistOptions = {
      migrations: { 2: { items: old => ({ ...old, n: Number(old.n) + 1 }) } },
    };
    const tabs = await Promise.all([1, 2, 3].map(() => openTab(storage(), options)));
    for (const tab of tabs) expect(tab.items.all()).toEqual([{ id: 1, n: 1 }]);
  });

  it('leaves storage as it was when a migration fails', async () => {
    await seed(storage(), numbered(3));
    const { saved } = await openTab(storage(), {
      migrations: {
        2: { items: old => ({ ...old, touched: true }) },
        3: {
          items(old) {
            if (old.id === 3) throw new Error('bad step');
            return old;
          },
        },
      },
    });
    expect(saved.status()).toMatchObject({ state: 'failed', error: { code: 'MIGRATION_FAILED' } });
    await expect(saved.flush()).rejects.toThrow('bad step');
    expect(await storedItems(storage())).toEqual(numbered(3));
  });

  it('never lets older code read or change a newer version', async () => {
    const newer = await openTab(storage(), { version: 2 });
    newer.items.insert({ id: 1 });
    await newer.saved.close();
    const { items, saved } = await openTab(storage());
    items.put({ id: 2 });
    await expect(saved.flush()).rejects.toMatchObject({ code: 'OUTDATED' });
    expect([saved.status().state, items.keys()]).toEqual(['outdated', [2]]);
    expect(await storedItems(storage(), { version: 2 })).toEqual([{ id: 1 }]);
  });

  it('stops an older connection from writing once a newer version is open', async () => {
    const older = await openTab(storage());
    const newer = await openTab(storage(), { version: 2 });
    older.items.insert({ id: 1 });
    await expect(older.saved.flush()).rejects.toMatchObject({ code: 'OUTDATED' });
    await newer.saved.refresh();
    expect([older.saved.status().state, newer.items.size]).toEqual(['outdated', 0]);
  });
}
