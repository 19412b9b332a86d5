import { newId, watch } from 'rowdex';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { numbered, openTab, seed, storedItems, type Tab, watchedUntil } from '../../persist/test/tab.ts';
import { leaveNote, takeNotes } from '../test/notes.ts';
import { count, interceptRequests, noteKeys } from '../test/raw.ts';
import { indexedDb } from './index.ts';

let name: string;
let storage: ReturnType<typeof indexedDb>;
beforeEach(() => void (storage = indexedDb((name = newId()))));
afterEach(() => void vi.restoreAllMocks());

const DAY = 86_400_000;
const manual = { flushInterval: 3_600_000 };

function failWrites(): () => void {
  return interceptRequests((_, method) => {
    if (method === 'add') throw new DOMException('injected', 'QuotaExceededError');
  });
}

function hideAndShow(): void {
  for (const type of ['pagehide', 'pageshow']) dispatchEvent(new Event(type));
}

/** Writes from a tab of its own. With `trims`, a bulk write then takes that out of the log. */
async function confirm(write: (tab: Tab) => unknown, trims: boolean): Promise<void> {
  const tab = await openTab(storage);
  write(tab);
  await tab.saved.flush();
  if (trims) tab.notes.putMany(numbered(5000, { round: newId() }));
  await tab.saved.close();
}

describe.each([false, true])('a note, with the log trimmed: %s', trims => {
  it.each([DAY, -DAY])(
    'follows what it had seen and yields to the rest, with its clock off by %i',
    async skew => {
      await seed(storage, [{ id: 1, seen: 'before', both: 0, own: 0, gone: 0 }]);
      await leaveNote(name, ({ window, items }) => {
        window.Date.now = () => Date.now() + skew;
        items.put({ id: 1, seen: 'note', both: 'note', own: 'note' });
      });
      const putBack = takeNotes(name);
      await confirm(({ items }) => items.update(1, { both: 'later', theirs: 'later' }), trims);
      putBack();
      expect(await storedItems(storage)).toEqual([
        { id: 1, seen: 'note', both: 'later', own: 'note', theirs: 'later' },
      ]);
    },
  );

  it('lays each of its batches on the one before', async () => {
    await seed(storage, [{ id: 1, n: 0 }]);
    await leaveNote(name, async ({ items }) => {
      items.update(1, { n: 1 });
      items.insert({ id: 2 });
      await new Promise(resolve => setTimeout(resolve));
      items.update(1, { n: 2 });
      items.delete(2);
    });
    const putBack = takeNotes(name);
    await confirm(({ items }) => items.update(1, { theirs: true }), trims);
    putBack();
    expect(await storedItems(storage)).toEqual([{ id: 1, n: 2, theirs: true }]);
  });

  it('brings no row back after a later clear', async () => {
    await leaveNote(name, ({ items }) => items.insert({ id: 1 }));
    const putBack = takeNotes(name);
    await confirm(({ items }) => items.clear(), trims);
    putBack();
    expect(await storedItems(storage)).toEqual([]);
  });
});

it('stores notes in the order in which they were left', async () => {
  await seed(storage, [{ id: 1 }]);
  const tabs = [];
  for (let i = 0; i < 6; i++) tabs.unshift(await openTab(storage, manual));
  const stop = failWrites();
  for (const [by, { items, saved }] of tabs.entries()) {
    items.update(1, { by });
    await expect(saved.close()).rejects.toThrow('QUOTA_EXCEEDED');
  }
  stop();
  expect(await storedItems(storage)).toEqual([{ id: 1, by: 5 }]);
});

it('retries only what another tab has not stored from its note, and reverts nothing', async () => {
  let isFull = true;
  const stuck = await openTab(
    {
      connect(host) {
        const inner = storage.connect(host);
        return {
          ...inner,
          write: batch => (isFull ? Promise.reject(new Error('full')) : inner.write(batch)),
        };
      },
    },
    manual,
  );
  stuck.items.putMany([{ id: 'doc', text: 'stuck' }, { id: 'trash' }]);
  await expect(stuck.saved.flush()).rejects.toThrow('full');
  hideAndShow();
  stuck.items.put({ id: 'new' });
  await confirm(({ items }) => [items.update('doc', { text: 'other' }), items.delete('trash')], false);
  isFull = false;
  await stuck.saved.flush();
  await stuck.saved.refresh();
  const expected = [{ id: 'doc', text: 'other' }, { id: 'new' }];
  expect([stuck.items.all(), await storedItems(storage), await count(name, 'log')]).toEqual([
    expected,
    expected,
    3,
  ]);
});

it('lays a note of the first visit on top of the seed', async () => {
  const offline = await openTab(storage, { seed: () => Promise.reject(new Error('offline')) });
  offline.items.put({ id: 1, by: 'user' });
  await expect(offline.saved.close()).rejects.toThrow('SEED_FAILED');
  expect(await storedItems(storage, { seed: () => ({ items: numbered(2, { by: 'seed' }) }) })).toEqual([
    { id: 1, by: 'user' },
    { id: 2, by: 'seed' },
  ]);
});

describe('a flushed clear', () => {
  const traces = () => noteKeys(name).filter(key => localStorage.getItem(key)!.includes('SECRET'));

  it('leaves no trace of the rows in any note, stored or not', async () => {
    const { items, saved } = await openTab(storage, manual);
    const batch = (collection: string, key: string) => ({
      id: 1,
      time: 0,
      changes: [collection, 'notes'].map((own, i) => ({
        collection: own,
        writes: [{ type: 'put', key: i ? 'kept' : key, row: { id: i ? 'kept' : key } }],
      })),
    });
    const note = (version: number) =>
      JSON.stringify({ writer: `w${version}`, version, batches: [batch('items', 'SECRET')] });
    localStorage.setItem(`rowdex:"${name}":w1`, note(1));
    localStorage.setItem(`rowdex:"${name}":w2`, note(2));
    localStorage.setItem(`unused-rowdex:"${name}":w0`, note(0));
    localStorage.setItem(`unused-rowdex:"${name}":cut`, note(0).slice(0, -9));
    const stop = failWrites();
    items.put({ id: 'own SECRET' });
    hideAndShow();
    await expect(saved.flush()).rejects.toThrow('QUOTA_EXCEEDED');
    expect(traces()).toHaveLength(5);
    stop();

    items.clear();
    await saved.flush();
    expect(traces()).toEqual([]);
    expect(localStorage.getItem(`rowdex:"${name}":w2`)).toContain('kept');
    expect(await storedItems(storage)).toEqual([]);
  });

  it('forgets the keys of the first screen, also from a tab that never loaded them', async () => {
    await seed(storage, [{ id: 'SECRET' }]);
    const shown = await openTab(storage);
    watch(
      () => shown.items.all(),
      () => {},
    );
    await shown.saved.close();
    expect(traces()).toHaveLength(1);
    const { items, saved } = await openTab(storage, { warmup: { items: 'lazy' } });
    items.clear();
    await saved.flush();
    expect(noteKeys(name)).toEqual([]);
  });
});

it.each(['{', '7', '[null,{}]', '[true]'])('loads as usual if the first screen is kept as %s', async text => {
  await seed(storage, [{ id: 1 }]);
  const { items, saved } = await openTab(storage);
  await watchedUntil(() => items.has(1));
  watch(
    () => items.get(1),
    () => {},
  );
  await saved.close();
  localStorage.setItem(noteKeys(name)[0]!, text);
  expect(await storedItems(storage)).toEqual([{ id: 1 }]);
});
