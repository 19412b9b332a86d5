import { createDb, RowdexError, watch } from 'rowdex';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { spied } from '../test/spied.ts';
import {
  gate,
  type Item,
  numbered,
  openTab,
  seed,
  startTab,
  storedItems,
  watchedUntil,
} from '../test/tab.ts';
import { memoryStorage, persist, type PersistOptions, type Storage } from './index.ts';

afterEach(() => void vi.useRealTimers());

describe('writing behind', () => {
  it('merges repeated changes to a row into one patch of the changed fields', async () => {
    const { storage, backing, batches } = spied();
    await seed(backing, [{ id: 1, a: 0, b: 0, c: 0, kept: 0 }]);
    const { items, saved } = await openTab(storage);
    for (let a = 1; a <= 100; a++) items.update(1, { a });
    items.put({ id: 1, a: 100, kept: 0, d: 1 });
    items.put({ id: 1, a: 100, kept: 0, b: 2 });
    expect([saved.status().pending, saved.isSaved(items, 1), saved.isSaved(items, 2)]).toEqual([
      1,
      false,
      true,
    ]);
    await saved.flush();
    const patch = { set: { a: 100, b: 2 }, unset: ['c', 'd'] };
    expect(batches.map(batch => batch.changes[0]?.writes)).toEqual([
      [{ type: 'patch', key: 1, patch, row: items.get(1) }],
    ]);
    expect(saved.isSaved(items, 1)).toBe(true);
  });

  it('saves without being asked, and nothing of an undone transaction', async () => {
    const { storage, batches } = spied();
    const { db, items, notes, saved } = await openTab(storage);
    expect(() => db.transaction(() => [items.insert({ id: 0 }), items.insert({ id: 0 })])).toThrow(
      'DUPLICATE_KEY',
    );
    db.transaction(() => [items.insert({ id: 1 }), notes.insert({ id: 1 })]);
    await watchedUntil(() => saved.status().pending === 0);
    expect(batches.map(batch => batch.changes.map(({ writes }) => writes.map(write => write.key)))).toEqual([
      [[1], [1]],
    ]);
  });

  it('waits for the flush interval, unless flushed', async () => {
    const { storage, batches } = spied();
    const { items, saved } = await openTab(storage, { flushInterval: 1000 });
    vi.useFakeTimers();
    items.insert({ id: 1 });
    await vi.advanceTimersByTimeAsync(999);
    items.insert({ id: 2 });
    expect(batches).toHaveLength(0);
    await vi.advanceTimersByTimeAsync(1);
    items.insert({ id: 3 });
    await saved.flush();
    expect(batches.map(batch => batch.changes[0]?.writes.length)).toEqual([2, 1]);
  });

  it('includes the open transaction in a flush called inside it', async () => {
    const storage = memoryStorage();
    const { db, items, saved } = await openTab(storage, { flushInterval: 3_600_000 });
    let flushed: Promise<void> | undefined;
    db.transaction(() => {
      flushed = saved.flush();
      items.insert({ id: 1 });
    });
    await flushed;
    expect(await storedItems(storage)).toEqual([{ id: 1 }]);
  });

  it('saves rows that were there before persist was called', async () => {
    const storage = memoryStorage();
    await seed(storage, numbered(2, { old: true }));
    const db = createDb();
    db.collection<Item>('items').insert({ id: 1 });
    await persist(db, storage).close();
    expect(await storedItems(storage)).toEqual([{ id: 1 }, { id: 2, old: true }]);
  });

  it('merges fields that the backend assigned, beneath a newer edit', async () => {
    const [entered, reply] = [gate(), gate()];
    const { storage, batches } = spied(() => ({
      async write({ id }) {
        entered.open();
        await reply.opened;
        const patch = { set: { serial: 7, title: 'SERVER' }, unset: [] };
        return id === 1 ? [{ collection: 'items', writes: [{ type: 'patch', key: 1, patch }] }] : [];
      },
    }));
    const { items, saved } = await openTab(storage);
    items.insert({ id: 1, title: 'first' });
    await entered.opened;
    items.update(1, { title: 'newer' });
    reply.open();
    await saved.flush();
    expect(items.get(1)).toEqual({ id: 1, title: 'newer', serial: 7 });
    expect(batches).toHaveLength(2);
  });

  it('drops an evicted row from memory only, and fetches it back even if unsaved', async () => {
    const storage = memoryStorage();
    await seed(storage, numbered(1, { a: 0 }));
    const { db, items, saved } = await openTab(storage, { flushInterval: 3_600_000 });
    items.update(1, { a: 1 });
    items.insert({ id: 2, a: 1 });
    db.transaction(() => items.accept({ delete: [1, 2] }), { origin: 'evict' });
    expect(saved.isPartial(items)).toBe(true);
    expect(await saved.fetch(items, [1, 2])).toEqual(numbered(2, { a: 1 }));
    await saved.flush();
    expect(await storedItems(storage)).toEqual(numbered(2, { a: 1 }));
  });

  it('works on a backend of three calls, and reads it again on refresh', async () => {
    const backing = memoryStorage();
    const plain: Storage = {
      connect(host) {
        const { load, get, write } = backing.connect(host);
        return { load, get, write };
      },
    };
    const { items, saved } = await openTab(plain);
    items.insert({ id: 1 });
    await saved.flush();
    await seed(backing, [{ id: 2 }]);
    await saved.refresh();
    expect(items.keys()).toEqual([1, 2]);
  });
});

describe('failure', () => {
  it('keeps the writes, gives the cause and retries with backoff', async () => {
    const cause = new Error('disk on fire');
    let broken = true;
    const { storage, backing, batches } = spied(inner => ({
      write: batch => (broken ? Promise.reject(cause) : inner.write(batch)),
    }));
    const { items, saved, errors } = await openTab(storage);
    vi.useFakeTimers();
    items.insert({ id: 1 });
    await expect(saved.flush()).rejects.toMatchObject({ code: 'STORAGE_FAILED', cause });
    items.insert({ id: 2 });
    expect(saved.status()).toMatchObject({ state: 'failed', pending: 2, error: { cause } });
    await vi.advanceTimersByTimeAsync(100 + 200 + 400 + 799);
    expect([batches.length, errors.length]).toEqual([4, 4]);
    broken = false;
    await vi.advanceTimersByTimeAsync(1);
    expect(saved.status()).toMatchObject({ state: 'ready', pending: 0, error: undefined });
    vi.useRealTimers();
    expect(await storedItems(backing)).toEqual(numbered(2));
  });

  it('logs each distinct failure once if there is no onError', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => logged.mockRestore());
    const causes = ['one', 'one', 'two', 'one'];
    const db = createDb();
    const saved = persist(
      db,
      spied(() => ({ write: () => Promise.reject(new Error(causes.shift())) })).storage,
    );
    db.collection('items').put({ id: 1 });
    while (causes.length > 1) await saved.flush().catch(() => {});
    await expect(saved.close()).rejects.toThrow('one');
    expect(logged.mock.calls.map(([error]) => error.cause.message)).toEqual(['one', 'two']);
  });

  it('lets an edit mend a batch that the backend refuses', async () => {
    const { storage, backing } = spied(inner => ({
      write: batch =>
        JSON.stringify(batch).includes('bad') ? Promise.reject(new Error('no')) : inner.write(batch),
    }));
    const { items, saved } = await openTab(storage);
    items.insert({ id: 1, name: 'bad' });
    await expect(saved.flush()).rejects.toThrow('STORAGE_FAILED');
    items.update(1, { name: 'good' });
    await saved.flush();
    expect(await storedItems(backing)).toEqual([{ id: 1, name: 'good' }]);
  });

  it('settles ready when storage is down, and loads once it is back', async () => {
    let down = true;
    const { storage, backing } = spied(inner => ({
      open: () => (down ? Promise.reject(new Error('down')) : inner.open!()),
    }));
    await seed(backing, numbered(2));
    const { items, saved } = await openTab(storage);
    expect(saved.status().state).toBe('failed');
    await expect(saved.flush()).rejects.toThrow('down');
    await expect(saved.fetch(items, [1])).rejects.toBeInstanceOf(RowdexError);
    items.delete(1);
    down = false;
    await watchedUntil(() => saved.status().state === 'ready' && saved.status().pending === 0);
    expect(items.keys()).toEqual([2]);
  });

  it('loads the rest when a stored row has no key', async () => {
    const { storage } = spied(() => ({
      async *load(name) {
        if (name === 'items') yield [{ id: 1 }, { name: 'keyless' }];
      },
    }));
    const { items, saved } = await openTab(storage);
    expect(items.keys()).toEqual([1]);
    expect(saved.status()).toMatchObject({ state: 'ready', error: { code: 'UNREADABLE' } });
  });
});

describe('warmup', () => {
  it('reports progress in steps, and loads reserved collections first and whole', async () => {
    const storage = memoryStorage();
    const first = await openTab(storage);
    first.items.insertMany(numbered(5000));
    first.db.collection<Item>('$state').insert({ id: 1 });
    await first.saved.close();

    const { db, items, saved } = startTab(storage, { warmup: { $state: 'lazy' } });
    const state = db.collection<Item>('$state');
    const steps: number[][] = [];
    items.subscribe(() => steps.push([saved.status().loaded - items.size, saved.status().total, state.size]));
    await saved.ready;
    expect(steps.length).toBeGreaterThan(1);
    expect(steps).toEqual(steps.map(() => [1, 5001, 1]));
  });

  it('does not revive a row whose delete was saved while its chunk was on the way', async () => {
    const [entered, resume] = [gate(), gate()];
    const { storage, backing } = spied(inner => ({
      async *load(name, options) {
        for await (const rows of inner.load(name, options)) {
          entered.open();
          await resume.opened;
          yield rows;
        }
      },
    }));
    await seed(backing, numbered(2));
    const { items, saved } = startTab(storage);
    await entered.opened;
    items.delete(1);
    await saved.flush();
    resume.open();
    await saved.ready;
    expect(items.keys()).toEqual([2]);
  });

  it('fetches all, also the rows that were evicted from a warmup still under way', async () => {
    const [entered, resume] = [gate(), gate()];
    const { storage, backing } = spied(inner => ({
      async *load(name, options) {
        yield* inner.load(name, options);
        entered.open();
        await resume.opened;
      },
    }));
    await seed(backing, numbered(3000));
    const { db, items, saved } = startTab(storage);
    await entered.opened;
    expect(items.has(1)).toBe(true);
    db.transaction(() => items.accept({ delete: [1] }), { origin: 'evict' });
    const fetched = saved.fetchAll(items);
    resume.open();
    await fetched;
    expect([items.size, saved.isPartial(items)]).toEqual([3000, false]);
  });

  it('ends a snapshot though another tab writes an undeclared collection during each long read', async () => {
    let edits = 0;
    const { storage, backing } = spied(inner => ({
      async *load(name, options) {
        yield* inner.load(name, options);
        if (name !== 'items' || edits === 10) return;
        other.notes.put({ id: 1, edits: ++edits });
        await other.saved.flush();
      },
    }));
    const other = await openTab(backing);
    other.items.insert({ id: 1 });
    other.notes.insert({ id: 1 });
    await other.saved.flush();
    const saved = persist(createDb(), storage);
    expect(Object.fromEntries(await saved.snapshot())).toEqual({
      items: [{ id: 1 }],
      notes: [{ id: 1, edits: 1 }],
    });
    await saved.close();
  });

  it('snapshots collections that were never declared', async () => {
    const storage = memoryStorage();
    await seed(storage, numbered(2));
    const saved = persist(createDb(), storage);
    expect(await saved.snapshot()).toEqual(new Map([['items', numbered(2)]]));
    await saved.close();
  });
});

describe('closing', () => {
  it('flushes first, then saves nothing and refuses further calls', async () => {
    const storage = memoryStorage();
    const { items, saved } = await openTab(storage, { flushInterval: 3_600_000 });
    const states = new Set<string>();
    watch(
      () => saved.status().state,
      state => states.add(state),
    );
    items.insert({ id: 1 });
    await Promise.all([saved.close(), saved.close()]);
    items.insert({ id: 2 });
    for (const call of [saved.flush(), saved.refresh(), saved.snapshot(), saved.fetch(items, [3])]) {
      await expect(call).rejects.toMatchObject({ code: 'CLOSED' });
    }
    expect([...states]).toEqual(['ready', 'closed']);
    expect(await storedItems(storage)).toEqual([{ id: 1 }]);
  });

  it('lets a flush that was called just before it resolve', async () => {
    const { saved } = await openTab(memoryStorage());
    await expect(Promise.all([saved.flush(), saved.close()])).resolves.toHaveLength(2);
  });

  it('rejects, yet lets go, when writes cannot be saved', async () => {
    const close = vi.fn();
    const { storage } = spied(() => ({ write: () => Promise.reject(new Error('full')), close }));
    const { items, saved } = await openTab(storage);
    items.insert({ id: 1 });
    await expect(saved.close()).rejects.toThrow('full');
    expect(saved.status()).toMatchObject({ state: 'closed', pending: 1 });
    expect(close).toHaveBeenCalledTimes(1);
  });

  it('settles ready when closed while storage has not answered', async () => {
    const { saved } = startTab(spied(() => ({ open: () => gate().opened })).storage);
    await saved.close();
    await expect(saved.ready).resolves.toBeUndefined();
  });
});

describe('bad input', () => {
  it.each([
    { version: 0 },
    { version: 1.5 },
    { version: 2, migrations: { 3: {} } },
    { migrations: { 1: {} } },
    { migrations: { 2: 'step' } },
    { seed: { items: [] } },
    { placeholders: 'yes' },
    { migrations: { 2: null } },
    { migrations: { 2: { items: { rename: 'x' } } } },
    { warmup: 'lazy' },
    { warmup: { items: 'none' } },
    { warmup: { items: { recent: -1 } } },
    { flushInterval: NaN },
    { flushIntervall: 5 },
    { migrations: { 2: { items: { renameTo: 'x', rows: () => null } } } },
    { migrations: { 2: { items: { renameTo: 'x', row: null } } } },
    { migrations: { 2: { items: { renameTo: '' } } } },
    { migrations: () => ({}) },
    { migrations: null },
    { warmup: { items: { recent: 1, orderBy: 'date' } } },
    { warmup: ['lazy'] },
    { warmup: new Map([['items', 'lazy']]) },
    { warmup: null },
    { onError: 'log' },
  ])('refuses the options %o', options => {
    expect(() => persist(createDb(), memoryStorage(), options as PersistOptions)).toThrow('INVALID_OPTION');
  });

  it("refuses a missing storage, another database's collection and an invalid key", async () => {
    expect(() => persist(createDb(), memoryStorage as never)).toThrow('INVALID_OPTION');
    const { items, saved } = await openTab(memoryStorage());
    await expect(saved.fetch(createDb().collection<Item>('items'), [1])).rejects.toThrow('INVALID_OPTION');
    for (const keys of [[NaN], 7, 'key', undefined]) {
      await expect(saved.fetch(items, keys as never)).rejects.toThrow('INVALID_KEY');
    }
  });
});
