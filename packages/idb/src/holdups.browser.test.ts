import { newId } from 'rowdex';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { numbered, openTab, storedItems, watchedUntil } from '../../persist/test/tab.ts';
import { interceptRequests } from '../test/raw.ts';
import { indexedDb } from './index.ts';

let storage: ReturnType<typeof indexedDb>;
beforeEach(() => void (storage = indexedDb(newId())));
afterEach(() => void vi.restoreAllMocks());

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
