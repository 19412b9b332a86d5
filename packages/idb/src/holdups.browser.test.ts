import { newId } from 'rowdex';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { numbered, openTab, watchedUntil } from '../../persist/test/tab.ts';
import { indexedDb } from './index.ts';

let storage: ReturnType<typeof indexedDb>;
beforeEach(() => void (storage = indexedDb(newId())));
afterEach(() => void vi.restoreAllMocks());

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
