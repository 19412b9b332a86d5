import { deleteDB } from 'idb';
import { newId } from 'rowdex';
import { beforeEach, expect, it } from 'vitest';
import { type Item, numbered, openTab, seed, storedItems, watchedUntil } from '../../persist/test/tab.ts';
import { type Frame, openFrame, startFrame } from '../test/frame.ts';
import { leaveNote, takeNotes } from '../test/notes.ts';
import { block, count, noteKeys } from '../test/raw.ts';
import { indexedDb } from './index.ts';

let name: string;
let storage: ReturnType<typeof indexedDb>;
beforeEach(() => void (storage = indexedDb((name = newId()))));

const unloadWith = (write: (frame: Frame) => unknown) => leaveNote(name, write);
const hideNotes = () => takeNotes(name);

/** Resolves in a later millisecond. */
async function later(): Promise<void> {
  const now = Date.now();
  await expect.poll(Date.now).toBeGreaterThan(now + 2);
}

it('saves the writes of a closing page, behind a flush that is under way', async () => {
  await seed(storage, numbered(2));
  await unloadWith(async ({ items }) => {
    items.update(1, { step: 'under way' });
    await later();
    items.delete(2);
    items.insert({ id: 3, big: 5n });
  });
  expect(await storedItems(storage)).toEqual([
    { id: 1, step: 'under way' },
    { id: 3, big: 5n },
  ]);
  expect([await count(name, 'log'), noteKeys(name)]).toEqual([3, []]);
});

it("saves what the page's own pagehide listener writes", async () => {
  const frame = await openFrame(name);
  const release = await block(name);
  frame.window.addEventListener('pagehide', () => frame.items.insert({ id: 'last' }));
  frame.unload();
  release();
  expect(await storedItems(storage)).toEqual([{ id: 'last' }]);
});

it('saves a write made before the database had opened', async () => {
  const frame = await startFrame(name);
  frame.items.insert({ id: 1 });
  frame.unload();
  expect(await storedItems(storage)).toEqual([{ id: 1 }]);
});

it('brings the writes of a closed page to a tab that is open', async () => {
  const { items } = await openTab(storage);
  await unloadWith(frame => frame.items.insert({ id: 1 }));
  await watchedUntil(() => items.has(1));
  expect(await count(name, 'log')).toBe(1);
});

it('applies a note once, even if it is met again after the log was trimmed', async () => {
  await unloadWith(({ items }) => items.insert({ id: 'once' }));
  const putBack = hideNotes();
  putBack();
  const tabs = await Promise.all([openTab(storage), openTab(storage)]);
  expect(await count(name, 'log')).toBe(1);
  tabs[0].items.delete('once');
  tabs[0].items.putMany(numbered(5000));
  await Promise.all(tabs.map(tab => tab.saved.close()));
  putBack();
  expect(await storedItems(storage)).toHaveLength(5000);
});

it("never lands over another tab's later write", async () => {
  await seed(storage, numbered(3, { a: 0, b: 0 }));
  await unloadWith(({ items }) => items.putMany(numbered(3, { a: 'early', b: 'early' })));
  const putBack = hideNotes();
  await later();
  const { items, saved } = await openTab(storage);
  items.update(1, { a: 'late' });
  items.delete(2);
  await saved.close();
  putBack();
  expect(await storedItems(storage)).toEqual([
    { id: 1, a: 'late', b: 'early' },
    { id: 3, a: 'early', b: 'early' },
  ]);
});

it('gives a field to the later of two notes, though both are met after a still later write', async () => {
  await seed(storage, numbered(1));
  const putBacks: (() => void)[] = [];
  for (const text of ['early', 'late']) {
    await unloadWith(({ items }) => items.update(1, { text, [text]: true }));
    putBacks.push(hideNotes());
    await later();
  }
  await seed(storage, [{ id: 2 }]);
  for (const putBack of putBacks) {
    putBack();
    await storedItems(storage);
  }
  expect(await storedItems(storage)).toEqual([{ id: 1, text: 'late', early: true, late: true }, { id: 2 }]);
});

it.each<[string, (frame: Frame) => unknown, Item[]]>([
  [
    'edit',
    ({ items }) => items.putMany([{ id: 'x', by: 'early' }, { id: 'y' }]),
    [{ id: 'x', by: 'late' }, { id: 'y' }],
  ],
  ['clear', ({ items }) => items.clear(), [{ id: 'x', by: 'late' }]],
])('keeps a later write that has left the log from a rescued %s', async (_, write, expected) => {
  await seed(storage, [{ id: 'x' }, { id: 'y', old: true }]);
  await unloadWith(write);
  const putBack = hideNotes();
  const { items, notes, saved } = await openTab(storage);
  items.put({ id: 'x', by: 'late' });
  notes.putMany(numbered(5000));
  await saved.close();
  putBack();
  expect(await storedItems(storage)).toEqual(expected);
});

it('migrates rows that are still in a note', async () => {
  await unloadWith(({ items }) => items.insert({ id: 1 }));
  const rows = await storedItems(storage, {
    migrations: { 2: { items: old => ({ ...old, migrated: true }) } },
  });
  expect([rows, noteKeys(name)]).toEqual([[{ id: 1, migrated: true }], []]);
});

it('drops a note that belongs to a deleted database', async () => {
  await unloadWith(({ items }) => items.insert({ id: 1 }));
  await deleteDB(name);
  expect([await storedItems(storage), noteKeys(name)]).toEqual([[], []]);
});

it('reports a damaged note and sets it aside', async () => {
  localStorage.setItem(`rowdex:"${name}":writer`, '{"batches":');
  const { saved } = await openTab(storage);
  expect(saved.status()).toMatchObject({ state: 'ready', error: { code: 'UNREADABLE' } });
  expect(noteKeys(name)).toEqual([`unused-rowdex:"${name}":writer`]);
});

it('leaves out a batch that is too large for a note, and all after it', async () => {
  await unloadWith(async ({ items }) => {
    items.insert({ id: 1 });
    await later();
    items.insert({ id: 2, text: 'x'.repeat(2_100_000) });
    items.insert({ id: 3 });
  });
  expect(await storedItems(storage)).toEqual([{ id: 1 }]);
});

it('stores a batch once, and converges, when its page lives on after another tab has used its note', async () => {
  await seed(storage, [{ id: 1 }]);
  const frame = await openFrame(name);
  const other = await openTab(storage);
  // The frame's own write stalls before its transaction, as it would in a frozen page.
  const { prototype } = frame.window.IDBDatabase;
  const { open } = frame.window.indexedDB;
  const { transaction } = prototype;
  const request = Object.setPrototypeOf(
    new frame.window.EventTarget(),
    frame.window.IDBOpenDBRequest.prototype,
  );
  frame.window.indexedDB.open = () => request;
  prototype.transaction = () => {
    throw new Error('stalled');
  };
  frame.items.update(1, { by: 'frame' });
  frame.window.dispatchEvent(new Event('pagehide'));
  await watchedUntil(() => other.items.get(1)?.by === 'frame');
  other.items.update(1, { by: 'other' });
  await other.saved.flush();

  prototype.transaction = transaction;
  frame.window.indexedDB.open = open;
  const real = frame.window.indexedDB.open(name);
  real.onsuccess = () => {
    Object.defineProperty(request, 'result', { value: real.result });
    request.dispatchEvent(new Event('success'));
  };
  frame.window.dispatchEvent(new Event('pageshow'));
  await frame.saved.flush();
  await frame.saved.refresh();
  expect([frame.items.get(1)?.by, await count(name, 'log')]).toEqual(['other', 3]);
});
