import { count, hash, unique, watch } from 'rowdex';
import { beforeEach, expect, test, vi } from 'vitest';
import { cachedUsers, fakeClock, seeded, user } from '../../test/users.ts';

const HOUR = 3_600_000;

beforeEach(fakeClock);

test('an expired row leaves every index and watcher, with no read', () => {
  const { users, cached } = cachedUsers({ ttl: 1000 });
  const byTeam = users.index(hash('team'));
  const total = users.index(count());
  const seen: number[] = [];
  watch(
    () => byTeam.eq('red').count(),
    size => seen.push(size),
  );
  cached.put(user(1, { team: 'red' }));
  vi.advanceTimersByTime(999);
  expect(users.size).toBe(1);
  vi.advanceTimersByTime(1);
  expect([users.size, total.value(), byTeam.values(), seen]).toEqual([0, 0, [], [0, 1, 0]]);
  expect(cached.stats().expirations).toBe(1);
});

test('a row can have a duration, a date, no end, or a lifetime computed from it', () => {
  const { cached } = cachedUsers({ ttl: row => row.id * 100 });
  cached.put(user(1));
  cached.put(user(2), { ttl: 50 });
  cached.put(user(3), { ttl: new Date(7000) });
  cached.put(user(4), { ttl: 'never' });
  cached.put(user(5), { ttl: row => row.name.length });
  expect([1, 2, 3, 4, 5, 6].map(cached.expiresAt)).toEqual([100, 50, 7000, Infinity, 6, undefined]);
});

test('a write straight to the collection restarts the lifetime that the row has', () => {
  const { users, cached } = cachedUsers({ ttl: 1000 });
  users.put(user(1));
  cached.put(user(2), { ttl: 5000 });
  cached.put(user(3), { ttl: 'never' });
  cached.put(user(4), { ttl: new Date(900) });
  vi.advanceTimersByTime(500);
  users.query().update({ name: 'edited' });
  expect([1, 2, 3, 4].map(cached.expiresAt)).toEqual([1500, 5500, Infinity, 900]);
  cached.put(user(3));
  expect(cached.expiresAt(3)).toBe(1500);
});

test('putting an equal row restarts its lifetime', () => {
  const { cached } = cachedUsers({ ttl: 1000 });
  cached.put(user(1));
  vi.advanceTimersByTime(600);
  cached.put(user(1));
  expect(cached.expiresAt(1)).toBe(1600);
});

test('a row with a sliding lifetime that is read and then left is removed with no further read', () => {
  const { users, cached } = cachedUsers({ ttl: 1000, sliding: true });
  cached.putMany([user(1), user(2)]);
  for (const wait of [700, 700, 10]) {
    vi.advanceTimersByTime(wait);
    expect(cached.get(1)).toEqual(user(1));
    cached.peek(2);
    users.get(2);
  }
  expect([users.keys(), cached.expiresAt(1)]).toEqual([[1], 2410]);
  vi.advanceTimersByTime(999);
  expect(users.size).toBe(1);
  vi.advanceTimersByTime(1);
  expect([users.size, vi.getTimerCount()]).toEqual([0, 0]);
});

test('a read through a unique index renews a sliding row', () => {
  const { users, cached } = cachedUsers({ ttl: 1000, sliding: true });
  const byEmail = cached.byUnique(users.index(unique('email')));
  cached.put(user(1, { email: 'a@example.com' }));
  vi.advanceTimersByTime(600);
  expect(byEmail.get('a@example.com')?.id).toBe(1);
  expect(cached.expiresAt(1)).toBe(1600);
});

test('a watcher that reads a sliding row does not wake itself', () => {
  const { cached } = cachedUsers({ ttl: 1000, sliding: true });
  cached.put(user(1));
  vi.advanceTimersByTime(500);
  const seen: unknown[] = [];
  watch(
    () => cached.get(1)?.id,
    id => seen.push(id),
  );
  vi.advanceTimersByTime(999);
  expect(seen).toEqual([1]);
  vi.advanceTimersByTime(1);
  expect(seen).toEqual([1, undefined]);
});

test('jitter spreads deadlines and never lengthens them', () => {
  const { cached } = cachedUsers({ ttl: 1000, jitter: 0.2 });
  const deadlines = Array.from({ length: 200 }, (_, id) => cached.expiresAt(cached.put(user(id)).id)!);
  expect(Math.min(...deadlines)).toBeGreaterThanOrEqual(800);
  expect(Math.max(...deadlines)).toBeLessThanOrEqual(1000);
  expect(new Set(deadlines).size).toBeGreaterThan(20);
});

test('renew restarts or replaces a lifetime, and extend adds to it', () => {
  const { cached } = cachedUsers({ ttl: 1000 });
  cached.put(user(1));
  vi.advanceTimersByTime(400);
  expect([cached.renew(1), cached.expiresAt(1)]).toEqual([true, 1400]);
  expect([cached.extend(1, 50), cached.expiresAt(1)]).toEqual([true, 1450]);
  expect([cached.renew(1, 'never'), cached.expiresAt(1)]).toEqual([true, Infinity]);
  expect([cached.renew(1, 10), cached.expiresAt(1)]).toEqual([true, 410]);
  vi.setSystemTime(410);
  expect([cached.renew(1), cached.extend(1, 5), cached.renew(2)]).toEqual([false, false, false]);
});

test('time spent asleep counts: a read, a sweep or the next minute notices', () => {
  const wakers = [
    (cached: ReturnType<typeof cachedUsers>['cached']) => expect(cached.get(1)).toBeUndefined(),
    (cached: ReturnType<typeof cachedUsers>['cached']) => expect(cached.sweep()).toBe(2),
    () => vi.advanceTimersByTime(60_000),
  ];
  for (const wake of wakers) {
    const { users, cached } = cachedUsers({ ttl: HOUR });
    cached.putMany([user(1), user(2)]);
    vi.setSystemTime(Date.now() + HOUR);
    expect(users.size).toBe(2);
    wake(cached);
    expect(users.size).toBe(0);
  }
});

test('a lifetime longer than a timer can count ends on time', () => {
  const { users, cached } = cachedUsers({ ttl: 2 ** 31 + 5 });
  cached.put(user(1));
  vi.advanceTimersByTime(2 ** 31 + 4);
  expect(users.size).toBe(1);
  vi.advanceTimersByTime(1);
  expect(users.size).toBe(0);
});

test('one timer removes each of many rows at its own deadline', () => {
  const { users, cached } = cachedUsers();
  const random = seeded(1);
  const deadlines = new Map<number, number>();
  for (let step = 0; step < 1500; step++) {
    const id = Math.floor(random() * 300);
    if (random() < 0.2) deadlines.delete(cached.delete(id)?.id ?? id);
    else {
      const ttl = 1 + Math.floor(random() * 400);
      cached.put(user(id), { ttl });
      deadlines.set(id, Date.now() + ttl);
    }
    vi.advanceTimersByTime(1);
    expect(vi.getTimerCount()).toBeLessThanOrEqual(1);
    expect(users.size).toBe([...deadlines.values()].filter(at => at > Date.now()).length);
  }
});

test('a deadline is undone with its transaction', () => {
  const { db, cached } = cachedUsers({ ttl: 1000 });
  cached.put(user(1));
  const undone = () =>
    db.transaction(() => {
      cached.put(user(1, { name: 'draft' }), { ttl: 5 });
      expect([cached.get(1)?.name, cached.expiresAt(1)]).toEqual(['draft', 5]);
      throw new Error('undo');
    });
  expect(undone).toThrow('undo');
  expect([cached.get(1), cached.expiresAt(1)]).toEqual([user(1), 1000]);
});

test('a lifetime that is not valid refuses the write', () => {
  const { users, cached } = cachedUsers({ ttl: row => (row.id === 1 ? NaN : 10) });
  expect(() => users.putMany([user(2), user(1)])).toThrow('INVALID_OPTION');
  for (const ttl of [-1, NaN, new Date(NaN), '5' as never]) {
    expect(() => cached.put(user(2), { ttl })).toThrow('INVALID_OPTION');
  }
  expect(users.size).toBe(0);
});

test.each([1, 999, 1000, 2500, HOUR + 1])(
  'get finds a row until the last of its %i ms, with no timer',
  ttl => {
    const { cached } = cachedUsers();
    vi.setSystemTime(700);
    cached.put(user(1), { ttl: 2 * HOUR });
    cached.renew(1, ttl);
    const found = [ttl - 1, ttl].map(ms => (vi.setSystemTime(700 + ms), cached.get(1)));
    expect(found).toEqual([user(1), undefined]);
  },
);
