import { newId } from 'rowdex';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { describeFirstRunContract } from '../../persist/test/first-run-contract.ts';
import { describeStorageContract } from '../../persist/test/storage-contract.ts';
import { numbered, openTab, seed, startTab, storedItems, watchedUntil } from '../../persist/test/tab.ts';
import { interceptRequests } from '../test/raw.ts';
import { estimateStorage, indexedDb, type IndexedDbOptions, requestPersistentStorage } from './index.ts';

describeStorageContract('indexedDb', () => indexedDb(newId()));
describeFirstRunContract('indexedDb', () => indexedDb(newId()));

afterEach(() => void vi.unstubAllGlobals());

describe('writing', () => {
  it.each(['relaxed', 'strict'] as const)(
    'saves an edit with one %s request and no read',
    async durability => {
      const storage = indexedDb(newId(), { durability });
      await seed(storage, numbered(5000));
      const { items, saved } = await openTab(storage);
      const requests: unknown[] = [];
      interceptRequests((store, method) => requests.push([store.name, method, store.transaction.durability]));
      items.update(7, { edited: true });
      await saved.flush();
      expect(requests).toEqual([['log', 'add', durability]]);
    },
  );

  it('keeps a Blob, in the log and in a page', async () => {
    const storage = indexedDb(newId());
    await seed(storage, [{ id: 0, photo: new Blob(['paged']) }, ...numbered(5000)]);
    await seed(storage, [{ id: 1, photo: new Blob(['logged']) }]);
    const rows = (await storedItems(storage)).slice(0, 2);
    expect(await Promise.all(rows.map(row => (row.photo as Blob).text()))).toEqual(['paged', 'logged']);
  });

  it.each([{ durability: 'hard' }, { openTimeout: 0 }, { timeout: 1 }])('refuses the options %o', options => {
    expect(() => indexedDb('name', options as IndexedDbOptions)).toThrow('INVALID_OPTION');
  });
});

describe('tabs and workers', () => {
  it('shares rows with a worker, both ways', async () => {
    const name = newId();
    const worker = new Worker(new URL('../test/worker.ts', import.meta.url), { type: 'module' });
    onTestFinished(() => worker.terminate());
    worker.postMessage(name);
    const { items, notes } = await openTab(indexedDb(name));
    for (const id of [1, 2]) {
      items.insert({ id });
      await watchedUntil(() => notes.has(id));
    }
    expect(notes.all()).toEqual(numbered(2, { from: 'worker' }));
  });

  it('converges without BroadcastChannel, Web Locks or the storage manager', async () => {
    vi.stubGlobal('BroadcastChannel', undefined);
    vi.stubGlobal('navigator', {});
    const storage = indexedDb(newId());
    const [a, b] = [await openTab(storage), await openTab(storage)];
    a.items.insert({ id: 1 });
    await watchedUntil(() => b.items.has(1));
    b.items.update(1, { seen: true });
    await watchedUntil(() => a.items.get(1)?.seen === true);
    expect([await estimateStorage(), await requestPersistentStorage()]).toEqual([undefined, false]);
  });

  it('catches up on what was written, and folded, while it was loading', async () => {
    const storage = indexedDb(newId());
    await seed(storage, numbered(20_000, { round: 0 }));
    const writer = await openTab(storage);
    const late = startTab(storage);
    await watchedUntil(() => late.items.size > 0);
    writer.items.replaceAll(numbered(20_000, { round: 1 }).filter((_, i) => i % 3 > 0));
    await writer.saved.flush();
    await late.saved.refresh();
    expect(late.items.size).toBe(writer.items.size);
    expect(late.items.where({ round: 0 }).count()).toBe(0);
  });

  it('has an old tab save its writes and let go when a new version opens', async () => {
    const storage = indexedDb(newId());
    const old = await openTab(storage, { flushInterval: 3_600_000 });
    old.items.insert({ id: 1 });
    const next = await openTab(storage, {
      migrations: { 2: { items: row => ({ ...row, migrated: true }) } },
    });
    expect(next.items.all()).toEqual([{ id: 1, migrated: true }]);
    expect(old.saved.status()).toMatchObject({ state: 'outdated', pending: 0, error: { code: 'OUTDATED' } });
  });
});
