import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { createDb, createHistory, derive, exportBackup, importBackup, importRows, references } from 'rowdex';
import { cache } from 'rowdex/cache';
import { memoryStorage, persist } from 'rowdex/persist';
import { expectFailure } from '../../test/failure.ts';
import { collectionOf, range, record } from '../../test/setup.ts';
import { tracker } from '../../test/tracker.ts';
import { cost } from '../query/cost.ts';

function linked(userOnDelete, issueOnDelete = 'cascade') {
  const all = tracker();
  const { users, issues, comments } = all;
  const assignee = references(issues, 'userId', users, { onDelete: userOnDelete });
  references(comments, 'issueId', issues, { onDelete: issueOnDelete });
  return { ...all, assignee, state: () => [users.all(), issues.all(), comments.all()] };
}

describe('a value that names no row', () => {
  test('is refused when the transaction ends, and a missing one is not', () => {
    const { db, users, issues, state } = linked();
    const before = state();
    expectFailure(
      () => issues.insert({ id: 9, userId: 7 }),
      'MISSING_REFERENCE',
      'issues.userId of row 9 is 7',
      'users',
    );
    expectFailure(() => issues.update(0, { userId: '0' }), 'MISSING_REFERENCE');
    expectFailure(() => issues.update(0, { userId: true }), 'MISSING_REFERENCE');
    expect(state()).toEqual(before);
    db.transaction(() => [issues.insert({ id: 9, userId: 7 }), users.insert({ id: 7 })]);
    issues.insertMany([{ id: 10 }, { id: 11, userId: null }]);
    expect(issues.size).toBe(9);
  });

  test('is kept from outside, listed as an orphan, and blocks no other edit', () => {
    const { db, users, issues, assignee } = linked('cascade');
    const orphans = record(() => assignee.orphans().keys());
    issues.accept({ put: [{ id: 9, userId: 7 }] });
    db.transaction(() => users.accept({ delete: [1] }), { origin: 'sync' });
    issues.update(9, { votes: 1 });
    users.delete(7);
    users.insert({ id: 7 });
    expect(orphans).toEqual([[], [9], [1, 4, 9], [1, 4]]);
  });

  test('is refused, not swept away, when written after its parent was deleted', () => {
    const { db, issues, comments } = linked();
    expectFailure(
      () => db.transaction(() => [issues.delete(5), comments.insert({ id: 9, issueId: 5 })]),
      'MISSING_REFERENCE',
    );
    db.transaction(() => [comments.insert({ id: 9, issueId: 5 }), issues.delete(5)]);
    expect(comments.has(9)).toBe(false);
    db.transaction(() => [issues.delete(4), comments.accept({ put: [{ id: 9, issueId: 4 }] })]);
    expect(comments.has(9)).toBe(true);
  });
});

describe('deleting a parent', () => {
  test('is refused while a child remains, unless the reference is disposed of', () => {
    const { db, users, issues, assignee } = linked();
    expectFailure(() => users.delete(1), 'REFERENCED', 'Row 1 of users', 'issues.userId of row 1');
    expectFailure(() => users.clear(), 'REFERENCED');
    db.transaction(() => [users.delete(1), users.insert({ id: 1 })]);
    db.transaction(() => [users.delete(1), issues.where({ userId: 1 }).update({ userId: 2 })]);
    assignee.dispose();
    users.clear();
    expect(issues.size).toBe(6);
  });

  test('cascades through every level in one commit, which one undo restores', () => {
    const { db, users, issues, comments, state } = linked('cascade');
    const [before, history, listener] = [state(), createHistory(db), vi.fn()];
    const counted = record(() => [issues.size, comments.size]);
    db.subscribe(listener);
    users.delete(0);
    expect([issues.keys(), comments.keys(), listener.mock.calls.length]).toEqual([[1, 2, 4, 5], [2], 1]);
    history.undo();
    expect(state()).toEqual(before);
    history.redo();
    expect(counted).toEqual([
      [6, 3],
      [4, 1],
      [6, 3],
      [4, 1],
    ]);
  });

  test('is undone whole if its cascade meets a restriction', () => {
    const { users, state } = linked('cascade', 'restrict');
    const before = state();
    expectFailure(() => users.delete(0), 'REFERENCED', 'Row 0 of issues');
    expect(state()).toEqual(before);
  });

  test('clears each field that names it, whatever the schema makes of null', () => {
    const users = collectionOf([{ id: 0 }, { id: 1 }]);
    const schema = z.object({ id: z.number(), from: z.coerce.number(), to: z.number().optional() });
    const letters = users.db.collection('letters', { schema });
    for (const field of ['from', 'to']) references(letters, field, users, { onDelete: 'clear' });
    letters.insert({ id: 1, from: 1, to: 1 });
    users.delete(1);
    expect(letters.all()).toEqual([{ id: 1, from: null, to: null }]);
  });

  test('goes down a chain of 100,000 rows and around a cycle, with no index declared', () => {
    const nodes = collectionOf();
    references(nodes, 'parent', nodes, { onDelete: 'cascade' });
    nodes.insertMany([
      ...range(100_000, id => ({ id, parent: (id || 100_000) - 1 })),
      { id: 'own', parent: 'own' },
    ]);
    const start = cost.examined;
    nodes.delete(5);
    expect([cost.examined - start <= 100_000, nodes.keys()]).toEqual([true, ['own']]);
  });
});

describe('rekeying a parent', () => {
  test('takes its children along in the same commit, also through a swap', () => {
    const { db, users, issues, state } = linked();
    const [before, history] = [state(), createHistory(db)];
    db.transaction(() => [users.rekey(0, 'spare'), users.rekey(1, 0), users.rekey('spare', 1)]);
    expect(
      issues
        .all()
        .map(issue => users.get(issue.userId).name)
        .join(''),
    ).toBe('CBACBA');
    expect(issues.get(0).userId).toBe(1);
    history.undo();
    expect(state()).toEqual(before);
  });

  test('rekeys the children whose key holds it, and theirs', () => {
    const { db, issues } = tracker();
    const links = db.collection('links', { key: ['issueId', 'label'] });
    const notes = db.collection('notes');
    references(links, 'issueId', issues, { onDelete: 'cascade' });
    references(notes, ['on.issue', 'on.label'], links, { onDelete: 'cascade' });
    links.insert({ issueId: 5, label: 'bug' });
    notes.insertMany([
      { id: 1, on: { issue: 5, label: 'bug' } },
      { id: 2, on: { issue: 77 } },
    ]);
    issues.rekey(5, 50);
    expect([links.keys(), notes.get(1).on]).toEqual([[[50, 'bug']], { issue: 50, label: 'bug' }]);
    expectFailure(() => notes.update(2, { 'on.label': 'bug' }), 'MISSING_REFERENCE', '[77, "bug"]');
    issues.delete(50);
    expect([links.size, notes.keys()]).toEqual([0, [2]]);
  });

  test('takes along, on undo and redo, the children that the history does not know of', () => {
    const { db, users, issues } = linked('cascade');
    const history = createHistory(db, { collections: [users] });
    db.transaction(() => [users.rekey(1, 5), users.rekey(5, 6)]);
    issues.accept({ put: [{ id: 9, userId: 6 }] });
    const owners = () => issues.getMany([1, 4, 9]).map(issue => issue?.userId);
    history.undo();
    expect(owners()).toEqual([1, 1, 1]);
    history.redo();
    expect(owners()).toEqual([6, 6, 6]);
  });

  test('follows in a row that refers to itself', () => {
    const staff = collectionOf([{ id: 1, boss: 1 }]);
    references(staff, 'boss', staff);
    expect(staff.rekey(1, 2)).toEqual({ id: 2, boss: 2 });
  });
});

describe('with files', () => {
  test('restores a backup exactly, orphans too, and leaves other collections alone', async () => {
    const { db, users, issues, state } = linked('cascade');
    users.accept({ delete: [1] });
    const [before, whole] = [state(), await exportBackup(db)];
    const usersAlone = await exportBackup(db, { collections: [users] });
    const other = linked('cascade');
    await importBackup(other.db, whole);
    expect(other.state()).toEqual(before);

    db.transaction(() => [users.insert({ id: 7 }), issues.insert({ id: 7, userId: 7 })]);
    await importBackup(db, usersAlone);
    expect([users.has(7), issues.has(7)]).toEqual([false, true]);
  });

  test('refuses imported rows that name no parent', async () => {
    const { issues } = linked();
    await expect(importRows(issues, '[{"id":8,"userId":0},{"id":9,"userId":[1,2]}]')).rejects.toThrow(
      /^INVALID_FILE.*of row 9.*collection of links/,
    );
    expect(issues.size).toBe(6);
  });
});

describe('with storage', () => {
  function open(storage, options) {
    const db = createDb();
    const [issues, comments] = ['issues', 'comments'].map(name => db.collection(name));
    const saved = persist(db, storage, options);
    references(comments, 'issueId', issues, { onDelete: 'cascade' });
    return { db, issues, comments, saved };
  }

  async function stored() {
    const storage = memoryStorage();
    const saved = persist(tracker().db, storage);
    await saved.close();
    return storage;
  }

  test('refuses no write while the parent may yet load, and does once it cannot', async () => {
    const storage = await stored();
    const [eager, lazy] = [open(storage), open(storage, { warmup: { issues: 'lazy' } })];
    eager.comments.insert({ id: 10, issueId: 5 });
    await Promise.all([eager.saved.ready, lazy.saved.ready]);
    lazy.comments.insert({ id: 11, issueId: 5 });
    expectFailure(() => eager.comments.insert({ id: 12, issueId: 99 }), 'MISSING_REFERENCE');
    lazy.issues.delete(0);
    expect([lazy.comments.has(0), lazy.comments.has(2)]).toEqual([false, true]);
    lazy.issues.clear();
    expect(lazy.comments.size).toBe(0);
    await Promise.all([eager.saved.close(), lazy.saved.close()]);
  });

  test('shows another tab a cascade as one commit', async () => {
    const storage = await stored();
    const tabs = [open(storage), open(storage)];
    await Promise.all(tabs.map(tab => tab.saved.ready));
    const sizes = record(() => [tabs[1].issues.size, tabs[1].comments.size]);
    tabs[0].issues.delete(0);
    await tabs[0].saved.flush();
    await tabs[1].saved.refresh();
    expect(sizes).toEqual([
      [6, 3],
      [5, 1],
    ]);
    await Promise.all(tabs.map(tab => tab.saved.close()));
  });
});

test('never cascades from an eviction or an expiry, nor misses a parent that is merely uncached', () => {
  vi.useFakeTimers();
  const { users, issues } = linked('cascade');
  const cached = cache(users, { maxRows: 1, ttl: 10 });
  cached.put({ id: 0 });
  vi.advanceTimersByTime(5000);
  cached.sweep();
  vi.useRealTimers();
  issues.insert({ id: 9, userId: 2 });
  expect([users.size, issues.size]).toEqual([0, 7]);
  cached.dispose();
  expectFailure(() => issues.insert({ id: 10, userId: 2 }), 'MISSING_REFERENCE');
});

test('refuses a declaration that makes no sense', () => {
  const { db, users, issues } = tracker();
  const links = db.collection('links', { key: ['issueId', 'label'] });
  for (const [declare, words] of [
    [() => references(issues, 'userId', collectionOf()), 'one database'],
    [
      () =>
        references(
          issues,
          'userId',
          derive(users, user => user),
        ),
      'db.collection',
    ],
    [() => references(issues, row => row.userId, users), 'Pass its name'],
    [() => references(issues, ['a', 'b'], users), '2 fields'],
    [() => references(issues, 'userId', users, { onDelete: 'null' }), '"null"'],
    [() => references(issues, 'userId', users, { cascade: true }), '"cascade"'],
    [() => references(links, 'issueId', issues, { onDelete: 'clear' }), 'part of the key'],
  ])
    expectFailure(declare, 'INVALID_OPTION', words);
});
