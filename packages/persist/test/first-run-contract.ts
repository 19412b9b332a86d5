import { createDb, createHistory, type Db, manualOrder, type Schema } from 'rowdex';
import { persist, type PersistOptions, type Storage } from 'rowdex/persist';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { gate, type Item, numbered, openTab, seed, startTab, storedItems, watchedUntil } from './tab.ts';

/** What a backend must do that seeds, lists its collections to a migration, and checks keys. */
export function describeFirstRunContract(name: string, create: () => Storage | Promise<Storage>): void {
  describe(`${name} on a first run`, () => {
    let storage: Storage;
    beforeEach(async () => void (storage = await create()));
    describe('seed', () => seeding(() => storage));
    describe('placeholders', () => placeholders(() => storage));
    describe('a migration that is a function', () => functionMigrations(() => storage));
    describe('a changed key', () => changedKeys(() => storage));
  });
}

function start(db: Db, storage: Storage, options: PersistOptions) {
  const errors: string[] = [];
  const saved = persist(db, storage, { onError: ({ code }) => errors.push(code), ...options });
  onTestFinished(() => saved.close().catch(() => {}));
  return { saved, errors };
}

function seeding(storage: () => Storage): void {
  const inbox: PersistOptions = { seed: () => ({ items: [{ id: 1, name: 'Inbox' }] }) };

  it('stores one seed, there by ready, however many tabs start together', async () => {
    const tabs = await Promise.all(
      [1, 2, 3].map(id => openTab(storage(), { seed: async () => ({ items: [{ id }], notes: [{ id }] }) })),
    );
    const stored = await storedItems(storage());
    expect(stored).toHaveLength(1);
    for (const { items, notes } of tabs) expect([items.all(), notes.all()]).toEqual([stored, stored]);
  });

  it('passes the rows through the schema, autoKey and the indexes, and is no local commit', async () => {
    const schema: Schema<object, Item> = {
      '~standard': { validate: row => ({ value: { done: false, ...(row as Item) } }) },
    };
    const db = createDb();
    const items = db.collection('items', { autoKey: true, schema });
    items.index(manualOrder('position'));
    const origins: string[] = [];
    db.subscribe(({ origin }) => origins.push(origin));
    await start(db, storage(), { seed: () => ({ items: [{ name: 'Inbox' }] }) }).saved.ready;
    const text = expect.any(String);
    expect(items.all()).toEqual([{ id: text, name: 'Inbox', done: false, position: text }]);
    expect([await storedItems(storage()), origins]).toEqual([items.all(), ['storage']]);
  });

  it('is not asked for again, even after the user has deleted every row and the app has migrated', async () => {
    const first = await openTab(storage(), inbox);
    first.items.clear();
    await first.saved.close();
    const again = vi.fn(inbox.seed!);
    expect(await storedItems(storage(), { seed: again })).toEqual([]);
    expect(await storedItems(storage(), { seed: again, version: 2 })).toEqual([]);
    expect(again).not.toHaveBeenCalled();
  });

  it('fills a storage that was opened and migrated but never written', async () => {
    await storedItems(storage());
    await storedItems(storage(), { migrations: { 2: { items: row => row } } });
    expect(await storedItems(storage(), { ...inbox, version: 2 })).toEqual([{ id: 1, name: 'Inbox' }]);
  });

  it('lies beneath the writes made while it was on its way', async () => {
    const { items, saved } = startTab(storage(), {
      seed: async () => ({ items: numbered(3, { by: 'seed' }) }),
    });
    items.put({ id: 1, by: 'user' });
    items.delete(2);
    await Promise.all([saved.flush(), saved.ready]);
    const expected = [
      { id: 1, by: 'user' },
      { id: 3, by: 'seed' },
    ];
    expect([items.all(), await storedItems(storage())]).toEqual([expected, expected]);
  });

  it('is dropped if another tab stores a row first', async () => {
    const [asked, answer] = [gate(), gate()];
    const slow = startTab(storage(), { seed: () => (asked.open(), answer.opened.then(inbox.seed!)) });
    await asked.opened;
    await seed(storage(), [{ id: 1, name: 'Mine' }]);
    answer.open();
    await slow.saved.ready;
    expect(slow.items.all()).toEqual([{ id: 1, name: 'Mine' }]);
  });

  it.each<[string, () => unknown, string]>([
    ['throws', () => Promise.reject(new Error('offline')), 'offline'],
    ['has a bad row', () => ({ notes: [{ id: 1 }], items: [{}] }), 'INVALID_KEY'],
    ['names an unknown collection', () => ({ itmes: [] }), 'itmes'],
    ['gives a list', () => [{ id: 1 }], 'by collection name'],
  ])('stores nothing, says why and tries again when it %s', async (_, bad, message) => {
    let give = bad;
    const { items, notes, saved } = await openTab(storage(), { seed: () => give() as never });
    expect(saved.status()).toMatchObject({
      state: 'failed',
      error: { code: 'SEED_FAILED', message: expect.stringContaining(message) },
    });
    give = inbox.seed!;
    await watchedUntil(() => saved.status().state === 'ready');
    expect([items.keys(), notes.keys()]).toEqual([[1], []]);
  });
}

function placeholders(storage: () => Storage): void {
  function hydrate(options: PersistOptions = {}) {
    const db = createDb();
    const items = db.collection<Item>('items');
    items.putMany(numbered(4, { text: 'server', done: false }));
    return { items, ...start(db, storage(), { placeholders: true, ...options }) };
  }

  it.each(['all', 'lazy'] as const)('give way to the stored rows, and are never saved (%s)', async warmup => {
    await seed(storage(), [{ id: 1, text: 'mine' }]);
    const { items, saved } = hydrate({ warmup: { items: warmup } });
    expect([items.size, saved.status().pending]).toEqual([4, 0]);
    await saved.ready;
    await saved.flush();
    const expected = [{ id: 1, text: 'mine' }];
    expect([items.all(), await storedItems(storage())]).toEqual([expected, expected]);
  });

  it.each([0, 3_600_000])('keep the edits made meanwhile (flushInterval %i)', async flushInterval => {
    await seed(storage(), numbered(2, { text: 'mine' }));
    const { items, saved } = hydrate({ flushInterval });
    items.updateMany([1, 3], { done: true });
    items.delete(2);
    items.insert({ id: 5 });
    await saved.ready;
    await saved.flush();
    const expected = [{ id: 1, text: 'mine', done: true }, { id: 3, text: 'server', done: true }, { id: 5 }];
    expect([items.all(), await storedItems(storage())]).toEqual([expected, expected]);
  });

  it.each([
    ['an update', 'after', [{ id: 1, text: 'typo' }]],
    ['a delete', 'after', []],
    ['an update', 'before', [{ id: 1, text: 'mine' }]],
  ])('are not stored by undoing %s that was made %s the call', async (edit, when, expected) => {
    await seed(storage(), [{ id: 1, text: 'mine' }]);
    const db = createDb();
    const items = db.collection<Item>('items');
    items.put({ id: 1, text: 'server' });
    const history = createHistory(db);
    const write = () => (edit === 'a delete' ? items.delete(1) : items.update(1, { text: 'typo' }));
    if (when === 'before') write();
    const { saved } = start(db, storage(), { placeholders: true });
    if (when === 'after') write();
    await saved.ready;
    expect(history.undo()).toBe(false);
    items.put({ id: 2 });
    expect(history.undo()).toBe(true);
    await saved.flush();
    expect(await storedItems(storage())).toEqual(expected);
  });

  it('are not what fetch returns, and do not keep a seed out', async () => {
    const { items, saved } = hydrate({ seed: () => ({ items: [{ id: 1, text: 'seed' }] }) });
    expect(await saved.fetch(items, [1, 2])).toEqual([{ id: 1, text: 'seed' }, undefined]);
  });
}

function functionMigrations(storage: () => Storage): void {
  async function store(rows: Record<string, [key: unknown, rows: object[]]>): Promise<void> {
    const db = createDb();
    for (const [name, [key, own]] of Object.entries(rows))
      db.collection(name, { key: key as 'id' }).putMany(own as never);
    await persist(db, storage()).close();
  }

  it('moves rows between any stored collections, once, between other steps', async () => {
    await store({
      users: ['email', [{ email: 'a@x', name: 'Ann' }]],
      links: [['user', 'n'], [{ user: 'a@x', n: 7 }]],
      items: ['id', numbered(2)],
    });
    const step = vi.fn((stored: Db) => {
      const names = stored.collections().map(({ name }) => name);
      const [users, links] = [stored.collection('users'), stored.collection('links')];
      const note = { id: users.get('a@x')?.name, n: links.get(['a@x', 7])?.n, names: names.sort() };
      stored.collection('notes').put(note);
      stored.collection('items').delete(1);
      users.clear();
    });
    const options: PersistOptions = {
      migrations: {
        2: { items: row => ({ ...row, a: 1 }) },
        3: step,
        4: { notes: row => ({ ...row, b: 1 }) },
      },
    };
    for (const { items, notes, saved, errors } of await Promise.all(
      [1, 2].map(() => openTab(storage(), options)),
    )) {
      expect(items.all()).toEqual([{ id: 2, a: 1 }]);
      expect(notes.all()).toEqual([{ id: 'Ann', n: 7, names: ['items', 'links', 'users'], b: 1 }]);
      const all = await saved.snapshot();
      expect([all.get('users') ?? [], all.get('links'), errors]).toEqual([[], [{ user: 'a@x', n: 7 }], []]);
    }
    expect(step).toHaveBeenCalledTimes(1);
  });

  it('edits a collection that is no longer declared, given its key', async () => {
    const key = (row: { name: string }) => row.name.toLowerCase();
    await store({ old: [key, [{ name: 'Ann' }]] });
    const edit = (options?: object) => (stored: Db) => {
      const row = stored.collection('old', options).update('ann', { edited: true });
      stored.collection('items').put({ id: 1, ...row });
    };
    const blind = await openTab(storage(), { migrations: { 2: edit() } });
    expect(blind.saved.status().error?.message).toContain('INVALID_KEY');
    expect(await storedItems(storage(), { migrations: { 2: edit({ key }) } })).toEqual([
      { id: 1, name: 'Ann', edited: true },
    ]);
  });

  it('finds rows under the keys that an earlier step gave them', async () => {
    await seed(storage(), numbered(1));
    const rows = await storedItems(storage(), {
      migrations: {
        2: { items: row => ({ id: `i${row.id}` }) },
        3: stored => stored.collection('items').update('i1', { edited: true }),
      },
    });
    expect(rows).toEqual([{ id: 'i1', edited: true }]);
  });

  it('keeps the rows of a collection that it first used in a transaction that failed', async () => {
    await seed(storage(), numbered(2));
    const step = (stored: Db): void => {
      const insertTwice = () => stored.collection('items').insert({ id: 1 });
      expect(() => stored.transaction(insertTwice)).toThrow('DUPLICATE_KEY');
    };
    expect(await storedItems(storage(), { migrations: { 2: step } })).toEqual(numbered(2));
  });

  it.each<[string, (stored: Db) => unknown]>([
    ['throws', stored => [stored.collection('items').clear(), stored.collection('items').update(1, {})]],
    ['is async', async stored => stored.collection('items').clear()],
  ])('changes nothing if it %s', async (_, step) => {
    await seed(storage(), numbered(2));
    const { saved } = await openTab(storage(), { migrations: { 2: step } });
    expect(saved.status()).toMatchObject({ state: 'failed', error: { code: 'MIGRATION_FAILED' } });
    expect(await storedItems(storage())).toEqual(numbered(2));
  });
}

function changedKeys(storage: () => Storage): void {
  it.each<PersistOptions['warmup']>([{}, { items: { recent: 1 } }, { items: 'lazy' }])(
    'is reported, with the warmup %o, until a step mends it',
    async warmup => {
      await seed(storage(), [{ id: 1, slug: 'a' }]);
      for (const [migrations, expected] of [
        [{}, ['KEY_CHANGED']],
        [{ 2: { items: (row: object) => row } }, []],
      ] as const) {
        const db = createDb();
        const items = db.collection<Item>('items', { key: 'slug' });
        const { saved, errors } = start(db, storage(), { warmup: warmup!, migrations });
        await saved.ready;
        await saved.fetch(items, ['a']);
        await saved.close();
        expect([...new Set(errors)]).toEqual(expected);
      }
    },
  );
}
