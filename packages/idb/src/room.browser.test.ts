import { newId } from 'rowdex';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { seededRandom } from '../../persist/test/simulation.ts';
import { type Item, numbered, openTab, seed, storedItems, watchedUntil } from '../../persist/test/tab.ts';
import { dump, interceptRequests, textOf, withRaw } from '../test/raw.ts';
import { indexedDb } from './index.ts';

let name: string;
let storage: ReturnType<typeof indexedDb>;
beforeEach(() => void (storage = indexedDb((name = newId()))));

const onDisk = async (): Promise<string> => textOf(await dump(name));
const secrets = (count: number): Item[] =>
  numbered(count).map(({ id }) => ({ id: `SECRET ${id}`, text: 'SECRET' }));

describe('a flushed clear', () => {
  it('leaves no row or key in the pages, the log or its folded tail, and spares other collections', async () => {
    await seed(storage, secrets(5000));
    const { db, items, notes, saved } = await openTab(storage);
    for (let n = 0; n < 505; n++) {
      db.transaction(() => {
        items.update('SECRET 1', { text: `SECRET ${n}` });
        items.delete(`SECRET ${n + 2}`);
        notes.put({ id: n });
      });
      await saved.flush();
    }
    await expect.poll(() => withRaw(name, raw => raw.count('log')), { timeout: 60_000 }).toBeLessThan(200);
    items.put({ id: 'SECRET, not folded' });
    await saved.flush();
    items.clear();
    await saved.close();

    expect(await onDisk()).not.toContain('SECRET');
    const next = await openTab(storage);
    expect([next.items.size, next.notes.size, next.errors]).toEqual([0, 505, []]);
  });

  it.each([1, 5000])('leaves none when %i new rows come with it', async count => {
    await seed(storage, secrets(5000));
    await seed(storage, secrets(2));
    const { items, saved } = await openTab(storage, { warmup: { items: 'lazy' } });
    items.replaceAll(numbered(count));
    await saved.close();
    expect(await onDisk()).not.toContain('SECRET');
    expect(await storedItems(storage)).toHaveLength(count);
  });

  it('leaves none in unreadable records, trimmed or not', async () => {
    const damage = (position: number) =>
      withRaw(name, raw => raw.put('log', { position, changes: 'SECRET' }));
    await seed(storage, secrets(1));
    await damage(1);
    await seed(storage, secrets(5000));
    await withRaw(name, async raw => raw.put('pages', 'SECRET', (await raw.getAllKeys('pages'))[0]));
    await seed(storage, secrets(6000));
    await seed(storage, [{ id: 'SECRET, logged' }]);
    await damage(4);
    const { items, saved } = await openTab(storage);
    items.clear();
    await saved.close();
    expect(await onDisk()).not.toContain('SECRET');
  });

  it('reaches another tab without its reading any page again', async () => {
    const [a, b] = [await openTab(storage), await openTab(storage)];
    a.notes.putMany(numbered(5000));
    a.items.putMany(secrets(3));
    await a.saved.flush();
    await b.saved.refresh();
    let reads = 0;
    interceptRequests((store, method) => (reads += Number(store.name === 'pages' && method === 'get')));
    a.items.clear();
    await a.saved.flush();
    await b.saved.refresh();
    await watchedUntil(() => b.items.size === 0);
    expect([reads, b.notes.size]).toEqual([0, 5000]);
  });
});

describe('on a full disk', () => {
  /** Refuses the next transaction that appends to the log, as the browser does when there is no room. */
  function refuseOnce(): void {
    const stop = interceptRequests((_, method) => {
      if (method !== 'add') return;
      stop();
      throw new DOMException('injected', 'QuotaExceededError');
    });
  }

  it('fails a write whose transaction aborts without answering its request', async () => {
    const { items, saved } = await openTab(storage);
    const add = vi.spyOn(IDBObjectStore.prototype, 'add').mockImplementation(function (this: IDBObjectStore) {
      this.transaction.abort();
      this.transaction.commit = () => {};
      return new EventTarget() as IDBRequest<IDBValidKey>;
    });
    items.insert({ id: 1 });
    await expect(saved.flush()).rejects.toMatchObject({ code: 'STORAGE_FAILED' });
    add.mockRestore();
    await saved.flush();
    expect(await storedItems(storage)).toEqual([{ id: 1 }]);
  });

  it('takes deleted rows out of the pages, and tries again within the same flush', async () => {
    await seed(storage, [...numbered(5000), { id: 5001, text: 'PAGED' }]);
    const { items, saved, errors } = await openTab(storage);
    items.delete(5001);
    await saved.flush();
    expect(await onDisk()).toContain('PAGED');
    refuseOnce();
    items.insert({ id: 5004 });
    await saved.flush();
    expect(await onDisk()).not.toContain('PAGED');
    expect([await storedItems(storage), errors]).toEqual([items.all(), []]);
  });

  it.each([1, 2, 3])('changes nothing that any tab reads (seed %i)', async number => {
    const random = seededRandom(number);
    const pick = (): number => 1 + 100 * Math.floor(random() * 45);
    await seed(storage, numbered(4500));
    const [{ items, saved }, other] = [await openTab(storage), await openTab(storage)];
    for (let step = 0; step < 60; step++) {
      for (let i = 0; i < 5; i++) {
        const id = pick();
        if (random() < 0.4) items.delete(id);
        else if (items.has(id) && random() < 0.5) items.update(id, { [`f${i}`]: step });
        else items.put({ id, step });
      }
      if (random() < 0.3) refuseOnce();
      // It is refused for good only if there was nothing to free.
      await saved.flush().catch(saved.flush);
      if (step % 15 === 14) expect(textOf(await storedItems(storage))).toBe(textOf(items.all()));
    }
    await other.saved.refresh();
    expect([textOf(other.items.all()), other.errors]).toEqual([textOf(items.all()), []]);
  });
});
