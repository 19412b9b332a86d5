import { deleteDB, openDB } from 'idb';
import { newId } from 'rowdex';
import type { PersistOptions } from 'rowdex/persist';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { seededRandom, simulate } from '../../persist/test/simulation.ts';
import { numbered, openTab, seed, storedItems, watchedUntil } from '../../persist/test/tab.ts';
import { count, dump, interceptRequests, textOf, withRaw } from '../test/raw.ts';
import { indexedDb } from './index.ts';

let name: string;
let storage: ReturnType<typeof indexedDb>;
beforeEach(() => void (storage = indexedDb((name = newId()))));
afterEach(() => void vi.unstubAllGlobals());

function fail(): never {
  throw new DOMException('injected', 'UnknownError');
}

describe('an unusable IndexedDB', () => {
  const silent = () => Object.setPrototypeOf(new EventTarget(), IDBOpenDBRequest.prototype);

  it.each([
    ['is absent', undefined],
    ['throws', { open: fail }],
    ['never answers', { open: silent }],
  ])('leaves memory working when it %s, and saves once it is back', async (_, factory) => {
    vi.stubGlobal('indexedDB', factory);
    const { items, saved } = await openTab(indexedDb(name, { openTimeout: 1000 }));
    expect(saved.status()).toMatchObject({ state: 'failed', error: { code: 'STORAGE_UNAVAILABLE' } });
    items.insert({ id: 1 });
    await expect(saved.flush()).rejects.toMatchObject({ code: 'STORAGE_UNAVAILABLE' });
    vi.unstubAllGlobals();
    await watchedUntil(() => saved.status().state === 'ready' && saved.status().pending === 0);
    expect(await storedItems(storage)).toEqual([{ id: 1 }]);
  });

  it('keeps the writes for the next start if it is closed without ever having opened', async () => {
    vi.stubGlobal('indexedDB', { open: fail });
    const { items, saved } = await openTab(storage);
    items.insert({ id: 1 });
    await expect(saved.close()).rejects.toMatchObject({ code: 'STORAGE_UNAVAILABLE' });
    vi.unstubAllGlobals();
    expect(await storedItems(storage)).toEqual([{ id: 1 }]);
  });

  it("leaves another program's database alone", async () => {
    (
      await openDB(name, 3, { upgrade: db => void db.createObjectStore('theirs').put('value', 'key') })
    ).close();
    const { saved } = await openTab(storage);
    expect(saved.status().error?.message).toContain('Use another name');
    expect(await dump(name)).toEqual({ version: 3, stores: { theirs: [['key', 'value']] } });
  });
});

describe('a failing connection', () => {
  it("stores a closed tab's writes once it can, with no write of its own to prompt it", async () => {
    await seed(storage, []);
    const closed = await openTab(storage);
    const stop = interceptRequests((_, method) => method === 'add' && fail());
    closed.items.insert({ id: 1 });
    await expect(closed.saved.close()).rejects.toThrow('injected');
    const { items, saved } = await openTab(storage);
    expect([items.size, saved.status().error?.code]).toEqual([0, 'STORAGE_FAILED']);
    stop();
    await watchedUntil(() => items.has(1));
  }, 20_000);

  it('lands every queued write on a new connection when the old one is closed by force', async () => {
    const { items, saved } = await openTab(storage);
    const connections = new Set<IDBDatabase>();
    interceptRequests(({ transaction }) => {
      if (connections.add(transaction.db).size > 1) return;
      transaction.abort();
      transaction.db.close();
      transaction.db.dispatchEvent(new Event('close'));
    });
    items.insertMany(numbered(3));
    await saved.flush();
    expect(connections.size).toBeGreaterThan(1);
    expect(await storedItems(storage)).toEqual(numbered(3));
  });

  it('does not store a batch again if it did commit', async () => {
    const { items, saved } = await openTab(storage);
    const stop = interceptRequests(({ transaction }) => {
      stop();
      queueMicrotask(() => transaction.dispatchEvent(new Event('abort')));
    });
    items.insert({ id: 1 });
    await saved.flush();
    expect(await count(name, 'log')).toBe(1);
  });

  const attempts: [string, PersistOptions, boolean][] = [
    ['a batch of many rows', {}, true],
    ['a migration', { migrations: { 2: { items: old => ({ ...old, step: 1 }) } } }, false],
  ];
  it.each(attempts)(
    'leaves storage exactly as it was, whichever request of %s throws',
    async (_, options, writes) => {
      await seed(storage, numbered(1200));
      await seed(storage, numbered(4100, { step: 0 }));
      await seed(storage, [{ id: 1, step: 0, logged: true }]);
      const before = await dump(name);
      let allowed = 0;
      for (; ; allowed++) {
        const made = new Map<IDBTransaction, number>();
        const stop = interceptRequests(({ transaction }) => {
          made.set(transaction, (made.get(transaction) ?? 0) + 1);
          if (transaction.mode !== 'readonly' && made.get(transaction)! > allowed) fail();
        });
        const { items, saved } = await openTab(storage, { ...options, warmup: { items: 'lazy' } });
        if (writes) items.putMany(numbered(4100, { step: 1 }));
        const isDone = await saved.flush().then(
          () => true,
          () => false,
        );
        await saved.close().catch(() => {});
        stop();
        localStorage.clear();
        if (isDone) break;
        // Compared as text, which is much faster.
        expect(textOf(await dump(name))).toBe(textOf(before));
      }
      expect(allowed).toBeGreaterThan(20);
      expect((await storedItems(storage, options)).filter(row => row.step === 1)).toHaveLength(4100);
    },
  );

  it.each([1, 2, 3, 4, 5, 6])('loses and tears nothing when any request can fail (seed %i)', async number => {
    const random = seededRandom(number);
    const chance = seededRandom(-number);
    let faults = false;
    interceptRequests(({ transaction }) => {
      if (!faults || chance() > 0.04) return;
      const kind = chance();
      if (kind < 0.3) fail();
      else if (kind < 0.6) transaction.abort();
      else if (kind < 0.8) transaction.db.close();
      else queueMicrotask(() => transaction.dispatchEvent(new Event('abort')));
    });
    await simulate({
      storage,
      random,
      steps: 150,
      bulkChance: number > 4 ? 0.03 : 0,
      setFaults: on => (faults = on),
    });
  });
});

describe('an unreadable record', () => {
  const damagePage = (index: number) =>
    withRaw(name, async db => {
      const key = (await db.getAllKeys('pages'))[index] as [string, number, number, number];
      await db.put('pages', 'garbage', key);
      return {
        key,
        lost: key[2],
        isKept: () => withRaw(name, async raw => (await raw.get('pages', key)) === 'garbage'),
      };
    });

  it('costs one page, is reported, and outlives folds and migrations', async () => {
    await seed(storage, numbered(5000));
    const { key, lost, isKept } = await damagePage(2);
    const { items, saved } = await openTab(storage);
    expect(items.size).toBe(5000 - lost);
    expect(saved.status()).toMatchObject({ state: 'ready', error: { code: 'UNREADABLE' } });
    expect(saved.status().error?.message).toContain(`${lost} rows of items, from the key ${key[1]}`);

    items.putMany([{ id: key[1] + 1 }, ...numbered(5000).map(({ id }) => ({ id: `more${id}` }))]);
    await saved.close();
    const next = await openTab(storage, { migrations: { 2: { items: old => old } } });
    expect([next.items.size, next.items.has(key[1] + 1)]).toEqual([10_001 - lost, true]);
    expect(next.saved.status().error?.code).toBe('UNREADABLE');
    expect(await isKept()).toBe(true);
  });

  it('outlives a migration that is the first to meet it, and goes with clear()', async () => {
    await seed(storage, numbered(5000));
    const { isKept } = await damagePage(0);
    const { items, saved } = await openTab(storage, { migrations: { 2: { items: old => old } } });
    expect(await isKept()).toBe(true);
    items.clear();
    await saved.flush();
    await expect.poll(isKept, { timeout: 60_000 }).toBe(false);
  });

  it('costs one batch of the log, and is not trimmed away', async () => {
    for (const id of ['a', 'b', 'c']) await seed(storage, [{ id }]);
    const garbage = { position: 2, changes: [{ writes: [{ type: 'put' }] }] };
    await withRaw(name, db => db.put('log', garbage));
    const { items, saved } = await openTab(storage);
    expect([items.keys(), saved.status().error?.code]).toEqual([['a', 'c'], 'UNREADABLE']);
    items.putMany(numbered(5000));
    await saved.flush();
    expect(await withRaw(name, db => db.getAll('log'))).toEqual([garbage]);
  });

  it('costs nothing if it is the copy of the directory', async () => {
    await seed(storage, numbered(5000));
    await withRaw(name, db => db.put('meta', [7], 'directory'));
    const { items, errors } = await openTab(storage);
    expect([items.size, errors]).toEqual([5000, []]);
  });

  it('costs no row if it is the bookkeeping record', async () => {
    await seed(storage, numbered(5000));
    await seed(storage, [{ id: 0 }]);
    await withRaw(name, db => db.put('meta', 7, 'meta'));
    const { items, saved } = await openTab(storage);
    expect([items.size, saved.status().error?.code]).toEqual([5001, 'UNREADABLE']);
  });
});

describe('a database that is deleted while in use', () => {
  it('gets all of memory back with the next write, and nothing before', async () => {
    await seed(storage, numbered(3));
    const { items, saved } = await openTab(storage);
    await deleteDB(name);
    await watchedUntil(() => saved.status().error?.code === 'STORAGE_RESET');
    await expect(saved.flush()).rejects.toMatchObject({ code: 'STORAGE_RESET' });
    expect(await storedItems(storage)).toEqual([]);
    items.update(1, { edited: true });
    await saved.flush();
    await watchedUntil(() => saved.status().state === 'ready');
    items.delete(3);
    await saved.flush();
    expect(await storedItems(storage)).toEqual([{ id: 1, edited: true }, { id: 2 }]);
  });

  it('gets nothing from a tab that holds only part of the rows', async () => {
    await seed(storage, numbered(3));
    const { items, saved } = await openTab(storage, { warmup: { items: { recent: 1 } } });
    await deleteDB(name);
    items.update(3, { edited: true });
    await expect(saved.flush()).rejects.toMatchObject({ code: 'STORAGE_RESET' });
    expect(saved.status()).toMatchObject({ state: 'failed', pending: 1 });
    expect(await storedItems(storage)).toEqual([]);
  });

  it('is not mixed with a new one that another tab has started', async () => {
    await seed(storage, numbered(3));
    const { items, saved } = await openTab(storage);
    await deleteDB(name);
    await seed(storage, [{ id: 'new' }]);
    items.insert({ id: 4 });
    await expect(saved.flush()).rejects.toMatchObject({ code: 'STORAGE_RESET' });
    expect([items.keys(), await storedItems(storage)]).toEqual([[1, 2, 3, 4], [{ id: 'new' }]]);
  });
});
