import { openDB } from 'idb';
import { decodeValue, newId } from 'rowdex';
import { expect, it } from 'vitest';
import { openTab, seed, startTab } from '../../persist/test/tab.ts';
import fixture from '../test/fixtures/format-1.json' with { type: 'json' };
import { type Dump, dump } from '../test/raw.ts';
import { indexedDb } from './index.ts';

/** Writes the fixture, which the first release made. Never change or regenerate it: users have this on their disks. */
async function installFormat1(name: string): Promise<void> {
  const { version, stores, localStorage: notes } = decodeValue(fixture) as Dump & { localStorage: object };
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
  for (const [key, text] of Object.entries(notes)) localStorage.setItem(key.replace('format-1', name), text);
}

it.each([3, 4])('opens format 1, with its pages, log and rescue note, at version %i', async version => {
  const name = newId();
  await installFormat1(name);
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

it.each([1, 2])('leaves a newer format alone, at version %i', async version => {
  const name = newId();
  await seed(indexedDb(name), [{ id: 1 }]);
  (await openDB(name, 1002)).close();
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
