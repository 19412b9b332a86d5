import { natsStorage } from 'rowdex/nats';
import { expect, test, vi } from 'vitest';
import {
  gate,
  numbered,
  openTab,
  seed,
  startTab,
  storedItems,
  watchedUntil,
} from '../../persist/test/tab.ts';
import { routed, throughProxy } from '../test/network.ts';
import { compact, heavy, useNats } from '../test/server.ts';

const nats = useNats();
const manual = { flushInterval: 3_600_000 };
const isEntry = (text: string, type: string): boolean => text.startsWith(`{"format":1,"type":"${type}"`);
const sleep = (ms: number) => new Promise(resolve => setTimeout(resolve, ms));

test('a batch and a row above max_payload arrive whole, as one commit', async () => {
  const { storage } = nats.store();
  const reader = await openTab(storage);
  const sizes: number[] = [];
  reader.db.subscribe(() => sizes.push(reader.items.size));
  const rows = [...heavy(200, 1000), { id: 201, text: '😀é'.repeat(200_000) }];
  await seed(storage, rows);
  await watchedUntil(() => reader.items.size > 0);
  expect([sizes, reader.items.all()]).toEqual([[201], rows]);
  const lazy = await openTab(storage, { warmup: { items: 'lazy' } });
  expect(await lazy.saved.fetch(lazy.items, [201])).toEqual([rows[200]]);
});

test.each([10, 100_000])('a batch of %i bytes whose acknowledgement is lost is stored once', async bytes => {
  const { stream, storage } = nats.store();
  await seed(storage, [{ id: 1 }]);
  const proxy = await throughProxy(nats.server().url);
  const other = await openTab(storage, manual);
  const { items, saved, errors } = await openTab(natsStorage(proxy.connection, { stream, timeout: 2000 }));
  const lost = proxy.loseAnswerTo('"type":"batch"');
  items.update(1, { by: 'first', text: 'x'.repeat(bytes) });
  await lost;
  items.put({ id: 2 });
  await other.saved.refresh();
  other.items.update(1, { by: 'second', text: '' });
  await other.saved.flush();
  // The receipt has to outlive the entry.
  await compact(storage);
  await watchedUntil(() => saved.status().pending === 0);
  await saved.refresh();
  const expected = [{ id: 1, by: 'second', text: '' }, { id: 2 }];
  expect([items.all(), await storedItems(storage), errors[0]?.code]).toEqual([expected, expected, 'TIMEOUT']);
});

/** A process whose first batch fails, and reaches the server only through `deliver`. */
async function withLateBatch(stream: string) {
  let deliver: (() => Promise<unknown>) | undefined;
  const connection = routed(nats.shared(), async ({ text }, send) => {
    if (deliver || !isEntry(text, 'batch')) return send();
    deliver = send;
    throw new Error('lost');
  });
  const tab = await openTab(natsStorage(connection, { stream }), manual);
  tab.items.put({ id: 1, by: 'late' });
  await expect(tab.saved.flush()).rejects.toThrow('lost');
  return { ...tab, deliver: deliver! };
}

test('an attempt that arrives after its retry, and after its process has closed, changes nothing', async () => {
  const { stream, storage } = nats.store();
  const { saved, deliver } = await withLateBatch(stream);
  await saved.close();
  await seed(storage, [{ id: 1, by: 'other' }]);
  await deliver();
  expect(await storedItems(storage)).toEqual([{ id: 1, by: 'other' }]);
});

test('a process that hears of a newer write while in doubt of its own ends up with the newer', async () => {
  const { stream, storage } = nats.store();
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  const { items, saved, deliver } = await withLateBatch(stream).finally(() => vi.useRealTimers());
  await deliver();
  await seed(storage, [{ id: 1, by: 'other' }]);
  await saved.refresh();
  expect(items.get(1)?.by).toBe('late');
  await saved.flush();
  await saved.refresh();
  expect([items.get(1)?.by, await storedItems(storage)]).toEqual(['other', [{ id: 1, by: 'other' }]]);
});

/** A storage that stops before its first entry of this type until it is let go. */
function pausedAt(type: string, stream: string, timeout = 100_000) {
  const [reached, resumed] = [gate(), gate()];
  let entries = 0;
  const connection = routed(nats.shared(), async ({ text }, send) => {
    if (isEntry(text, type) && ++entries === 1) await (reached.open(), resumed.opened);
    return send();
  });
  const storage = natsStorage(connection, { stream, timeout });
  return { storage, reached: reached.opened, resume: resumed.open, entries: () => entries };
}

test.each([
  ['keeps its parts', 100_000, 1],
  ['is sent again if it was taken for dead', 5, 2],
])('an upload that compactions overtake %s', async (_, timeout, attempts) => {
  const { stream, storage } = nats.store();
  const slow = pausedAt('batch', stream, timeout);
  const seeding = seed(slow.storage, heavy(10, 10_000));
  await slow.reached;
  await sleep(50);
  for (let i = 0; i < 2; i++) await compact(storage);
  expect(await storedItems(storage)).toEqual([]);
  slow.resume();
  await seeding;
  expect([await storedItems(storage), slow.entries()]).toEqual([heavy(10, 10_000), attempts]);
});

test('a large seed is stored once, and not again after its rows are deleted and compacted', async () => {
  const { storage } = nats.store();
  const tabs = await Promise.all(
    [1, 2].map(by => openTab(storage, { seed: () => ({ items: heavy(30, 10_000, { by }) }) })),
  );
  const stored = await storedItems(storage);
  expect([stored.length, ...tabs.map(({ items }) => items.all())]).toEqual([30, stored, stored]);
  tabs[0]!.items.clear();
  await tabs[0]!.saved.close();
  expect(await storedItems(storage, { seed: () => ({ items: numbered(1) }) })).toEqual([]);
});

const migrations = { 2: { items: (row: object) => ({ ...row, migrated: true }) } };

test('a migration holds off older writers, and so misses no row', async () => {
  const { stream, storage } = nats.store();
  await seed(storage, heavy(30, 10_000));
  const older = await openTab(storage);
  const slow = pausedAt('migration', stream);
  const newer = startTab(slow.storage, { migrations });
  await slow.reached;
  older.items.put({ id: 0 });
  await expect(older.saved.flush()).rejects.toThrow('a newer version is migrating');
  slow.resume();
  await newer.saved.ready;
  expect(newer.items.all()).toEqual(heavy(30, 10_000, { migrated: true }));
  await watchedUntil(() => older.saved.status().state === 'outdated');
});

test('a migration that stalls lets older writers go on, and then starts over', async () => {
  const { stream, storage } = nats.store();
  await seed(storage, numbered(1));
  const slow = pausedAt('migration', stream, 5);
  const newer = startTab(slow.storage, { migrations });
  await slow.reached;
  await sleep(50);
  await seed(storage, [{ id: 2 }]);
  slow.resume();
  await newer.saved.ready;
  expect(newer.items.all()).toEqual(numbered(2, { migrated: true }));
});

test('a new process takes over from a migration that stalls, which then counts for nothing', async () => {
  const { stream, storage } = nats.store();
  await seed(storage, numbered(1));
  const slow = pausedAt('migration', stream);
  const first = startTab(slow.storage, { migrations });
  await slow.reached;
  const second = await openTab(natsStorage(routed(nats.shared()), { stream, timeout: 100 }), { migrations });
  second.items.put({ id: 2 });
  await second.saved.flush();
  slow.resume();
  await first.saved.ready;
  expect([first.items.all(), first.errors]).toEqual([[{ id: 1, migrated: true }, { id: 2 }], []]);
});

test('a migration that fails holds nobody off', async () => {
  const { storage } = nats.store();
  await seed(storage, numbered(1));
  const { errors } = await openTab(storage, { migrations: { 2: { items: () => undefined } } });
  await seed(storage, [{ id: 2 }]);
  expect([errors[0]?.code, await storedItems(storage)]).toEqual(['MIGRATION_FAILED', numbered(2)]);
});
