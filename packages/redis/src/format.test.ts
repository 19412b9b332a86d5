import { createDb } from 'rowdex';
import { cache } from 'rowdex/cache';
import { persist } from 'rowdex/persist';
import { expect, onTestFinished, test, vi } from 'vitest';
import { type Item, numbered, openTab, storedItems, watchedUntil } from '../../persist/test/tab.ts';
// What the first release stored, as the commands that recreate it, and that release's own scripts. Never regenerate it.
import release from '../test/fixtures/format-1.json' with { type: 'json' };
import { useRedis } from '../test/server.ts';

const redis = useRedis();
const ITEMS = '"items"';
const releasedItems = [
  { id: 1, name: 'uno' },
  { id: 'é\n"', at: new Date(0), big: 2n ** 70n, tags: new Set(['a']), nested: { list: [null, NaN] } },
];

async function restoreFixture() {
  const store = redis.store();
  for (const [command, key, ...rest] of release.commands)
    await redis.command(command!, store.prefix + key, ...rest);
  return store;
}

/** Speaks to a store as a process of the first release does. */
function releasedProcess(prefix: string) {
  async function run<Output>(script: keyof typeof release.scripts, input: object): Promise<Output> {
    const args = [prefix, '1', '1000', 'released', JSON.stringify(input)];
    const [status, , output] = await redis.command<[string, string, Output]>(
      'EVAL',
      release.scripts[script],
      '0',
      ...args,
    );
    if (status !== 'ok') throw new Error('outdated');
    return output;
  }
  const change = (type: 'put' | 'delete', id: string) => ({
    name: ITEMS,
    rows: ITEMS,
    deadlines: '"$expiry:items"',
    clear: false,
    writes: [{ type, id, set: ['"', '', 'id', id], unset: [], ttl: 0 }],
  });
  return {
    run,
    change,
    open: () => run<string>('OPEN', { id: 'store' }),
    write: (type: 'put' | 'delete', id: string) =>
      run('WRITE', { changes: [change(type, id)], cursor: '', entry: JSON.stringify([[ITEMS, id]]) }),
  };
}

test('a store of the first release opens whole, and is not seeded', async () => {
  const { storage } = await restoreFixture();
  const db = createDb();
  const [items, notes] = [db.collection<Item>('items'), db.collection<Item>('notes')];
  const pairs = db.collection<{ a: string; b: number }>('pairs', { key: ['a', 'b'] });
  const seed = vi.fn(() => ({}));
  const saved = persist(db, storage, { seed });
  const cached = cache(notes, { storage: saved });
  onTestFinished(() => (cached.dispose(), saved.close()));
  await saved.ready;
  expect([items.all(), pairs.all(), cached.peekQuery('all')?.rows, cached.expiresAt('cached')]).toEqual([
    releasedItems,
    [{ a: 'x', b: 1 }],
    [{ id: 'cached' }],
    Date.UTC(2200, 0),
  ]);
  expect([saved.status().error, seed.mock.calls]).toEqual([undefined, []]);
});

test('a function migrates a store of the first release, whose processes then stop', async () => {
  const { prefix, storage } = await restoreFixture();
  const rows = await storedItems(storage, {
    migrations: {
      2: stored => stored.collection('items').put({ id: 2, ...stored.collection('pairs').get(['x', 1]) }),
    },
  });
  expect(rows).toEqual([releasedItems[0], { id: 2, a: 'x', b: 1 }, releasedItems[1]]);
  await expect(releasedProcess(prefix).write('put', '3')).rejects.toThrow('outdated');
});

test('a store whose rows a released process wrote and deleted is not seeded', async () => {
  const { prefix, storage } = redis.store();
  const old = releasedProcess(prefix);
  await old.open();
  await old.write('put', '1');
  await old.write('delete', '1');
  expect(await storedItems(storage, { seed: () => ({ items: numbered(1) }) })).toEqual([]);
});

test('a released process works beside a new one, through a seed, receipts and its own migration', async () => {
  const { prefix, storage } = redis.store();
  const old = releasedProcess(prefix);
  const cursor = await old.open();
  const { items, saved, errors } = await openTab(storage, { seed: () => ({ items: numbered(2) }) });
  items.delete(2);
  await saved.flush();
  const [, cleared, rows] = await old.run<[string, string[], unknown[]]>('CHANGES', { cursor, most: 10_000 });
  const first = [ITEMS, '1', ['"', '', 'id', '1']];
  expect([cleared, rows]).toEqual([[], [first, [ITEMS, '2', []]]]);
  expect(await old.run('SCAN', { name: ITEMS, cursor: '0', count: 500 })).toEqual(['0', [first]]);

  await old.write('put', '3');
  await watchedUntil(() => items.has(3));
  expect(errors).toEqual([]);

  const head = await old.run<string>('FENCE', { ms: 60_000 });
  await old.run('MIGRATE', { head, changes: [old.change('put', '4')], version: 2 });
  await watchedUntil(() => saved.status().state === 'outdated');
  expect(await storedItems(storage, { version: 2 })).toEqual([{ id: 1 }, { id: 3 }, { id: 4 }]);
});
