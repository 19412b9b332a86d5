import { jetstreamManager } from '@nats-io/jetstream';
import { natsStorage } from 'rowdex/nats';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startNats, startNatsCluster } from '../../../scripts/nats.js';
import {
  numbered,
  openTab,
  seed,
  startTab,
  storedItems,
  type Tab,
  watchedUntil,
} from '../../persist/test/tab.ts';
import { compact, connectTo, heavy, useNats } from '../test/server.ts';

const nats = useNats();
const settled = ({ saved }: Tab) =>
  watchedUntil(() => saved.status().state === 'ready' && saved.status().pending === 0);

async function ownServer(config?: string) {
  const server = await startNats(config);
  const connection = await connectTo(server.url);
  onTestFinished(() => connection.close().then(server.stop));
  return { server, connection };
}

test('writes wait for a server that was killed, and land when it is back', async () => {
  const { server, connection } = await ownServer();
  const patient = natsStorage(connection, { timeout: 100_000 });
  await seed(patient, heavy(50, 10_000));
  await seed(patient, [{ id: 51 }]);
  const [a, b] = [1, 2].map(() => startTab(natsStorage(connection, { timeout: 1000 }))) as [Tab, Tab];
  await Promise.all([a, b].map(settled));
  await server.crash();
  a.items.delete(1);
  await expect(a.saved.flush()).rejects.toThrow('TIMEOUT: NATS did not answer within 1000 ms');
  a.items.put({ id: 52 });
  await server.start();
  await settled(a);
  await watchedUntil(() => b.items.has(52));
  const expected = [...heavy(50, 10_000).slice(1), { id: 51 }, { id: 52 }];
  expect([b.items.all(), await storedItems(patient)]).toEqual([expected, expected]);
  expect([...a.errors, ...b.errors].map(({ code }) => code)).not.toContain('STORAGE_RESET');
});

test('deleted messages that a killed server brings back are swept again', async () => {
  const { server, connection } = await ownServer();
  const storage = natsStorage(connection, { timeout: 100_000 });
  for (let i = 0; i < 3; i++) await seed(storage, heavy(30, 10_000 + i));
  await seed(storage, [{ id: 0 }]);
  await server.crash();
  await server.start();
  const fresh = await connectTo(server.url);
  onTestFinished(() => fresh.close());
  await seed(natsStorage(fresh), heavy(30, 10_003));
  const { state } = await (await jetstreamManager(fresh)).streams.info('rowdex');
  expect(state.bytes).toBeLessThan(330_000);
  expect(await storedItems(natsStorage(fresh))).toEqual([{ id: 0 }, ...heavy(30, 10_003)]);
});

test('a server without JetStream says so, and gets the writes once it has it', async () => {
  const { server, connection } = await ownServer('');
  const tab = await openTab(natsStorage(connection, { timeout: 1000 }));
  tab.items.put({ id: 1 });
  await expect(tab.saved.flush()).rejects.toThrow('--jetstream');
  expect(tab.saved.status()).toMatchObject({ state: 'failed', pending: 1 });
  await server.crash();
  await server.start('jetstream { store_dir: $STORE }');
  await settled(tab);
  expect(await storedItems(natsStorage(connection))).toEqual([{ id: 1 }]);
});

test('a batch that a full stream refuses leaves no part behind, and lands when there is room', async () => {
  const { stream, storage } = nats.store();
  await seed(storage, numbered(1));
  const streams = await nats.streams();
  await streams.update(stream, { max_bytes: 1_000_000 });
  const tab = await openTab(storage, { flushInterval: 3_600_000 });
  tab.notes.putMany(heavy(20, 100_000));
  await expect(tab.saved.flush()).rejects.toThrow('QUOTA_EXCEEDED: NATS has no room');
  expect((await nats.state(stream)).bytes).toBeLessThan(2000);
  await streams.update(stream, { max_bytes: -1 });
  await settled(tab);
  const fresh = await openTab(storage);
  expect([fresh.items.all(), fresh.notes.all()]).toEqual([numbered(1), heavy(20, 100_000)]);
});

test('history alone does not fill a small stream', async () => {
  const { stream, storage } = nats.store();
  await storedItems(storage);
  await (await nats.streams()).update(stream, { max_bytes: 30_000 });
  const { items, saved, errors } = await openTab(storage);
  for (let n = 1; n <= 200; n++) {
    items.put({ id: 1, n });
    await saved.flush();
  }
  expect([errors, await storedItems(storage)]).toEqual([[], [{ id: 1, n: 200 }]]);
});

test('a compaction that finds no room is reported, and loses nothing', async () => {
  const { stream, storage } = nats.store();
  await storedItems(storage);
  await (await nats.streams()).update(stream, { max_bytes: 1_000_000 });
  const { items, saved, errors } = await openTab(storage);
  items.putMany(heavy(60, 10_000));
  await saved.close();
  expect(errors.map(({ code }) => code)).toEqual(['QUOTA_EXCEEDED']);
  expect(await storedItems(storage)).toEqual(heavy(60, 10_000));
  expect((await nats.state(stream)).bytes).toBeLessThan(650_000);
});

test("the server's own limit is a full stream too", async () => {
  const { server, connection } = await ownServer('jetstream { store_dir: $STORE, max_file_store: 1000000 }');
  const tab = await openTab(natsStorage(connection, { timeout: 3000 }));
  tab.items.putMany(heavy(20, 100_000));
  await expect(tab.saved.flush()).rejects.toThrow('QUOTA_EXCEEDED');
  await server.crash();
  await server.start('jetstream { store_dir: $STORE }');
  await settled(tab);
  expect(await storedItems(natsStorage(connection))).toHaveLength(20);
});

test.each(['delete', 'purge'] as const)(
  'memory follows a stream after a %s, but for unsaved rows',
  async how => {
    const { stream, storage } = nats.store();
    await seed(storage, numbered(2));
    await compact(storage);
    const tab = await openTab(storage, { flushInterval: 3_600_000 });
    tab.items.put({ id: 3 });
    await (await nats.streams())[how](stream);
    await tab.saved.refresh();
    await tab.saved.flush();
    expect([tab.items.keys(), await storedItems(storage)]).toEqual([[3], [{ id: 3 }]]);
    expect(tab.errors.map(({ code }) => code)).toEqual(['STORAGE_RESET']);
  },
);

test('a write that is the first to meet a deleted stream is stored', async () => {
  const { stream, storage } = nats.store();
  const tab = await openTab(storage);
  await (await nats.streams()).delete(stream);
  tab.items.put({ id: 3 });
  await tab.saved.close();
  expect(await storedItems(storage)).toEqual([{ id: 3 }]);
});

test('a cluster of three goes on when the leader is killed during writes', async () => {
  const servers = await startNatsCluster();
  const urls = servers.map(({ url }) => url);
  const connections = await Promise.all([connectTo(...urls), connectTo(...urls)]);
  onTestFinished(async () => {
    await Promise.all(connections.map(connection => connection.close()));
    await Promise.all(servers.map(server => server.stop()));
  });
  const storages = connections.map(connection => natsStorage(connection, { replicas: 3, timeout: 2000 }));
  const tabs = storages.map(storage => startTab(storage));
  await Promise.all(tabs.map(settled));
  const { streams } = await jetstreamManager(connections[0]);
  const { cluster, config } = await vi.waitFor(() => streams.info('rowdex'), 60_000);
  expect(config.num_replicas).toBe(3);

  const rows = heavy(120, 10_000);
  await Promise.all(
    tabs.map(async (tab, i) => {
      for (const row of rows.filter((_, n) => n % 2 === i)) {
        tab.items.put(row);
        if (row.id === 60) await servers.find(({ name }) => name === cluster!.leader)!.crash();
        await settled(tab);
      }
    }),
  );
  const fresh = startTab(storages[0]!);
  for (const tab of [...tabs, fresh]) {
    await watchedUntil(() => tab.items.size === rows.length);
    expect(tab.items.all()).toEqual(rows);
    expect(tab.errors.filter(({ code }) => code !== 'TIMEOUT' && code !== 'STORAGE_FAILED')).toEqual([]);
  }
});
