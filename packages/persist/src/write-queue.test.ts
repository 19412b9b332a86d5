import { RowdexError } from 'rowdex';
import { describe, expect, it } from 'vitest';
import { spied } from '../test/spied.ts';
import { numbered, openTab, seed, storedItems } from '../test/tab.ts';
import { type Batch, weigh } from './index.ts';

const manual = { flushInterval: 3_600_000 };
const MEGABYTE = 'x'.repeat(1_000_000);
const keysOf = ({ changes }: Batch) => changes.flatMap(({ writes }) => writes.map(({ key }) => key));

describe("a batch's identity", () => {
  it('is kept by a retry, until later commits join it', async () => {
    let failures = 2;
    const { storage, batches } = spied(inner => ({
      write: batch => (failures-- > 0 ? Promise.reject(new Error('no')) : inner.write(batch)),
    }));
    const { items, saved } = await openTab(storage, manual);
    items.insert({ id: 'a' });
    for (const _ of [1, 2]) await expect(saved.flush()).rejects.toThrow('no');
    for (const id of ['b', 'c']) {
      items.insert({ id });
      await saved.flush();
    }
    expect(batches.map(batch => [batch.after, batch.id, ...keysOf(batch)])).toEqual([
      [0, 1, 'a'],
      [0, 1, 'a'],
      [0, 2, 'a', 'b'],
      [2, 3, 'c'],
    ]);
  });

  it('lets a backend say how much of a retry it has already', async () => {
    const { storage, batches } = spied(inner => ({
      async write(batch) {
        if (batch.after === 0 && batch.id > 1) throw Object.assign(new RowdexError('ANY', ''), { stored: 1 });
        await inner.write(batch);
        if (batch.id === 1) throw new Error('timed out');
      },
    }));
    const { items, saved, errors } = await openTab(storage, manual);
    items.insert({ id: 'a' });
    await expect(saved.flush()).rejects.toThrow('timed out');
    items.insert({ id: 'b' });
    await saved.flush();
    expect([batches.map(keysOf), errors.length]).toEqual([[['a'], ['a', 'b'], ['b']], 1]);
  });
});

describe("a batch's size", () => {
  it('is bounded in bytes, also in a retry, and no commit is split', async () => {
    let failures = 1;
    const { storage, batches } = spied(() => ({
      write: async () => void (failures-- > 0 && (await Promise.reject(new Error('no')))),
    }));
    const { items, saved } = await openTab(storage, manual);
    for (let id = 0; id < 99; id += 3) items.putMany([0, 1, 2].map(i => ({ id: id + i, text: MEGABYTE })));
    await saved.flush().catch(saved.flush);
    expect(Math.max(...batches.map(batch => weigh(batch)))).toBeLessThan(20_000_000);
    expect(batches.map(batch => keysOf(batch).length % 3)).toEqual(batches.map(() => 0));
    expect(batches.slice(1).flatMap(keysOf)).toEqual(items.keys());
  });

  it('is bounded in rows', async () => {
    const { storage, batches } = spied(() => ({ write: async () => {} }));
    const { items, saved } = await openTab(storage, manual);
    for (const half of [0, 1, 2])
      items.putMany(numbered(50_000).map(({ id }) => ({ id: 3 * Number(id) + half })));
    await saved.flush();
    expect(batches.map(batch => keysOf(batch).length)).toEqual([100_000, 50_000]);
  });

  it('counts a row once, however often it changes', async () => {
    const { storage, batches } = spied();
    const { items, saved } = await openTab(storage, manual);
    for (let n = 0; n < 100; n++) items.put({ id: 1, n, text: MEGABYTE });
    await saved.flush();
    expect(batches).toHaveLength(1);
  });

  it('does not keep the delete of a refused row from the batch that it mends', async () => {
    const { storage, batches } = spied(() => ({
      write: async batch => void (keysOf(batch).length > 0 && refuse(batch)),
    }));
    function refuse({ changes }: Batch): void {
      if (changes[0]!.writes.some(({ type, key }) => type === 'put' && key === 'bad')) throw new Error('no');
    }
    const { items, saved } = await openTab(storage, manual);
    items.put({ id: 'bad' });
    await expect(saved.flush()).rejects.toThrow('no');
    for (const row of numbered(40, { text: MEGABYTE })) items.put(row);
    items.delete('bad');
    await saved.flush();
    expect([batches.length, saved.status().pending]).toEqual([2, 0]);
  });
});

describe('at the quota', () => {
  /** Like a browser, it refuses a write that does not fit before the deletes beside it have made room. */
  function cramped(limit: number) {
    const room = { limit };
    const removals: Batch[] = [];
    const made = spied(inner => ({
      async write(batch) {
        const puts = batch.changes.flatMap(({ writes }) => writes.filter(({ type }) => type === 'put'));
        const held = (await inner.collections!()).get('items') ?? 0;
        if (held + puts.length > room.limit) throw new RowdexError('QUOTA_EXCEEDED', 'Full.');
        await inner.write(batch);
      },
      makeRoom: async batch => void (removals.push(batch), await inner.write(batch)),
    }));
    return { ...made, room, removals };
  }

  it('names the largest row, and lets deletes go first to make room for it', async () => {
    const { storage, backing, batches } = cramped(3);
    await seed(backing, numbered(3));
    const { items, saved } = await openTab(storage, manual);
    items.putMany([{ id: 'small' }, { id: 'large', text: MEGABYTE }]);
    await expect(saved.flush()).rejects.toMatchObject({
      code: 'QUOTA_EXCEEDED',
      message: expect.stringContaining('"large" of items'),
      row: { collection: 'items', key: 'large' },
    });
    items.deleteMany([1, 2]);
    await saved.flush();
    expect(keysOf(batches.at(-1)!)).toEqual(['small', 'large']);
    expect((await storedItems(backing)).map(({ id }) => id)).toEqual([3, 'large', 'small']);
  });

  it('stores deletes once while the rest stays stuck, and not a commit that also writes', async () => {
    const { storage, backing, room, removals } = cramped(0);
    await seed(backing, numbered(3));
    const { db, items, notes, saved } = await openTab(storage, manual);
    const other = await openTab(backing);
    items.put({ id: 4 });
    notes.put({ id: 'secret' });
    await expect(saved.flush()).rejects.toThrow('Full');
    items.delete(1);
    notes.clear();
    notes.put({ id: 'after' });
    db.transaction(() => [items.delete(2), items.put({ id: 5 })]);
    for (const _ of [1, 2]) await expect(saved.flush()).rejects.toThrow('Full');
    await other.saved.refresh();
    expect([other.items.keys(), removals.length, saved.isSaved(items, 1)]).toEqual([[2, 3], 1, true]);

    other.items.put({ id: 1 });
    other.notes.put({ id: 'theirs' });
    await other.saved.flush();
    room.limit = Infinity;
    await saved.flush();
    for (const tab of [other, { items, notes, saved }]) {
      await tab.saved.refresh();
      expect([tab.items.keys(), tab.notes.keys()]).toEqual([
        [1, 3, 4, 5],
        ['after', 'theirs'],
      ]);
    }
  });
});
