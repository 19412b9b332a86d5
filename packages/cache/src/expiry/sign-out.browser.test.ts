import { createDb, newId, watch } from 'rowdex';
import { cache, type CacheOptions } from 'rowdex/cache';
import { indexedDb } from 'rowdex/idb';
import { persist, type Warmup } from 'rowdex/persist';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { dump, noteKeys, textOf } from '../../../idb/test/raw.ts';
import { gate, type Item, numbered } from '../../../persist/test/tab.ts';

const HOUR = 3_600_000;
let name: string;
beforeEach(() => void (name = newId()));

async function openApp(options: CacheOptions<Item, Item['id']> = {}, warmup: Warmup = 'all') {
  const db = createDb();
  const items = db.collection<Item>('items');
  const saved = persist(db, indexedDb(name), { warmup: { items: warmup } });
  const cached = cache(items, { storage: saved, ttl: HOUR, ...options });
  const close = () => (cached.dispose(), saved.close());
  onTestFinished(close);
  await saved.ready;
  return { db, items, saved, cached, close };
}

type App = Awaited<ReturnType<typeof openApp>>;

const secrets = (count: number): Item[] => numbered(count).map(({ id }) => ({ id: `SECRET ${id}` }));

/** Stores rows with deadlines and a query result, which a watcher shows. */
async function signIn({ saved, cached }: App, count = 3): Promise<void> {
  cached.putMany(secrets(count));
  await cached.loadQuery(['search', 'SECRET'], () => secrets(2));
  const shown = () => [cached.expiresAt('SECRET 1'), cached.peekQuery(['search', 'SECRET'])];
  onTestFinished(watch(shown, () => {}));
  await saved.flush();
  await saved.refresh();
  expect(await hasTraces()).toBe(true);
}

async function hasTraces(): Promise<boolean> {
  const local = noteKeys(name).map(key => localStorage.getItem(key));
  return textOf([await dump(name), local]).includes('SECRET');
}

test.each<[string, (app: App) => unknown]>([
  ['clear()', ({ items }) => items.clear()],
  ['invalidateAll()', ({ cached }) => cached.invalidateAll()],
  [
    'a delete and a clear in one transaction',
    ({ db, items }) => db.transaction(() => [items.delete('SECRET 1'), items.clear()]),
  ],
])('%s leaves no key of a cached collection on disk', async (_, signOut) => {
  const app = await openApp();
  await signIn(app);
  signOut(app);
  await app.saved.flush();
  expect(await hasTraces()).toBe(false);
});

test('nor any of rows that lie in pages and were never loaded', async () => {
  const first = await openApp();
  await signIn(first, 5000);
  await first.close();
  const { items, saved } = await openApp({}, 'lazy');
  items.clear();
  await saved.flush();
  expect(await hasTraces()).toBe(false);
});

test('nor does another tab or a query that was under way write one back', async () => {
  const [app, other] = [await openApp(), await openApp()];
  await signIn(app);
  await other.saved.refresh();
  const answer = gate();
  const late = app.cached.loadQuery('late', () => answer.opened.then(() => secrets(1)));
  app.items.clear();
  answer.open();
  await late;
  await app.saved.flush();
  await other.saved.refresh();
  await Promise.all([app.close(), other.close()]);
  expect([await hasTraces(), other.items.size]).toEqual([false, 0]);
});

test('a row written after the clear, in the same transaction, keeps its deadline', async () => {
  const app = await openApp();
  await signIn(app);
  app.db.transaction(() => [app.items.clear(), app.cached.put({ id: 'guest' }, { ttl: 2 * HOUR })]);
  const expiresAt = app.cached.expiresAt('guest');
  await app.close();
  expect(expiresAt).toBeGreaterThan(Date.now() + HOUR);
  expect([await hasTraces(), (await openApp()).cached.expiresAt('guest')]).toEqual([false, expiresAt]);
});
