import { openDB } from 'idb';
import { decodeValue, type Json, newId } from 'rowdex';
import { expect, it } from 'vitest';
import { openTab, seed, startTab, storedItems } from '../../persist/test/tab.ts';
import format1 from '../test/fixtures/format-1.json' with { type: 'json' };
import { PAGED_ROWS } from '../test/fixtures/format-2-rows.ts';
import format2 from '../test/fixtures/format-2.json' with { type: 'json' };
import { type Dump, dump, interceptRequests } from '../test/raw.ts';
import { spell } from '../test/spell.ts';
import { indexedDb } from './index.ts';

/** Writes a fixture. Never change or regenerate one: users have these on their disks. */
async function install(name: string, fixture: unknown): Promise<void> {
  const {
    version,
    stores,
    localStorage: notes,
  } = decodeValue(fixture as Json) as Dump & { localStorage: object };
  const db = await openDB(name, version, {
    upgrade(created) {
      for (const [store, records] of Object.entries(stores)) {
        const isLog = store === 'log';
        const target = created.createObjectStore(
          store,
          isLog ? { keyPath: 'position', autoIncrement: true } : {},
        );
        for (const [key, value] of records) void target.put(value, isLog ? undefined : key);
      }
    },
  });
  db.close();
  for (const [key, text] of Object.entries(notes)) localStorage.setItem(key.replace(/format-\d/, name), text);
}

it.each([3, 4])('opens format 1, with its pages, log and rescue note, at version %i', async version => {
  const name = newId();
  await install(name, format1);
  const { db, items, saved } = await openTab(indexedDb(name), { version });
  const roads = db.collection('roads', { key: ['from', 'to'] });
  await saved.loaded(roads);
  expect(items.all()).toEqual([
    {
      id: 1,
      name: 'paged and in the tail',
      date: new Date(86_400_000),
      big: 7n,
      bytes: new Uint8Array([1, 2]),
    },
    { id: 2, name: 'patched' },
    { id: 4, name: 'logged' },
    { id: 5, name: 'noted', date: new Date(0) },
    { id: 'text', tags: new Set(['a']) },
  ]);
  expect(roads.get(['a', 1])).toEqual({ from: 'a', to: 1, km: 2.5 });
  expect(saved.status()).toMatchObject({ state: 'ready', error: undefined });
});

it('upgrades format 1 without touching a page, then converts it and keeps its receipts', async () => {
  const name = newId();
  await install(name, format1);
  const notes = Object.entries(localStorage).filter(([key]) => key.includes(name));
  const inUpgrade: string[] = [];
  interceptRequests((store, method) => store.transaction.mode === 'versionchange' && inUpgrade.push(method));
  const { items, saved, errors } = await openTab(indexedDb(name), { version: 3 });
  expect(inUpgrade).toEqual([]);

  items.delete(5);
  await saved.flush();
  const keyLengths = async () => (await dump(name)).stores.pages!.map(([key]) => (key as unknown[]).length);
  // The second page has a single row.
  await expect.poll(keyLengths, { timeout: 60_000 }).toEqual([5, 4]);
  // The note that put the deleted row is met again.
  expect(notes).toHaveLength(1);
  for (const [key, text] of notes) localStorage.setItem(key, text);
  expect([spell(await storedItems(indexedDb(name), { version: 3 })), errors]).toEqual([
    spell(items.all()),
    [],
  ]);
});

it.each([3, 4])('opens format 2, with its pages, log and rescue note, at version %i', async version => {
  const name = newId();
  await install(name, format2);
  const { db, items, notes, saved } = await openTab(indexedDb(name), { version });
  const roads = db.collection('roads', { key: ['from', 'to'] });
  await saved.loaded(roads);
  expect(spell(items.all())).toBe(spell(PAGED_ROWS.with(4, { ...PAGED_ROWS[4]!, patched: true })));
  expect(notes.all()).toEqual([{ id: 'logged', noted: new Date(1) }]);
  expect(roads.get(['a', 1])).toEqual({ from: 'a', to: 1, km: 2.5 });
  expect(saved.status()).toMatchObject({ state: 'ready', error: undefined });
});

it.each([1, 2])('leaves a newer format alone, at version %i', async version => {
  const name = newId();
  await seed(indexedDb(name), [{ id: 1 }]);
  (await openDB(name, 1003)).close();
  const before = await dump(name);
  const { saved } = await openTab(indexedDb(name), { version });
  expect(saved.status().state).toBe('outdated');
  expect(await dump(name)).toEqual(before);
});

it('takes a version of 12 digits, and refuses one that IndexedDB cannot hold', async () => {
  const { saved } = await openTab(indexedDb(newId()), { version: 999_999_999_999 });
  expect(saved.status().state).toBe('ready');
  expect(() => startTab(indexedDb(newId()), { version: 20_261_220_044_642 })).toThrow('12 digits');
});
