import { expect, test, vi } from 'vitest';
import { afterCommit, createDb } from 'rowdex';
import { expectFailure } from '../../test/failure.ts';
import { record } from '../../test/setup.ts';

function setup() {
  const db = createDb();
  const commits = [];
  db.subscribe(commit => commits.push(commit));
  return { db, commits, a: db.collection('a'), b: db.collection('b') };
}

const fail = () => {
  throw new RangeError('no');
};

test('merges a transaction over several collections into one commit', () => {
  const { db, commits, a, b } = setup();
  const versions = record(() => db.version);
  const result = db.transaction(() => {
    a.put({ id: 1, n: 1 });
    a.update(1, { n: 2 });
    b.putMany([{ id: 1 }, { id: 2 }]);
    b.delete(1);
    expect(commits).toEqual([]);
    return a.get(1).n;
  });
  const changes = new Map([
    ['a', [{ key: 1, before: undefined, after: { id: 1, n: 2 } }]],
    ['b', [{ key: 2, before: undefined, after: { id: 2 } }]],
  ]);
  expect(commits).toEqual([{ version: 1, origin: 'local', changes }]);
  expect([result, versions]).toEqual([2, [0, 1]]);
});

test('undoes a failed inner transaction alone, and a failed outer one whole', () => {
  const { db, commits, a } = setup();
  const row = a.put({ id: 1 });
  const work = () => {
    a.put({ id: 2 });
    expect(() => db.transaction(() => (a.clear(), fail()))).toThrow('no');
    db.transaction(() => a.put({ id: 3 }));
  };
  expect(() => db.transaction(() => (work(), fail()))).toThrow('no');
  expect([a.keys(), commits.length]).toEqual([[1], 1]);
  db.transaction(work);
  expect([a.keys(), commits.length]).toEqual([[1, 2, 3], 2]);
  expect(a.get(1)).toBe(row);
});

test('refuses an asynchronous transaction, and none of its writes land', async () => {
  const { db, a } = setup();
  expectFailure(
    () => db.transaction(async () => void (a.put({ id: 1 }), await 0, a.put({ id: 2 }))),
    'ASYNC_TRANSACTION',
  );
  expectFailure(() => db.transaction(() => Promise.resolve(a.put({ id: 3 }))), 'ASYNC_TRANSACTION');
  await new Promise(resolve => setTimeout(resolve));
  expect(a.size).toBe(0);
});

test('tags a commit with its origin, and never mixes two', () => {
  const { db, commits, a } = setup();
  const fromTab = id => db.transaction(() => a.accept({ put: [{ id }] }), { origin: 'tab' });
  db.transaction(() => {
    expectFailure(() => fromTab(1), 'INVALID_TRANSACTION');
    afterCommit(() => fromTab(2));
    a.put({ id: 3 });
  });
  expect(commits.map(commit => commit.origin)).toEqual(['local', 'tab']);
});

test('delivers commits in order when a listener writes', () => {
  const { db, a } = setup();
  a.subscribe(() => a.size < 3 && a.put({ id: a.size + 1 }));
  const versions = [];
  db.subscribe(commit => versions.push(commit.version));
  a.put({ id: 1 });
  expect(versions).toEqual([1, 2, 3]);
});

test('shows extensions what reaches beyond memory, and lets them join or refuse a commit', () => {
  const { db, commits, a, b } = setup();
  const log = db.collection('$log');
  const onCommit = vi.fn();
  db.extend({
    beforeCommit: ({ changes }) => (changes.has('b') ? fail() : changes.has('a') && log.put({ id: 1 })),
    onCommit,
  });
  a.delete(7);
  b.clear();
  a.put({ id: 1 });
  expect(() => b.put({ id: 1 })).toThrow('no');
  const [deleted, cleared, joined] = onCommit.mock.calls.flat();
  expect([deleted.absent.get('a'), cleared.cleared.get('b'), [...joined.changes.keys()]]).toEqual([
    [7],
    'clear',
    ['a', '$log'],
  ]);
  expect([commits.map(({ changes }) => [...changes.keys()]), b.size, db.collections()]).toEqual([
    [['a']],
    0,
    [a, b],
  ]);
});
