import { createDb, each, hash, unique } from 'rowdex';
import { cache, type CacheOptions } from 'rowdex/cache';
import { beforeEach, expect, test, vi } from 'vitest';
import { cachedUsers, codeOf, fakeClock, remote, settled, type User, user } from '../../test/users.ts';

beforeEach(fakeClock);

const red = (id: number): User => user(id, { team: 'red' });
const blue = (id: number): User => user(id, { team: 'blue' });

function teams(options: CacheOptions<User, number> = {}) {
  const setup = cachedUsers(options);
  const source = { rows: [red(1), red(2), blue(3)], online: true };
  const load = vi.fn((names: (string | null)[]) => {
    if (!source.online) throw new Error('offline');
    return source.rows.filter(row => names.includes(row.team ?? null));
  });
  const index = setup.users.index(hash('team'));
  return { ...setup, source, load, index, byTeam: setup.cached.byGroup(index, load) };
}

test('values load in one batch, in order, and then come from memory', async () => {
  const { byTeam, load, cached } = teams();
  cached.put(red(1));
  expect(byTeam.isComplete('red')).toBe(false);
  expect(await byTeam.loadMany(['blue', 'green', 'red'])).toEqual([[blue(3)], [], [red(1), red(2)]]);
  expect(await byTeam.load('red')).toEqual([red(1), red(2)]);
  expect([load.mock.calls.length, cached.get(3)]).toEqual([1, blue(3)]);
});

test('a value stays complete under local inserts, moves and deletes', async () => {
  const { byTeam, load, users } = teams();
  await byTeam.loadMany(['red', 'blue']);
  users.put(red(4));
  users.update(1, { team: 'blue' });
  users.delete(2);
  expect(await byTeam.loadMany(['red', 'blue'])).toEqual([[red(4)], [blue(1), blue(3)]]);
  expect(load).toHaveBeenCalledTimes(1);
});

type Teams = ReturnType<typeof teams>;

test.each([
  ['a member is evicted', ({ cached }: Teams) => cached.configure({ maxRows: 2 })],
  ['a member expires', ({ cached }: Teams) => (cached.renew(1, 5), vi.setSystemTime(5))],
  ['a member is invalidated', ({ cached }: Teams) => cached.invalidate(2)],
  ['it is invalidated', ({ byTeam }: Teams) => byTeam.invalidate('red')],
])('a value alone is forgotten when %s', async (_, lose) => {
  const setup = teams({ eviction: 'fifo' });
  await setup.byTeam.loadMany(['red', 'blue']);
  await lose(setup);
  expect(['red', 'blue'].map(setup.byTeam.isComplete)).toEqual([false, true]);
  expect(await setup.byTeam.load('red')).toEqual([red(1), red(2)]);
});

test('a value with more rows than fit is returned whole but is not complete', async () => {
  const { byTeam } = teams({ maxRows: 1 });
  expect([await byTeam.load('red'), byTeam.isComplete('red')]).toEqual([[red(1), red(2)], false]);
});

test('an empty value is remembered for missingTtl, and a full one for queryTtl', async () => {
  const { byTeam } = teams({ missingTtl: 10, queryTtl: 20 });
  await byTeam.loadMany(['green', 'red']);
  const states = [9, 10, 20].map(now => (vi.setSystemTime(now), ['green', 'red'].map(byTeam.isComplete)));
  expect(states).toEqual([
    [true, true],
    [false, true],
    [false, false],
  ]);
});

test('a stale value refreshes in the background and loses the rows that left it', async () => {
  const { byTeam, source } = teams({ staleAfter: 10 });
  await byTeam.load('red');
  source.rows = [red(2), red(5)];
  vi.advanceTimersByTime(10);
  expect(await byTeam.load('red')).toEqual([red(1), red(2)]);
  await settled();
  expect([byTeam.isComplete('red'), await byTeam.load('red')]).toEqual([true, [red(2), red(5)]]);
});

test('writes made during a load win over its answer', async () => {
  const { byTeam, users } = teams();
  const api = remote<[(string | null)[]], User[]>();
  const loading = byTeam.load('red', { load: api.call });
  users.putMany([blue(1), red(9)]);
  users.delete(2);
  await (await api.nth(0)).resolve([red(1), red(2), red(4)]);
  expect([await loading, byTeam.isComplete('red')]).toEqual([[red(4), red(9)], true]);
});

test('an expired value answers a failed load, but never with a member missing', async () => {
  const { byTeam, source, cached } = teams({ ttl: 100, staleIfError: 50 });
  await byTeam.load('red');
  source.online = false;
  vi.advanceTimersByTime(120);
  expect(await byTeam.load('red')).toEqual([red(1), red(2)]);
  cached.invalidate(2);
  expect(await codeOf(byTeam.load('red'))).toBe('LOAD_FAILED');
});

test('a row with several values joins each of them', async () => {
  const notes = createDb().collection<{ id: number; tags: string[] }>('notes');
  const rows = [
    { id: 1, tags: ['a', 'b'] },
    { id: 2, tags: ['b'] },
  ];
  const byTag = cache(notes).byGroup(notes.index(hash(each('tags'))), () => rows);
  expect(await byTag.loadMany(['a', 'b'])).toEqual([[rows[0]], rows]);
});

test('a unique value loads once, is remembered when absent, and follows its row', async () => {
  const { users, cached } = cachedUsers({ missingTtl: 100 });
  let rows = [user(1, { email: 'a' })];
  const load = vi.fn(() => rows);
  const byEmail = cached.byUnique(users.index(unique('email')), load);
  expect(await byEmail.loadMany(['b', 'a'])).toEqual([undefined, rows[0]]);
  expect([await byEmail.load('a'), await byEmail.load('b')]).toEqual([rows[0], undefined]);
  users.update(1, { email: 'b' });
  expect([(await byEmail.load('b'))?.id, load.mock.calls.length]).toEqual([1, 1]);

  rows = [user(2, { email: 'b' })];
  expect([await byEmail.load('b', { refresh: true }), users.keys()]).toEqual([rows[0], [2]]);
  await byEmail.invalidate('b');
  expect(byEmail.get('b')).toBeUndefined();
});

test('a read through a unique index is a use and a hit', () => {
  const { users, cached } = cachedUsers({ maxRows: 2, eviction: 'lru' });
  const byEmail = cached.byUnique(users.index(unique('email')));
  cached.putMany([user(1, { email: 'a' }), user(2, { email: 'b' })]);
  byEmail.get('a');
  cached.put(user(3));
  expect([users.keys(), cached.stats().hits]).toEqual([[1, 3], 1]);
});

test('an index of the wrong kind or of another collection is refused', () => {
  const { cached, index, users } = teams();
  expect(() => cached.byUnique(index)).toThrow('unique() index of users');
  expect(() => cached.byGroup(users.index(unique('email')))).toThrow('INVALID_OPTION');
  expect(() => cached.byGroup(teams().index)).toThrow('INVALID_OPTION');
});
