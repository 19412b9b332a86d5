import { createDb, createHistory, hash, unique } from 'rowdex';
import { cache, type CacheOptions, type WriteThroughOptions } from 'rowdex/cache';
import { beforeEach, expect, test, vi } from 'vitest';
import { cachedUsers, codeOf, fakeClock, remote, settled, type User, user } from '../../test/users.ts';

beforeEach(fakeClock);

type Draft = Omit<User, 'id'>;
const refused = new Error('refused');

function writing(options: WriteThroughOptions<User, Draft> = {}, policy: CacheOptions<User, number> = {}) {
  const setup = cachedUsers(policy);
  const api = remote<any[], User | undefined>();
  const source = { create: api.call, update: api.call, patch: api.call, delete: api.call };
  const writes = setup.cached.writeThrough<Draft>(source, {
    preview: draft => ({ ...draft, id: -1 }),
    ...options,
  });
  setup.cached.put(user(1));
  return { ...setup, api, writes };
}

test('each write waits for the source, then stores its answer', async () => {
  const { api, db, users, writes } = writing();
  const history = createHistory(db);
  const created = writes.create({ name: 'new' });
  expect([(await api.nth(0)).args, users.size]).toEqual([[{ name: 'new' }], 1]);
  await (await api.nth(0)).resolve({ id: 2, name: 'New' });
  expect([await created, users.get(2)]).toEqual([
    { id: 2, name: 'New' },
    { id: 2, name: 'New' },
  ]);

  void writes.update(user(2));
  await (await api.nth(1)).resolve(user(2, { team: 'red' }));
  void writes.patch(1, { name: 'b' });
  await (await api.nth(2)).resolve(user(1, { name: 'B' }));
  expect(users.all()).toEqual([user(1, { name: 'B' }), user(2, { team: 'red' })]);
  void writes.delete(1);
  await (await api.nth(3)).resolve(user(1));
  expect([users.keys(), history.canUndo()]).toEqual([[2], false]);
});

test.each([
  ['drop' as const, user(1, { team: 'red' })],
  ['store' as const, undefined],
])('with answer: %s and the answer %j, the row is dropped and no group is trusted', async (answer, row) => {
  const { api, users, cached, writes } = writing({ answer });
  const byTeam = cached.byGroup(users.index(hash('team')), () => [user(5, { team: 'red' })]);
  await byTeam.load('red');
  const done = writes.patch(1, { team: 'red' });
  await (await api.nth(0)).resolve(row);
  expect([await done, users.has(1), byTeam.isComplete('red')]).toEqual([row, false, false]);
});

test('a failed write changes nothing and gives its cause', async () => {
  const { api, users, writes } = writing();
  const failure = writes.delete(1).catch((error: unknown) => error);
  await (await api.nth(0)).reject(refused);
  expect(await failure).toMatchObject({ code: 'WRITE_FAILED', cause: refused });
  expect(users.all()).toEqual([user(1)]);
});

test('an optimistic change shows at once, and its undoing keeps later edits', async () => {
  const { api, users, writes } = writing({ optimistic: true });
  const failure = codeOf(writes.patch(1, { name: 'hopeful', team: 'red' }));
  expect(users.get(1)).toEqual(user(1, { name: 'hopeful', team: 'red' }));
  users.update(1, { team: 'blue', email: 'later' });
  await (await api.nth(0)).reject(refused);
  expect([await failure, users.get(1)]).toEqual(['WRITE_FAILED', user(1, { team: 'blue', email: 'later' })]);
});

test('an answer is stored beneath later edits, and does not bring back a row deleted since', async () => {
  const { api, users, writes } = writing();
  void writes.patch(1, { name: 'b' });
  void writes.update(user(2));
  users.update(1, { email: 'later' });
  users.delete(2);
  await (await api.nth(0)).resolve(user(1, { name: 'B' }));
  await (await api.nth(1)).resolve(user(2));
  expect(users.all()).toEqual([user(1, { name: 'B', email: 'later' })]);
});

test('writes to one key go in order, and two failures restore the first state', async () => {
  const { api, users, writes } = writing({ optimistic: true });
  void codeOf(writes.patch(1, { name: 'first', team: 'red' }));
  void codeOf(writes.patch(1, { name: 'second' }));
  await settled();
  expect(api.calls.length).toBe(1);
  await (await api.nth(0)).reject(refused);
  expect(users.get(1)).toEqual(user(1, { name: 'second' }));
  await (await api.nth(1)).reject(refused);
  expect(users.get(1)).toEqual(user(1));
});

test('an optimistic create moves to the assigned key in one commit, and queued writes follow it', async () => {
  const { api, db, users, writes } = writing({ optimistic: true });
  void writes.create({ name: 'new' });
  void writes.patch(-1, { team: 'red' });
  void writes.update({ id: -1, name: 'renamed', team: 'red' });
  const keys: unknown[] = [];
  db.subscribe(() => keys.push(users.keys()));
  await (await api.nth(0)).resolve({ id: 7, name: 'new' });
  expect([keys, users.get(7)]).toEqual([[[1, 7]], { id: 7, name: 'renamed', team: 'red' }]);
  expect((await api.nth(1)).args).toEqual([7, { team: 'red' }]);
  await (await api.nth(1)).resolve({ id: 7, name: 'new', team: 'red' });
  expect((await api.nth(2)).args).toEqual([{ id: 7, name: 'renamed', team: 'red' }]);
  await (await api.nth(2)).resolve({ id: 7, name: 'Renamed' });
  expect(users.all()).toEqual([user(1), { id: 7, name: 'Renamed' }]);
});

test('with autoKey, an optimistic create needs no preview, and a failed one leaves nothing', async () => {
  const notes = createDb().collection<{ id: string; text: string }>('notes', { autoKey: true });
  const api = remote<[{ text: string }], { id: string; text: string }>();
  const writes = cache(notes).writeThrough({ create: api.call }, { optimistic: true });
  void codeOf(writes.create({ text: 'a' }));
  void writes.create({ text: 'b' });
  expect(notes.all().map(note => note.text)).toEqual(['a', 'b']);
  await (await api.nth(0)).reject(refused);
  await (await api.nth(1)).resolve({ id: 'server', text: 'b' });
  expect(notes.all()).toEqual([{ id: 'server', text: 'b' }]);
});

test('an optimistic delete hides the row from loads and results, and its undoing restores all', async () => {
  const load = vi.fn(() => [user(1)]);
  const { api, cached, writes } = writing({ optimistic: true }, { load, ttl: 1000 });
  const whole = await cached.loadQuery('q', () => [user(1), user(2)]);
  vi.advanceTimersByTime(100);
  void codeOf(writes.delete(1));
  expect([await cached.load(1), cached.peekQuery('q')]).toEqual([undefined, { rows: [user(2)], total: 1 }]);
  await (await api.nth(0)).reject(refused);
  expect([cached.peekQuery('q'), cached.expiresAt(1), load.mock.calls]).toEqual([whole, 1000, []]);
  void writes.delete(1);
  await (await api.nth(1)).resolve(undefined);
  expect(cached.peekQuery('q')).toEqual({ rows: [user(2)], total: 1 });
});

test('a row with a write under way is neither evicted nor overwritten by a load', async () => {
  const { api, users, cached, writes } = writing({ optimistic: true }, { maxRows: 1, load: () => [user(1)] });
  void writes.patch(1, { name: 'hopeful' });
  cached.put(user(2));
  expect([await cached.load(1, { refresh: true }), users.keys()]).toEqual([
    user(1, { name: 'hopeful' }),
    [1],
  ]);
  const slow = remote<[number[]], User[]>();
  void cached.load(1, { refresh: true, load: slow.call });
  await (await api.nth(0)).resolve(user(1, { name: 'hopeful' }));
  await (await slow.nth(0)).resolve([user(1)]);
  expect(users.get(1)?.name).toBe('hopeful');
  cached.put(user(3));
  expect(users.keys()).toEqual([3]);
});

test('an abort or a timeout undoes an optimistic change, and an aborted write that was queued is never sent', async () => {
  const { api, users, writes } = writing({ optimistic: true }, { timeout: 100 });
  const controller = new AbortController();
  const first = codeOf(writes.patch(1, { name: 'slow' }));
  const second = codeOf(writes.patch(1, { team: 'red' }, { signal: controller.signal }));
  controller.abort();
  expect([await second, users.get(1)]).toEqual(['ABORTED', user(1, { name: 'slow' })]);
  vi.advanceTimersByTime(100);
  expect([await first, users.get(1)]).toEqual(['TIMEOUT', user(1)]);
  await settled();
  expect(api.calls.length).toBe(1);
});

test('an optimistic change that the collection refuses never reaches the source', async () => {
  const { api, users, cached, writes } = writing({ optimistic: true });
  users.index(unique('name'));
  expect(await codeOf(writes.create({ name: 'user 1' }))).toBe('UNIQUE_VIOLATION');
  expect(await codeOf(cached.writeThrough({}).delete(1))).toBe('INVALID_OPTION');
  expect([api.calls, users.size]).toEqual([[], 1]);
});

test.each([[{ ok: true }], [{ id: 1, run() {} }]])(
  'the answer %j is an error, and the row is dropped',
  async answer => {
    const { api, users, writes } = writing({ optimistic: true });
    const failure = codeOf(writes.patch(1, { name: 'b' }));
    await (await api.nth(0)).resolve(answer as never);
    expect([await failure, users.size]).toEqual(['INVALID_ROW', 0]);
  },
);

test('invalidateOnWrite waits for the source to confirm', async () => {
  const { api, cached, writes } = writing({ optimistic: true }, { invalidateOnWrite: true });
  await cached.loadQuery('q', () => [user(1)]);
  void writes.patch(1, { name: 'b' });
  expect(cached.peekQuery('q')?.rows[0]?.name).toBe('b');
  await (await api.nth(0)).resolve(user(1, { name: 'b' }));
  expect(cached.peekQuery('q')).toBeUndefined();
});

test('a write made by a listener of an optimistic change reaches the source after that change', async () => {
  const { users, cached } = cachedUsers();
  const sent: string[] = [];
  const through = cached.writeThrough({ update: row => (sent.push(row.name), row) }, { optimistic: true });
  let second: Promise<unknown> | undefined;
  const stop = users.subscribe(() => {
    stop();
    second = through.update(user(1, { name: 'second' }));
  });
  await through.update(user(1, { name: 'first' }));
  await second;
  expect([sent, users.get(1)?.name]).toEqual([['first', 'second'], 'second']);
});

test('an answer that is not a valid row costs no edit made after a later write', async () => {
  const { users, cached } = cachedUsers();
  const through = cached.writeThrough({ update: row => (row.name === 'bad' ? { ...row, run() {} } : row) });
  cached.put(user(1));
  const writes = [through.update(user(1, { name: 'bad' })), through.update(user(1))].map(codeOf);
  const mine = users.update(1, { team: 'mine' });
  expect([await Promise.all(writes), users.get(1)]).toEqual([['INVALID_ROW', 'no error'], mine]);
});

test('keeps a patch nested and normalised when an earlier one is rolled back', async () => {
  const trimmed = (row: any) => ({ value: { ...row, name: row.name.trim() } });
  const things = createDb().collection<any>('things', { schema: { '~standard': { validate: trimmed } } });
  things.put({ id: 1, name: 'a', n: 0, style: { fill: 'red', line: 1 } });
  const api = remote<any[], any>();
  const writes = cache(things).writeThrough({ patch: api.call }, { optimistic: true });
  const first = codeOf(writes.patch(1, { n: 1, 'style.line': 2 }));
  void writes.patch(1, { name: ' b ', 'style.fill': 'blue' });
  await (await api.nth(0)).reject(refused);
  expect(await first).toBe('WRITE_FAILED');
  expect(things.get(1)).toEqual({ id: 1, name: 'b', n: 0, style: { fill: 'blue', line: 1 } });
});
