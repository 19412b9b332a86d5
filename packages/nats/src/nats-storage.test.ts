import { DiscardPolicy, jetstream } from '@nats-io/jetstream';
import { createDb } from 'rowdex';
import { cache, type CacheOptions } from 'rowdex/cache';
import { natsStorage } from 'rowdex/nats';
import { persist, type Storage } from 'rowdex/persist';
import { expect, onTestFinished, test, vi } from 'vitest';
import { type Item, numbered, openTab, seed, storedItems, watchedUntil } from '../../persist/test/tab.ts';
import { routed } from '../test/network.ts';
import { compact, heavy, useNats } from '../test/server.ts';

const nats = useNats();
const HOUR = 3_600_000;

async function openCache(storage: Storage, options: CacheOptions<Item, Item['id']>) {
  const db = createDb();
  const items = db.collection<Item>('items');
  const saved = persist(db, storage, { warmup: { items: 'lazy' } });
  const cached = cache(items, { ...options, storage: saved });
  const close = () => (cached.dispose(), saved.close());
  onTestFinished(close);
  await saved.ready;
  return { items, saved, cached, close };
}

function skip(ms: number): void {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + ms });
  onTestFinished(() => void vi.useRealTimers());
}

test('any text can be a name, a key or a field, in the log and in pages', async () => {
  const { storage } = nats.store();
  const odd = [
    '',
    ' ',
    '.',
    '*',
    '>',
    'a.b c',
    '"',
    '\\',
    'a\r\nb',
    '\ud800',
    '\0',
    '__proto__',
    'é'.repeat(5000),
  ];
  const rows = odd.map(text => ({ id: text, [text]: text }));
  const names = odd.slice(1);
  const open = () => {
    const db = createDb();
    const collections = names.map(name => db.collection<Item>(name));
    const warmup = Object.fromEntries(names.map(name => [name, 'lazy' as const]));
    return { collections, saved: persist(db, storage, { warmup }) };
  };
  const first = open();
  for (const each of first.collections) each.putMany(rows.slice(0, each.name.length > 9 ? undefined : -1));
  await first.saved.close();
  for (let i = 0; i < 2; i++) {
    const { collections, saved } = open();
    for (const each of collections) {
      const expected = each.name.length > 9 ? rows : [...rows.slice(0, -1), undefined];
      expect(await saved.fetch(each, odd)).toEqual(expected);
    }
    await saved.close();
    await compact(storage);
  }
});

test('a blob is kept, and -0 names the row 0', async () => {
  const { storage } = nats.store();
  await seed(storage, [{ id: -0, blob: new Blob(['bytes']) }]);
  const { items, saved } = await openTab(storage, { warmup: { items: 'lazy' } });
  const [zero] = await saved.fetch(items, [0]);
  expect(await (zero!.blob as Blob).text()).toBe('bytes');
});

test('one process warms the cache of another, which revalidates for both', async () => {
  const { stream, storage } = nats.store();
  let loads = 0;
  const options = {
    ttl: HOUR,
    staleAfter: 60_000,
    load: (ids: Item['id'][]) => ids.map(id => ({ id, n: ++loads })),
  };
  const a = await openCache(storage, options);
  const b = await openCache(natsStorage(await nats.connect(), { stream }), options);
  await a.cached.load(1);
  await a.saved.flush();
  expect([await b.cached.load(1), loads]).toEqual([{ id: 1, n: 1 }, 1]);
  await b.saved.refresh();
  skip(120_000);
  expect(await b.cached.load(1)).toEqual({ id: 1, n: 1 });
  await watchedUntil(() => a.items.get(1)?.n === 2);
  expect([await a.cached.load(1), a.cached.stats().loads, loads]).toEqual([{ id: 1, n: 2 }, 1, 2]);
  a.cached.invalidate(1);
  await watchedUntil(() => !b.items.has(1));
});

test('rows that expired with no process running are never served, and leave the stream', async () => {
  const { stream, storage } = nats.store();
  const first = await openCache(storage, { ttl: HOUR });
  first.cached.putMany(heavy(50, 10_000));
  await first.close();
  skip(2 * HOUR);
  const second = await openCache(storage, { ttl: HOUR, load: () => [] });
  expect(await second.cached.load(1)).toBeUndefined();
  await second.close();
  expect(await storedItems(storage)).toEqual([]);
  expect((await nats.state(stream)).bytes).toBeLessThan(20_000);
});

test('a write whose hint was lost is found by the next poll', async () => {
  const { stream, storage } = nats.store();
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const { items, saved } = await openTab(natsStorage(routed(nats.shared()), { stream }));
  await seed(storage, numbered(1));
  expect(items.size).toBe(0);
  vi.advanceTimersByTime(5000);
  await watchedUntil(() => items.size === 1);
  await saved.close();
  expect(vi.getTimerCount()).toBe(0);
});

test.each([
  { stream: 'a.b' },
  { stream: '' },
  { replicas: 0 },
  { replicas: '3' },
  { timeout: NaN },
  { steam: 'a' },
  'shop',
  null,
])('refuses the options %o', options =>
  expect(() => natsStorage(nats.shared(), options as never)).toThrow('INVALID_OPTION'),
);

test('refuses a connection that has not been awaited', () => {
  expect(() => natsStorage(Promise.resolve(nats.shared()) as never)).toThrow('awaited result of connect()');
});

test('says that one server cannot keep three replicas, and that a connection is closed', async () => {
  await expect(storedItems(nats.store({ replicas: 3 }).storage)).rejects.toThrow(/INVALID_OPTION.*replicas/);
  const connection = await nats.connect();
  const { items, saved } = await openTab(natsStorage(connection, { stream: 'closed' }));
  await connection.close();
  items.put({ id: 1 });
  await expect(saved.close()).rejects.toThrow('closed connection');
});

test('uses a stream that was made for it, unless that would drop rows', async () => {
  const { stream, storage } = nats.store();
  const streams = await nats.streams();
  const subjects = [`rowdex.${stream}.log`, `rowdex.${stream}.part`];
  await streams.add({ name: stream, subjects, max_age: 3e12, max_msg_size: 2000, storage: 'memory' });
  await expect(seed(storage, numbered(1))).rejects.toThrow('needs discard: new, no max_age');
  expect((await nats.state(stream)).messages).toBe(0);
  await streams.update(stream, { max_age: 0, discard: DiscardPolicy.New });
  await seed(storage, heavy(2, 5000));
  expect(await storedItems(storage)).toEqual(heavy(2, 5000));
});

test("a stranger's message is reported and passed over, and a newer format stops the process", async () => {
  const { stream, storage } = nats.store();
  const { items, saved, errors } = await openTab(storage);
  const publish = (text: string) => jetstream(nats.shared()).publish(`rowdex.${stream}.log`, text);
  await publish('hello');
  await seed(storage, numbered(1));
  await saved.refresh();
  expect([items.size, errors.map(({ code }) => code)]).toEqual([1, ['UNREADABLE']]);
  await publish('{"format":2}');
  await expect(saved.refresh()).rejects.toThrow('newer storage format');
});

test('a page that was deleted by hand is an error, not an empty collection', async () => {
  const { stream, storage } = nats.store();
  await seed(storage, heavy(30, 10_000));
  const streams = await nats.streams();
  const page = await streams.getMessage(stream, { last_by_subj: `rowdex.${stream}.part` });
  await streams.deleteMessage(stream, page!.seq);
  await expect(storedItems(storage)).rejects.toThrow(`UNREADABLE: Message ${page!.seq}`);
});
