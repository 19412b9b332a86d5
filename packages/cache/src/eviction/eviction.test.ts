import { LRUCache } from 'lru-cache';
import { createDb, hash } from 'rowdex';
import { cache, type EvictionPolicy, fifo, lfu, lru, s3Fifo } from 'rowdex/cache';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { cachedUsers, seeded, user } from '../../test/users.ts';

const range = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, i) => from + i);

describe.each([
  ['fifo', fifo, (a: Use, b: Use) => a.added - b.added],
  ['lru', lru, (a: Use, b: Use) => a.used - b.used],
  ['lfu', lfu, (a: Use, b: Use) => a.uses - b.uses || a.used - b.used],
] as const)('%s', (_, create, order) => {
  test('evicts the row that sorting all rows would pick', () => {
    const policy = create();
    const random = seeded(7);
    const held = new Map<number, Use>();
    for (let time = 0; time < 5000; time++) {
      const id = Math.floor(random() * 30);
      const known = held.get(id);
      const roll = random();
      if (roll < 0.15) {
        const [first] = [...held].sort(([, a], [, b]) => order(a, b));
        expect(policy.evict()).toBe(first?.[0]);
        if (first) held.delete(first[0]);
      } else if (!known) held.set(id, { slot: policy.add(id), added: time, used: time, uses: 1 });
      else if (roll < 0.25) {
        policy.remove(known.slot);
        held.delete(id);
      } else {
        policy.use(known.slot);
        held.set(id, { ...known, used: time, uses: known.uses + 1 });
      }
    }
  });
});

interface Use {
  slot: unknown;
  added: number;
  used: number;
  uses: number;
}

describe('s3-fifo', () => {
  test('is the default, and keeps the rows in demand through a scan that empties an LRU', () => {
    const survivors = [undefined, 'lru' as const].map(eviction => {
      const { users, cached } = cachedUsers({ maxRows: 100, eviction });
      for (const id of range(0, 50)) cached.get(cached.put(user(id)).id);
      for (const id of range(1000, 2000)) cached.put(user(id));
      return users.where({ id: { lt: 50 } }).count();
    });
    expect(survivors).toEqual([50, 0]);
  });

  test('protects a row that returns soon after eviction, unless no ghosts are kept', () => {
    const kept = [0.9, 0].map(ghostRatio => {
      const { users, cached } = cachedUsers({ maxRows: 10, eviction: () => s3Fifo({ ghostRatio }) });
      for (const id of [...range(0, 12), 0, ...range(100, 200)]) cached.put(user(id));
      return users.has(0);
    });
    expect(kept).toEqual([true, false]);
  });

  test('leaves new rows the share of the cache that smallRatio says', () => {
    const newRows = [0.1, 0.5].map(smallRatio => {
      const { users, cached } = cachedUsers({ maxRows: 100, eviction: () => s3Fifo({ smallRatio }) });
      for (const id of range(0, 100)) cached.get(cached.put(user(id)).id);
      for (const id of range(1000, 2000)) cached.put(user(id));
      return users.where({ id: { gte: 1000 } }).count();
    });
    expect(newRows).toEqual([10, 50]);
    expect(() => s3Fifo({ smallRatio: 2 })).toThrow('INVALID_OPTION');
  });
});

test.each(['s3-fifo', 'lru', 'lfu', 'fifo'] as const)(
  '%s holds the limit and lets a new row in',
  eviction => {
    const { users, cached } = cachedUsers({ maxRows: 3, eviction });
    const byTeam = users.index(hash('team'));
    for (const id of range(0, 20)) {
      users.put(user(id, { team: 'red' }));
      expect(cached.get(id)?.id).toBe(id);
      expect(byTeam.eq('red').count()).toBe(Math.min(id + 1, 3));
    }
    users.putMany(range(100, 110).map(id => user(id)));
    expect([users.size, cached.stats().evictions]).toEqual([3, 27]);
  },
);

test('get counts as a use, and peek and the collection do not', () => {
  const { users, cached } = cachedUsers({ maxRows: 3, eviction: 'lru' });
  cached.putMany([user(1), user(2), user(3)]);
  cached.get(1);
  cached.peek(2);
  users.get(2);
  cached.put(user(4));
  expect(users.keys()).toEqual([1, 3, 4]);
});

test('a limit in bytes follows rows as they grow, and a row that can never fit goes alone', () => {
  const { users, cached } = cachedUsers({ maxBytes: 10, eviction: 'lru', sizeOf: row => row.name.length });
  for (const id of [1, 2, 3]) cached.put({ id, name: 'abc' });
  cached.put({ id: 4, name: 'far too long to fit' });
  expect([users.keys(), cached.stats().bytes]).toEqual([[1, 2, 3], 9]);
  users.update(1, { name: 'abcdef' });
  expect([users.keys(), cached.stats().bytes]).toEqual([[1, 3], 9]);
});

test('the default size counts text, binary data and nested values', () => {
  const cached = cache(createDb().collection<{ id: number; value: unknown }>('values'));
  const values = ['x'.repeat(5000), new Uint8Array(10_000), new Blob([new Uint8Array(10_000)])];
  for (const value of [...values, { deep: [new Map([[1, new Set([values[0]])]])] }]) {
    cached.put({ id: 1, value });
    expect(cached.stats().bytes).toBeGreaterThan(10_000);
    expect(cached.stats().bytes).toBeLessThan(10_500);
  }
});

test('a size that is not a number is reported, and the estimate stands in', () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());
  const { cached } = cachedUsers({ maxBytes: 1000, sizeOf: () => NaN });
  cached.put(user(1));
  expect(cached.stats().bytes).toBeGreaterThan(0);
  expect(String(logged.mock.calls[0])).toContain('sizeOf');
});

test('limits change at run time', () => {
  const { users, cached } = cachedUsers({ eviction: 'fifo', sizeOf: () => 10 });
  cached.putMany(range(0, 10).map(id => user(id)));
  cached.configure({ maxRows: 5 });
  expect(users.keys()).toEqual(range(5, 10));
  cached.configure({ maxRows: Infinity, maxBytes: 20 });
  expect(users.keys()).toEqual([8, 9]);
});

test('a pinned row stays until its last pin is released', () => {
  const { users, cached } = cachedUsers({ maxRows: 2, eviction: 'fifo' });
  const [first, second] = [cached.pin(0), cached.pin(0)];
  for (const id of range(0, 10)) cached.put(user(id));
  expect(users.keys()).toEqual([0, 9]);
  cached.configure({ maxRows: 0 });
  first();
  first();
  expect(users.keys()).toEqual([0]);
  second();
  expect(users.size).toBe(0);
});

test('rows that were there before the cache count towards its limit', () => {
  const users = createDb().collection<{ id: number }>('users');
  users.putMany(range(0, 5).map(id => ({ id })));
  const cached = cache(users, { maxRows: 2 });
  expect([users.size, cached.get(4)]).toEqual([2, { id: 4 }]);
});

test('a policy of your own decides who leaves', () => {
  function newestFirst(): EvictionPolicy<{ id: unknown }> {
    let stack: { id: unknown }[] = [];
    return {
      add: id => stack[stack.push({ id }) - 1]!,
      use() {},
      remove: slot => void (stack = stack.filter(each => each !== slot)),
      evict: () => stack.pop()?.id,
    };
  }
  const { users, cached } = cachedUsers({ maxRows: 3, eviction: newestFirst });
  for (const id of range(0, 10)) cached.put(user(id));
  expect(users.keys()).toEqual([0, 1, 9]);
});

test('nothing keeps an evicted row alive', async () => {
  const { cached } = cachedUsers({ maxRows: 1, ttl: 3_600_000 });
  const evicted = new WeakRef(cached.put(user(1)));
  cached.put(user(2));
  await new Promise(resolve => setImmediate(resolve));
  globalThis.gc?.();
  expect([evicted.deref(), cached.expiresAt(1)]).toEqual([undefined, undefined]);
});

test('on skewed requests with scans, LRU hits exactly as lru-cache does, and S3-FIFO more often', () => {
  const random = seeded(3);
  const trace = range(0, 12_000).map(i => (i % 2000 < 400 ? -i : Math.floor(3000 ** random())));
  const hitsOf = (get: (id: number) => unknown, put: (id: number) => unknown): boolean[] =>
    trace.map(id => Boolean(get(id)) || (put(id), false));
  const rival = new LRUCache<number, true>({ max: 100 });
  const expected = hitsOf(
    id => rival.get(id),
    id => rival.set(id, true),
  );
  const [ownLru, ownS3Fifo] = (['lru', 's3-fifo'] as const).map(eviction => {
    const { cached } = cachedUsers({ maxRows: 100, eviction });
    return hitsOf(cached.get, id => cached.put(user(id)));
  });
  expect(ownLru).toEqual(expected);
  expect(ownS3Fifo!.filter(Boolean).length).toBeGreaterThan(expected.filter(Boolean).length);
});
