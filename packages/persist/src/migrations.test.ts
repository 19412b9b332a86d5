import { createDb } from 'rowdex';
import { expect, it } from 'vitest';
import { numbered, openTab, seed, storedItems } from '../test/tab.ts';
import { memoryStorage, type Migrations, persist } from './index.ts';

it('runs only the steps after the stored version, and none on a new storage', async () => {
  const storage = memoryStorage();
  const mark = (step: number): Migrations[number] => ({
    items: old => ({ ...old, steps: `${old.steps}${step}` }),
  });
  const first = await openTab(storage, { migrations: { 2: mark(2) } });
  first.items.insert({ id: 1, steps: '' });
  await first.saved.close();
  const rows = await storedItems(storage, { migrations: { 2: mark(2), 3: mark(3), 10: mark(10) } });
  expect(rows).toEqual([{ id: 1, steps: '310' }]);
});

it('runs steps that are numbered by date in rising order, however they are listed', async () => {
  const storage = memoryStorage();
  await seed(storage, [{ id: 1, steps: '' }]);
  const migrations: Migrations = {
    202602011200: { items: old => ({ ...old, steps: `${old.steps}b` }) },
    202601011200: { items: old => ({ ...old, steps: `${old.steps}a` }) },
  };
  expect(await storedItems(storage, { migrations })).toEqual([{ id: 1, steps: 'ab' }]);
});

it('swaps the names of two collections', async () => {
  const storage = memoryStorage();
  const first = await openTab(storage, { flushInterval: 3_600_000 });
  first.items.insert({ id: 'item' });
  first.notes.insert({ id: 'note' });
  const { items, notes } = await openTab(storage, {
    migrations: {
      2: { items: { renameTo: 'notes' }, notes: { renameTo: 'items', row: old => ({ ...old, n: 1 }) } },
    },
  });
  expect([items.all(), notes.all()]).toEqual([[{ id: 'note', n: 1 }], [{ id: 'item' }]]);
  expect(first.saved.status()).toMatchObject({ state: 'outdated', pending: 0 });
});

it.each<[string, Migrations[number], string]>([
  ['returns nothing', { items: () => {} }, 'null to drop it'],
  ['is async', { items: async old => old }, 'plain object'],
  ['loses the key', { items: () => ({}) }, 'INVALID_KEY'],
  ['gives two rows one key', { items: () => ({ id: 1 }) }, 'two rows have the key 1'],
  ['puts a function in a row', { items: old => ({ ...old, deep: { run() {} } }) }, 'INVALID_ROW'],
  [
    're-keys an undeclared collection',
    { items: { renameTo: 'x', row: old => ({ id: `${old.id}` }) } },
    'declare',
  ],
])('changes nothing when a step %s', async (_, step, message) => {
  const storage = memoryStorage();
  await seed(storage, numbered(2));
  const { saved } = await openTab(storage, { migrations: { 2: step } });
  expect(saved.status().error).toMatchObject({
    code: 'MIGRATION_FAILED',
    message: expect.stringContaining(message),
  });
  expect(await storedItems(storage)).toEqual(numbered(2));
});

it('migrates a collection that is declared later', async () => {
  const storage = memoryStorage();
  await seed(storage, numbered(2, { rank: 1 }));
  const saved = persist(createDb(), storage, { migrations: { 2: { items: old => ({ ...old, rank: 5 }) } } });
  await saved.ready;
  await saved.close();
  expect(await storedItems(storage, { version: 2 })).toEqual(numbered(2, { rank: 5 }));
});

it('reports a newest step that names an unknown collection, and no older one', async () => {
  const storage = memoryStorage();
  await seed(storage, numbered(1));
  const same = (row: object): object => row;
  const { saved, errors } = await openTab(storage, {
    migrations: { 2: { gone: same }, 3: { itmes: same, notes: same, unused: { renameTo: 'notes' } } },
  });
  expect(errors.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^UNKNOWN_COLLECTION: Migration 3 names itmes/),
  ]);
  expect(saved.status()).toMatchObject({ state: 'ready', error: errors[0] });
});

it('keeps the rows as recent after a function as they were before', async () => {
  const storage = memoryStorage();
  await seed(storage, [{ id: 3 }, { id: 1 }, { id: 2 }].reverse());
  const rows = await storedItems(storage, {
    migrations: { 2: stored => stored.collection('items').update(2, { edited: true }) },
    warmup: { items: { recent: 2 } },
  });
  expect(rows).toEqual([{ id: 1 }, { id: 3 }]);
});
