import { newId } from 'rowdex';
import { beforeEach, expect, it } from 'vitest';
import { seededRandom } from '../../persist/test/simulation.ts';
import { type Item, numbered, openTab, seed, storedItems } from '../../persist/test/tab.ts';
import { count, dump, interceptRequests, textOf } from '../test/raw.ts';
import type { Page } from './format.ts';
import { indexedDb } from './index.ts';

let name: string;
let storage: ReturnType<typeof indexedDb>;
beforeEach(() => void (storage = indexedDb((name = newId()))));

const patiently = { timeout: 60_000 };
const storedSize = async (): Promise<number> => textOf(await dump(name)).length;

it('bounds the log under many small edits', async () => {
  const { items, saved } = await openTab(storage);
  for (let n = 0; n < 520; n++) {
    items.put({ id: n % 5, n });
    await saved.flush();
  }
  await expect.poll(() => count(name, 'log'), patiently).toBeLessThan(150);
  expect(await storedItems(storage)).toEqual(items.all());
});

it('bounds disk use under large edits, and frees it on clear', async () => {
  const { items, saved } = await openTab(storage);
  for (let n = 0; n < 60; n++) {
    items.put({ id: 1, text: String(n).repeat(100_000) });
    await saved.flush();
  }
  await expect.poll(storedSize, patiently).toBeLessThan(1_500_000);
  items.clear();
  await saved.flush();
  await expect.poll(storedSize, patiently).toBeLessThan(1000);
});

it('folds what is stored, not what memory has become', async () => {
  const { items, notes, saved } = await openTab(storage);
  const row = items.insert({ id: 1, date: new Date(1) });
  await saved.flush();
  (row.date as Date).setTime(2);
  notes.clear();
  await expect.poll(() => count(name, 'pages'), patiently).toBe(1);
  expect(await storedItems(storage)).toEqual([{ id: 1, date: new Date(1) }]);
});

it('bounds pages in rows and in bytes', async () => {
  await seed(storage, [
    ...numbered(5000),
    ...numbered(40).map(({ id }) => ({ id: `${id}`, text: 'x'.repeat(20_000) })),
  ]);
  const pages = (await dump(name)).stores.pages!.map(([, page]) => page as Page);
  expect(Math.max(...pages.map(page => page.written.length))).toBeLessThanOrEqual(1024);
  expect(Math.max(...pages.map(page => textOf(page).length))).toBeLessThan(260_000);
});

it('bounds a record in bytes, by storing a heavy batch in the pages at once', async () => {
  await seed(storage, numbered(3, { bytes: new Uint8Array(6_000_000) }));
  expect([await count(name, 'log'), await count(name, 'pages')]).toEqual([0, 3]);
});

it('frees the room of a few large rows soon after they are deleted', async () => {
  await seed(storage, [...numbered(5000), ...['a', 'b', 'c'].map(id => ({ id, text: id.repeat(600_000) }))]);
  const before = await storedSize();
  const { items, saved } = await openTab(storage);
  items.deleteMany(['a', 'c']);
  await saved.flush();
  await expect.poll(storedSize, patiently).toBeLessThan(before - 1_190_000);
  expect(await storedItems(storage)).toHaveLength(5001);
});

it('neither reads nor copies a large row when another comes after it', async () => {
  await seed(storage, [...numbered(5000), { id: 'a', text: 'a'.repeat(600_000) }]);
  const { items, saved } = await openTab(storage);
  const requests: string[] = [];
  const stop = interceptRequests((store, method) => store.name === 'pages' && requests.push(method));
  items.put({ id: 'b', text: 'b'.repeat(1_100_000) });
  await saved.flush();
  await expect.poll(() => count(name, 'log'), patiently).toBe(0);
  stop();
  expect([requests, await storedItems(storage)]).toEqual([['put'], items.all()]);
});

it('reads one page for a fetch, and few for the recent rows', async () => {
  await seed(storage, numbered(30_000));
  await seed(storage, [{ id: 5, edited: true }]);
  let reads = 0;
  interceptRequests((store, method) => (reads += Number(store.name === 'pages' && method === 'get')));
  const { items, saved } = await openTab(storage, { warmup: { items: { recent: 3 } } });
  expect([items.keys(), reads]).toEqual([[5, 29_999, 30_000], 8]);
  expect([await saved.fetch(items, [12_345]), reads]).toEqual([[{ id: 12_345 }], 9]);
});

it('agrees with a model through random folds of rows of mixed shapes and keys', async () => {
  const random = seededRandom(1);
  const pick = (range: number): number => Math.floor(random() * range);
  const { items, saved } = await openTab(storage);
  /** Keys, least recently written first. */
  const recency = new Set<Item['id']>();
  for (const size of [4500, 30, 5000, 1, 900, 6000, 200]) {
    for (let i = 0; i < size; i++) {
      const id = random() < 0.5 ? pick(9000) : `k${pick(9000)}`;
      recency.delete(id);
      if (random() < 0.3) items.delete(id);
      else recency.add(items.put({ id, [`f${pick(3)}`]: [size, i] }).id);
    }
    await saved.flush();
    expect(JSON.stringify((await storedItems(storage)).map(row => Object.entries(row).sort()))).toBe(
      JSON.stringify(items.all().map(row => Object.entries(row).sort())),
    );
    const { pages, meta } = (await dump(name)).stores;
    expect(new Map(meta).get('directory') ?? []).toEqual(pages!.map(([key]) => key));
    const recent = await storedItems(storage, { warmup: { items: { recent: 300 } } });
    expect(new Set(recent.map(row => row.id))).toEqual(new Set([...recency].slice(-300)));
  }
});
