import { equal } from 'rowdex';
import { natsStorage } from 'rowdex/nats';
import { expect, test } from 'vitest';
import { gate, numbered, openTab, seed, startTab, storedItems } from '../../persist/test/tab.ts';
import { routed } from '../test/network.ts';
import { compact, heavy, useNats } from '../test/server.ts';

const nats = useNats();
const lazy = { warmup: { items: 'lazy' } } as const;

/** What a new connection receives while it does this. */
async function traffic(stream: string, run: (storage: ReturnType<typeof natsStorage>) => Promise<unknown>) {
  const connection = await nats.connect();
  await run(natsStorage(connection, { stream }));
  return connection.stats();
}

test('the stream and a start stay small, however long the history', async () => {
  const { stream, storage } = nats.store();
  const { items, saved, errors } = await openTab(storage);
  for (let n = 1; n <= 900; n++) {
    items.put({ id: n % 3, n });
    await saved.flush();
  }
  await saved.close();
  expect((await nats.state(stream)).messages).toBeLessThan(400);
  const { inMsgs } = await traffic(stream, async fresh => {
    expect((await storedItems(fresh)).map(({ n }) => n)).toEqual([900, 898, 899]);
  });
  expect(inMsgs).toBeLessThan(420);
  expect(errors).toEqual([]);
});

test('processes that each write once leave no receipts, and compact in turn', async () => {
  const { stream, storage } = nats.store();
  for (let n = 0; n < 30; n++) await seed(storage, heavy(10, 10_000, { n }));
  await compact(storage);
  expect((await rootOf(stream)).body.value.receipts).toHaveLength(1);
  expect((await nats.state(stream)).bytes).toBeLessThan(1_000_000);
});

async function rootOf(stream: string) {
  const streams = await nats.streams();
  for (let seq = (await nats.state(stream)).last_seq; ; seq--) {
    const message = await streams.getMessage(stream, { seq });
    if (message?.string().includes('"type":"root"')) return JSON.parse(message.string());
  }
}

test.each(['deleteMany', 'clear'] as const)('%s gives the room back', async how => {
  const { stream, storage } = nats.store();
  await seed(storage, heavy(300, 10_000));
  expect((await nats.state(stream)).bytes).toBeLessThan(3_200_000);
  const { items, saved } = await openTab(storage);
  if (how === 'clear') items.clear();
  else items.deleteMany(items.keys());
  await saved.close();
  expect((await nats.state(stream)).bytes).toBeLessThan(20_000);
});

test('a lazy collection reads one page for a key, and an edit rewrites one', async () => {
  const { stream, storage } = nats.store();
  await seed(storage, heavy(10_000, 200));
  const { inBytes } = await traffic(stream, async fresh => {
    const { items, saved } = await openTab(fresh, lazy);
    expect(await saved.fetch(items, [7777])).toEqual([{ id: 7777, text: 'x'.repeat(200) }]);
  });
  expect(inBytes).toBeLessThan(80_000);
  await seed(storage, [{ id: 7777 }]);
  const { outBytes } = await traffic(stream, compact);
  // The note is written to the log and to a page.
  expect(outBytes - 2 * 600_000).toBeLessThan(80_000);
});

test('edits, deletes and the order of writes come through pages', async () => {
  const { storage } = nats.store();
  await seed(storage, heavy(3000, 300));
  const { items, saved } = await openTab(storage);
  items.deleteMany(
    items.keys().filter(id => Number(id) % 7 === 0 || (Number(id) > 1000 && Number(id) < 2000)),
  );
  items.putMany([{ id: '' }, { id: -1 }, { id: 'last' }]);
  items.update(5, { edited: true });
  await saved.flush();
  for (let i = 0; i < 2; i++) {
    expect(await storedItems(storage)).toEqual(items.all());
    expect(await storedItems(storage, { warmup: { items: { recent: 2 } } })).toEqual(
      items.getMany([5, 'last']),
    );
    await compact(storage);
  }
});

test('a reader whose pages are replaced at each step of its load still finishes', async () => {
  const { stream, storage } = nats.store();
  await seed(storage, heavy(120, 10_000));
  let [reads, round] = [0, 0];
  const connection = routed(nats.shared(), async ({ text }, send) => {
    const isPage = /^\{"seq":\d+\}$/.test(text) && ++reads % 20 === 0;
    if (isPage && round < 3) await seed(storage, heavy(120, 10_000 + ++round));
    return send();
  });
  const { items, errors } = await openTab(natsStorage(connection, { stream }));
  expect([items.all(), errors]).toEqual([heavy(120, 10_003), []]);
});

test('a process that has missed compactions reads its rows afresh, and keeps its unsaved ones', async () => {
  const { stream, storage } = nats.store();
  await seed(storage, numbered(2));
  const behind = await openTab(natsStorage(routed(nats.shared()), { stream }), { flushInterval: 3_600_000 });
  behind.items.update(2, { mine: true });
  const { items, saved } = await openTab(storage);
  items.delete(1);
  items.update(2, { theirs: true });
  await saved.close();
  await compact(storage);
  await behind.saved.refresh();
  expect([behind.items.all(), behind.errors]).toEqual([[{ id: 2, mine: true, theirs: true }], []]);
});

test('a process may die at any request of a large write and its compaction', async () => {
  const rowsOf = (letter: string) => numbered(3, { text: letter.repeat(5000) });
  const outcomes = new Set<unknown>();
  for (let life = 0, left = -1; left < 0; life++) {
    const { stream, storage } = nats.store();
    await storedItems(storage);
    // Each of these batches is then worth a compaction.
    await (await nats.streams()).update(stream, { max_bytes: 120_000 });
    await seed(storage, rowsOf('a'));
    left = Infinity;
    const connection = routed(nats.shared(), (_, send) =>
      --left < 0 ? Promise.reject(new Error('dead')) : send(),
    );
    const { items, saved } = await openTab(natsStorage(connection, { stream, timeout: 1 }), lazy);
    left = life;
    items.putMany(rowsOf('b'));
    const confirmed = await saved.close().then(
      () => true,
      () => false,
    );
    const found = await storedItems(storage);
    const isStored = confirmed || !equal(found, rowsOf('a'));
    expect(found).toEqual(rowsOf(isStored ? 'b' : 'a'));
    outcomes.add(`${isStored} ${confirmed}`);

    await new Promise(resolve => setTimeout(resolve, 10));
    await seed(storage, rowsOf('c'));
    expect(await storedItems(storage)).toEqual(rowsOf('c'));
    expect((await nats.state(stream)).bytes).toBeLessThan(20_000);
  }
  expect([...outcomes]).toEqual(['false false', 'true false', 'true true']);
});

test('what a dead process left behind is swept once its hold has run out', async () => {
  const { stream, storage } = nats.store();
  const connection = routed(nats.shared(), async ({ text }, send) => {
    if (text.includes('"type":"batch"')) throw new Error('dead');
    return send();
  });
  await expect(seed(natsStorage(connection, { stream, timeout: 1 }), heavy(30, 100_000))).rejects.toThrow(
    'dead',
  );
  expect((await nats.state(stream)).bytes).toBeGreaterThan(3_000_000);
  await compact(storage);
  expect((await nats.state(stream)).bytes).toBeLessThan(700_000);
});

test('an unchanged page does not make each sweep longer than the last', async () => {
  const { stream, storage } = nats.store();
  await seed(storage, heavy(30, 10_000));
  let deletes = 0;
  const connection = routed(nats.shared(), ({ subject }, send) => {
    if (subject.includes('MSG.DELETE')) deletes++;
    return send();
  });
  const { notes, saved } = await openTab(natsStorage(connection, { stream }), lazy);
  // Enough for the server to drop whole files between the pages and the log.
  for (let i = 0; i < 4; i++) {
    notes.putMany(heavy(1, 3_000_000 + i));
    await saved.flush();
  }
  await saved.close();
  await compact(storage);
  deletes = 0;
  await compact(natsStorage(connection, { stream }));
  expect(deletes).toBeLessThan(25);
});

test('a root that arrives after a rival of its generation counts for nothing', async () => {
  const { stream, storage } = nats.store();
  const [reached, resumed] = [gate(), gate()];
  const connection = routed(nats.shared(), async ({ text }, send) => {
    if (text.includes('"type":"root"')) await (reached.open(), resumed.opened);
    return send();
  });
  const slow = startTab(natsStorage(connection, { stream }));
  slow.items.putMany(heavy(30, 10_000));
  await reached.opened;
  await seed(storage, heavy(30, 10_000, { later: true }));
  resumed.open();
  await slow.saved.close();
  expect([await storedItems(storage), slow.errors]).toEqual([heavy(30, 10_000, { later: true }), []]);
  expect((await nats.state(stream)).bytes).toBeLessThan(350_000);
});
