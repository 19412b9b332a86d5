import { newId } from 'rowdex';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { numbered, openTab, seed, startTab, storedItems, watchedUntil } from '../../persist/test/tab.ts';
import { block, interceptRequests } from '../test/raw.ts';
import { FORMAT, FORMATS_PER_VERSION } from './format.ts';
import { indexedDb } from './index.ts';
import { answer } from './requests.ts';

let name: string;
let storage: ReturnType<typeof indexedDb>;
beforeEach(() => void (storage = indexedDb((name = newId()))));
afterEach(() => void vi.restoreAllMocks());

const impatient = () => indexedDb(name, { openTimeout: 1000 });

describe('a tab that another holds up', () => {
  const BLOCKED = { state: 'failed', error: { code: 'STORAGE_BLOCKED' } };

  it('says so while a transaction stays open, and goes on when it ends', async () => {
    await seed(storage, numbered(1));
    const release = await block(name);
    const { items, saved, errors } = await openTab(impatient());
    expect(saved.status()).toMatchObject(BLOCKED);
    items.insert({ id: 2 });
    expect(errors).toHaveLength(1);
    release();
    await watchedUntil(() => saved.status().state === 'ready' && saved.status().pending === 0);
    expect([items.all(), saved.status().error]).toEqual([numbered(2), undefined]);
  });

  it('says so while an older version will not let go', async () => {
    await seed(storage, numbered(1));
    const frozen = await answer(indexedDB.open(name));
    const { items, saved } = await openTab(impatient(), { version: 2 });
    expect(saved.status()).toMatchObject({
      state: 'failed',
      error: { message: expect.stringContaining('older version') },
    });
    await expect(saved.flush()).rejects.toThrow('older version');
    frozen.close();
    await watchedUntil(() => saved.status().state === 'ready');
    expect(items.all()).toEqual(numbered(1));
  });

  it('is loading, not failed, for as long as a migration takes', async () => {
    await seed(storage, numbered(1));
    let isMigrating = true;
    onTestFinished(() => void (isMigrating = false));
    const request = indexedDB.open(name, 2 * FORMATS_PER_VERSION + FORMAT);
    const spin = (): void => {
      if (isMigrating) request.transaction!.objectStore('meta').count().onsuccess = spin;
    };
    request.onupgradeneeded = spin;
    request.onsuccess = () => request.result.close();

    const { items, saved, errors } = startTab(impatient(), { version: 2 });
    const ready = saved.ready.then(() => items.all());
    await watchedUntil(() => !!saved.status().error);
    expect(saved.status()).toMatchObject({ state: 'loading', error: { code: 'STORAGE_BUSY' } });
    isMigrating = false;
    expect([await ready, errors, saved.status().error]).toEqual([numbered(1), [], undefined]);
    await expect
      .poll(async () => (await indexedDB.databases()).map(db => db.name))
      .not.toContain('rowdex-probe');
  });
});

describe('a row that can never be stored', () => {
  it.each([50, 5000])('is named among %i, and the rest is stored once it is deleted', async size => {
    const { items, saved } = await openTab(storage, { flushInterval: 3_600_000 });
    // As a private window of Safari does.
    const holdsBlob = (value: unknown): boolean =>
      value instanceof Blob ||
      (typeof value === 'object' &&
        !!value &&
        Object.values(value instanceof Map ? [...value] : value).some(holdsBlob));
    for (const method of ['add', 'put'] as const) {
      const original = IDBObjectStore.prototype[method];
      vi.spyOn(IDBObjectStore.prototype, method).mockImplementation(function (this: IDBObjectStore, ...args) {
        if (holdsBlob(args[0])) throw new DOMException('No Blobs.', 'UnknownError');
        return original.apply(this, args);
      });
    }
    items.putMany(numbered(size).map(row => (row.id === 37 ? { ...row, photo: new Blob(['x']) } : row)));
    await expect(saved.flush()).rejects.toMatchObject({
      code: 'STORAGE_FAILED',
      message: expect.stringContaining('Row 37 of items'),
      row: { collection: 'items', key: 37 },
    });
    items.delete(37);
    await saved.flush();
    expect(await storedItems(storage)).toHaveLength(size - 1);
  });

  it('is not blamed when every write fails', async () => {
    const { items, saved } = await openTab(storage);
    interceptRequests((_, method) => {
      if (method === 'add') throw new Error('injected');
    });
    items.insert({ id: 1 });
    expect(await saved.flush().catch(error => [error.code, error.row])).toEqual([
      'STORAGE_FAILED',
      undefined,
    ]);
  });
});

describe('news of other tabs', () => {
  it('arrives even if every message is lost', async () => {
    const [reader, other] = [await openTab(storage), await openTab(storage)];
    vi.spyOn(BroadcastChannel.prototype, 'postMessage').mockImplementation(() => {});
    other.items.insert({ id: 1 });
    await watchedUntil(() => reader.items.has(1));
    expect(reader.items.all()).toEqual(numbered(1));
  });

  it("is not cut off by an element's own event named freeze", async () => {
    const [reader, other] = [await openTab(storage), await openTab(storage)];
    const grid = document.body.appendChild(document.createElement('div'));
    grid.dispatchEvent(new CustomEvent('freeze', { bubbles: true }));
    grid.remove();
    other.items.insert({ id: 1 });
    await watchedUntil(() => reader.items.has(1));
    expect(reader.items.all()).toEqual(numbered(1));
  });
});
