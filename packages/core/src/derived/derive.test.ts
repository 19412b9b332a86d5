import { describe, expect, test, vi } from 'vitest';
import * as rowdex from 'rowdex';
import { cache } from 'rowdex/cache';
import { memoryStorage, persist } from 'rowdex/persist';
import { text } from 'rowdex/search';
import { expectFailure } from '../../test/failure.ts';
import { collectionOf, range, record } from '../../test/setup.ts';
import { reportedErrors, rolledBack, tracker } from '../../test/tracker.ts';
import { cost } from '../query/cost.ts';

const { count, createDb, createHistory, derive, each, exportBackup, group, hash, manualOrder } = rowdex;
const { sorted, unique, untracked, watch, watchedKeys } = rowdex;

/** The tracker's list, and a function that tells which rows have run since it was last called. */
function listed() {
  const { db, users, issues, comments } = tracker();
  let ran = [];
  const list = derive(issues, issue => {
    ran.push(issue.id);
    const assignee = users.get(issue.userId)?.name ?? null;
    return { votes: issue.votes, assignee, comments: comments.where({ issueId: issue.id }).count() };
  });
  const runs = write => {
    ran = [];
    write();
    return ran.sort();
  };
  return { db, users, issues, comments, list, runs };
}

test('keeps a frozen result under each key, and leaves out the rows that give none', () => {
  const { issues, comments, list } = listed();
  expect(list.get(0)).toEqual({ id: 0, votes: 0, assignee: 'C', comments: 2 });
  expect(Object.isFrozen(list.get(0))).toBe(true);
  const silent = derive(issues, issue => (comments.where({ issueId: issue.id }).first() ? undefined : issue));
  comments.put({ id: 2, issueId: 5 });
  expect([silent.keys(), silent.size, silent.has(5)]).toEqual([[1, 2, 3, 4], 4, false]);
  expect(silent.get(1)).toBe(issues.get(1));
});

describe('the function runs again', () => {
  test.each([
    ['a renamed user', ({ users }) => users.update(1, { name: 'Z' }), [1, 4]],
    ['a new comment', ({ comments }) => comments.insert({ id: 9, issueId: 3 }), [3]],
    ['a moved comment', ({ comments }) => comments.update(2, { issueId: 4 }), [1, 4]],
    ['an edit of a counted comment', ({ comments }) => comments.update(0, { text: 'x' }), []],
    ['a user that nobody names', ({ users }) => users.insert({ id: 9 }), []],
    ['a new index', ({ comments }) => comments.index(sorted('text')), []],
    ['a deleted issue', ({ issues }) => issues.delete(2), []],
    [
      'several writes that meet in one row',
      ({ db, users, issues, comments }) =>
        db.transaction(() => [users.delete(0), issues.update(0, { votes: 9 }), comments.clear()]),
      [0, 1, 3],
    ],
  ])('once for each row concerned, after %s', (_, write, expected) => {
    const all = listed();
    expect(all.runs(() => [write(all), all.list.all()])).toEqual(expected);
  });

  test('for what a row reads now, and not for what it read before', () => {
    const { users, issues, runs } = listed();
    issues.update(1, { userId: 2 });
    expect(runs(() => users.update(1, { name: 'X' }))).toEqual([4]);
    expect(runs(() => users.update(2, { name: 'Y' }))).toEqual([1, 2, 5]);
  });

  test('for has only when the row comes or goes, for a range only within it, and never for untracked', () => {
    const { users, issues, comments } = tracker();
    issues.index(sorted('votes'));
    const make = vi.fn(comment => ({
      known: users.has(comment.id),
      above: issues.where({ votes: { gt: comment.id + 2 } }).count(),
      once: untracked(() => issues.get(0).votes),
    }));
    const derived = derive(comments, make);
    make.mockClear();
    users.update(0, { name: 'X' });
    issues.update(0, { votes: 1 });
    issues.update(5, { votes: 50 });
    expect(make).not.toHaveBeenCalled();
    issues.update(0, { votes: 3 });
    expect([make.mock.calls.length, derived.get(0).above]).toEqual([1, 4]);
  });
});

test('needs no index for a lookup, and takes its own away again', () => {
  const db = createDb();
  const [posts, links] = ['posts', 'links'].map(name => db.collection(name));
  posts.putMany(range(500, id => ({ id })));
  links.putMany(range(1000, id => ({ id, postId: id % 500, about: [id % 500], hidden: false })));
  const start = cost.examined;
  const [first, second] = range(2, () =>
    derive(posts, ({ id }) => ({
      own: links.where({ hidden: false, postId: id }).keys(),
      about: links.where({ about: { has: id } }).count(),
    })),
  );
  expect(cost.examined - start).toBeLessThanOrEqual(2 * 1000);
  expect(links.indexes()).toEqual([]);
  first.dispose();
  links.delete(0);
  expect(second.get(0)).toEqual({ id: 0, own: [500], about: 1 });
  second.dispose();
  expect(links.where({ postId: 1 }).explain().index).toBe(null);
});

test('carries on when an index that it used is dropped', () => {
  const { issues, comments } = tracker();
  const index = comments.index(hash('issueId'));
  const counts = derive(issues, ({ id }) => ({ n: comments.where({ issueId: id }).count() }));
  comments.dropIndex(index);
  comments.insert({ id: 9, issueId: 0 });
  expect(counts.get(0).n).toBe(3);
});

test('keeps the identity of an equal row, of equal parts, and of the rows in it', () => {
  const { db, users, issues, comments } = tracker();
  const nested = derive(issues, issue => ({
    user: users.get(issue.userId),
    comments: comments.where({ issueId: issue.id }).all(),
    big: issue.votes > 100,
  }));
  const before = nested.get(0);
  expect([before.user === users.get(0), before.comments[1] === comments.get(1)]).toEqual([true, true]);
  issues.update(0, { votes: 1 });
  rolledBack(db, () => [issues.update(0, { votes: 500 }), expect(nested.get(0).big).toBe(true)]);
  expect(nested.get(0)).toBe(before);
  users.update(0, { name: 'X' });
  expect(nested.get(0).comments).toBe(before.comments);
  expect(Object.isFrozen(before.comments)).toBe(true);
});

test('tells subscribers what a commit changed, and nothing of what was rolled back', () => {
  const { db, users, list } = listed();
  const [listener, feed] = [vi.fn(), vi.fn()];
  const stop = list.subscribe(listener);
  db.subscribe(({ changes }) => feed([...changes.keys()]));
  rolledBack(db, () => [users.clear(), list.all()]);
  db.transaction(() => [users.update(1, { name: 'X' }), list.all(), users.update(1, { name: 'Y' })]);
  stop();
  users.clear();
  const told = listener.mock.calls.map(([changes]) =>
    changes.map(c => [c.key, c.before.assignee, c.after.assignee]),
  );
  expect(told).toEqual([
    [
      [1, 'B', 'Y'],
      [4, 'B', 'Y'],
    ],
  ]);
  expect(feed.mock.calls).toEqual([[['users']], [['users']]]);
});

test('calls a watcher of both a source and its result once', () => {
  const { users, list } = listed();
  const chained = derive(list, row => ({ loud: `${row.assignee}!` }));
  const seen = record(() => [users.get(0).name, chained.get(0).loud]);
  users.update(0, { name: 'X' });
  expect(seen).toEqual([
    ['C', 'C!'],
    ['X', 'X!'],
  ]);
});

test('takes every index, current inside a transaction too', () => {
  const { db, users, issues } = tracker();
  const list = derive(issues, issue => ({
    name: users.get(issue.userId).name,
    tags: [issue.votes % 2],
    code: issue.votes,
  }));
  list.index(sorted(['name', 'code']));
  const [words, byName, byTag, byCode] = [
    text('name'),
    group('name', count()),
    hash(each('tags')),
    unique('code'),
  ].map(recipe => list.index(recipe));
  const reads = [
    [() => words.search('zed').keys(), [0, 3]],
    [() => byName.get('Zed').value(), 2],
    [() => byTag.eq(1).keys(), [0, 1, 3, 5]],
    [() => byCode.conflicts(), [{ value: 1, keys: [0, 1] }]],
    [() => list.orderBy('name', 'desc').orderBy('code', 'desc').first().id, 3],
    [() => list.query().countBy('name').get('Zed'), 2],
  ];
  for (const [read, expected] of reads)
    rolledBack(db, () => [
      users.update(0, { name: 'Zed' }),
      issues.update(0, { votes: 1 }),
      expect(read()).toEqual(expected),
    ]);
  expect([words.search('zed').count(), byCode.conflicts()]).toEqual([0, []]);
});

describe('a query as the source', () => {
  test.each([
    ['a filter', ({ issues }) => issues.where({ votes: { gte: 4 } }), [4, 5], [0, 4]],
    ['a window', ({ issues }) => issues.orderBy('votes', 'desc').limit(2), [4, 5], [0, 4]],
    ['a lookup', ({ issues }) => issues.index(sorted('votes')).range({ gte: 4 }), [4, 5], [0, 4]],
    [
      'a search',
      ({ issues }) => issues.index(text('votes')).search('4 5 9', { match: 'any' }),
      [4, 5],
      [0, 4],
    ],
  ])('follows %s', (_, queryOf, before, after) => {
    const all = tracker();
    const make = vi.fn(issue => ({ twice: issue.votes * 2 }));
    const derived = derive(queryOf(all), make);
    expect(derived.keys()).toEqual(before);
    all.db.transaction(() => {
      all.issues.update(0, { votes: 9 });
      all.issues.update(5, { votes: 0 });
      all.issues.update(1, { note: 'outside' });
      expect(derived.keys()).toEqual(after);
    });
    expect([derived.get(0).twice, make.mock.calls.length]).toEqual([18, 3]);
  });

  test('follows what its predicate reads, row by row', () => {
    const { users, issues } = tracker();
    const isActive = vi.fn(issue => !users.get(issue.userId).away);
    const derived = derive(issues.where(isActive), issue => issue);
    isActive.mockClear();
    users.update(0, { away: true });
    expect([derived.keys(), isActive.mock.calls.length]).toEqual([[1, 2, 4, 5], 2]);
  });
});

describe('keys', () => {
  const rows = [
    { a: 1, at: { b: 'x' }, n: 2 },
    { a: 1, at: { b: 'y' }, n: 1 },
  ];

  test('are added from compound and nested fields', () => {
    const derived = derive(collectionOf(rows, { key: ['a', 'at.b'] }), ({ n }) => ({ n }));
    expect([derived.prefix([1]).all(), derived.keyFields]).toEqual([rows, ['a', 'at.b']]);
  });

  test('are kept where a function computes them', () => {
    const same = Object.freeze({ n: 0 });
    const derived = derive(collectionOf(rows, { key: row => row.at.b }), () => same);
    expect([derived.keys(), derived.keyOf(derived.get('y'))]).toEqual([['x', 'y'], 'y']);
    expect(derived.orderBy('n').after(derived.get('x')).keys()).toEqual(['y']);
  });

  test('win over a result that has another, which is reported once', () => {
    const errors = reportedErrors();
    const { users, issues } = tracker();
    const derived = derive(issues, issue => ({ ...users.get(issue.userId) }));
    expect(derived.get(4)).toEqual({ id: 4, name: 'B' });
    expect(errors.map(error => error.code)).toEqual(['INVALID_KEY']);
  });
});

describe('a function that fails', () => {
  test('refuses no write, and runs again when what it read changes', () => {
    const errors = reportedErrors();
    const { users, issues } = tracker();
    const names = derive(issues, issue => ({ name: users.get(issue.userId).name }));
    users.delete(0);
    expect([names.keys(), errors.map(error => error.name)]).toEqual([
      [1, 2, 4, 5],
      ['TypeError', 'TypeError'],
    ]);
    users.insert({ id: 0, name: 'back' });
    expect([names.get(3).name, errors.length]).toEqual(['back', 2]);
  });

  test.each([
    ['writes', ({ users }) => users.put({ id: 9 }), 'INVALID_TRANSACTION', 'tried to write'],
    [
      'writes untracked',
      ({ users }) => untracked(() => users.clear()),
      'INVALID_TRANSACTION',
      'tried to write',
    ],
    ['reads its own result', ({ own }) => own.get(1), 'CIRCULAR_DERIVE', 'its own result'],
    ['reads it by way of another', ({ next }) => next.size, 'CIRCULAR_DERIVE', 'its own result'],
    ['is asynchronous', async () => ({}), 'INVALID_ROW', 'Promise'],
    ['returns no object', () => 5, 'INVALID_ROW', 'row 0 of derive(issues)'],
    [
      'returns a function in a field',
      () => ({ on: { click() {} } }),
      'INVALID_ROW',
      'on.click is a function',
    ],
  ])('is reported when it %s', (_, misuse, code, words) => {
    const errors = reportedErrors();
    const all = tracker();
    all.own = derive(all.issues, issue => (issue.bad ? misuse(all) : issue));
    all.next = derive(all.own, row => row);
    all.issues.update(0, { bad: true });
    expect([all.next.keys(), all.users.size]).toEqual([[1, 2, 3, 4, 5], 3]);
    expect(errors.map(error => [error.code, error.message])).toEqual([
      [code, expect.stringContaining(words)],
    ]);
  });

  test('on every row is reported a few times only', () => {
    const errors = reportedErrors();
    expect(derive(collectionOf(range(500, id => ({ id }))), row => row.no.field).size).toBe(0);
    expect(errors).toHaveLength(10);
  });
});

test('refuses writes, and arguments that make no sense', () => {
  const { issues, list } = listed();
  const order = list.index(manualOrder('position'));
  for (const write of [
    () => list.put({ id: 0 }),
    () => list.update(0, {}),
    () => list.clear(),
    () => list.where({ id: 0 }).delete(),
    () => list.query().update({}),
    () => order.moveToBack(0),
  ])
    expectFailure(write, 'READ_ONLY', 'derive(issues)');
  expectFailure(() => derive([{ id: 1 }], row => row), 'INVALID_OPTION', 'a collection or a query');
  expectFailure(() => derive(issues), 'INVALID_OPTION', 'Pass a function');
});

test('is no part of undo or a backup', async () => {
  const { db, users, list } = listed();
  const history = createHistory(db);
  users.update(0, { name: 'X' });
  expect([history.undo(), history.canUndo(), list.get(0).assignee]).toEqual([true, false, 'C']);
  expect(Object.keys(JSON.parse(await exportBackup(db)).collections)).toEqual([
    'users',
    'issues',
    'comments',
  ]);
});

test('follows a warmup, running each row once, and another tab', async () => {
  const storage = memoryStorage();
  const first = tracker();
  first.issues.putMany(range(3000, id => ({ id, userId: id % 3 })));
  const saving = persist(first.db, storage);
  await saving.flush();

  const db = createDb();
  const [issues, users] = ['issues', 'users'].map(name => db.collection(name));
  const make = vi.fn(issue => ({ name: users.get(issue.userId)?.name }));
  const list = derive(issues, make);
  const saved = persist(db, storage);
  await saved.ready;
  expect([list.where({ name: 'A' }).count(), make.mock.calls.length]).toEqual([1000, 3000]);
  first.users.update(2, { name: 'Z' });
  await saving.flush();
  await saved.refresh();
  expect(list.get(2).name).toBe('Z');
  expect([...(await saved.snapshot()).keys()].filter(name => name.includes('derive'))).toEqual([]);
  await Promise.all([saving.close(), saved.close()]);
});

test("follows a cache's loads and evictions", async () => {
  const { issues } = tracker();
  const people = issues.db.collection('people');
  const cached = cache(people, { maxRows: 1, load: keys => keys.map(id => ({ id, name: `P${id}` })) });
  const assigned = derive(
    issues,
    issue => people.get(issue.userId) && { name: people.get(issue.userId).name },
  );
  await cached.load(0);
  expect(assigned.keys()).toEqual([0, 3]);
  await cached.load(1);
  expect(assigned.all()).toEqual([1, 4].map(id => ({ id, name: 'P1' })));
});

test('names the rows behind those that a watcher shows', () => {
  const { users, issues, list } = listed();
  watch(
    () => list.orderBy('assignee').limit(2).all(),
    () => {},
  );
  expect([watchedKeys(issues, 10), watchedKeys(users, 10)]).toEqual([[2, 5], [2]]);
});

test('stops at dispose, and is then collected while its sources live on', async () => {
  const { users, issues, comments } = tracker();
  const held = (() => {
    const make = issue => ({
      name: users.get(issue.userId).name,
      n: comments.where({ issueId: issue.id }).count(),
    });
    const lists = [issues, issues.orderBy('votes').limit(3)].map(source => derive(source, make));
    lists.push(rowdex.summarize(lists[0], 'name', { rows: count() }));
    lists[0].index(sorted('name'));
    users.update(0, { name: 'X' });
    for (const list of lists) list.dispose();
    expectFailure(() => lists[0].all(), 'CLOSED', 'disposed');
    return [make, ...lists, ...lists.map(list => list.store)].map(each => new WeakRef(each));
  })();
  for (let round = 0; round < 3; round++) {
    await new Promise(resolve => setTimeout(resolve));
    globalThis.gc();
  }
  users.clear();
  expect(held.filter(each => each.deref()).length).toBe(0);
});

test('leaves nothing stale that was built on one that is disposed of', () => {
  const errors = reportedErrors();
  const { users, list } = listed();
  const built = [derive(list, row => row), rowdex.summarize(list, 'assignee', { rows: count() })];
  const reading = derive(users, user => ({ votes: list.get(user.id).votes }));
  list.dispose();
  for (const each of built) expectFailure(() => each.size, 'CLOSED');
  expect([reading.size, errors[0].code]).toEqual([0, 'CLOSED']);
});
