import { expect, test, vi } from 'vitest';
import { createHistory, manualOrder, setPartial, unique } from 'rowdex';
import { expectFailure } from '../../test/failure.ts';
import { collectionOf, record } from '../../test/setup.ts';

const fromTab = (things, incoming) => things.db.transaction(() => things.accept(incoming), { origin: 'tab' });

test('undoes and redoes up to its depth, until a new write', () => {
  const things = collectionOf([{ id: 1, n: 0 }]);
  const history = createHistory(things.db, { depth: 2 });
  const states = record(() => `${history.canUndo()} ${history.canRedo()}`);
  for (const n of [1, 2, 3]) things.update(1, { n });
  expect([history.undo(), history.undo(), history.undo(), things.get(1).n]).toEqual([true, true, false, 1]);
  expect([history.redo(), things.get(1).n]).toEqual([true, 2]);
  things.delete(1);
  expect(history.redo()).toBe(false);
  expect(states).toEqual(['false false', 'true false', 'true true', 'false true', 'true true', 'true false']);
});

test("leaves another tab's changes to other fields, and its deletions, alone", () => {
  const things = collectionOf([
    { id: 1, a: 0, b: 0 },
    { id: 2, a: 0 },
  ]);
  const history = createHistory(things.db);
  things.query().update({ a: 1, added: true });
  fromTab(things, { put: [{ ...things.get(1), b: 9 }], delete: [2] });
  history.undo();
  expect([things.all(), history.canUndo()]).toStrictEqual([[{ id: 1, a: 0, b: 9 }], false]);
  history.redo();
  expect(things.all()).toStrictEqual([{ id: 1, a: 1, b: 9, added: true }]);
});

test('keeps a step that cannot be undone yet', () => {
  const things = collectionOf([{ id: 1, email: 'a' }]);
  things.index(unique('email'));
  const history = createHistory(things.db);
  things.delete(1);
  fromTab(things, { put: [{ id: 2, email: 'a' }] });
  expectFailure(history.undo, 'UNIQUE_VIOLATION');
  expectFailure(() => things.db.transaction(history.undo), 'INVALID_TRANSACTION');
  fromTab(things, { delete: [2] });
  expect([history.undo(), things.keys()]).toEqual([true, [1]]);
});

test('records the chosen collections only, until disposed', () => {
  const things = collectionOf();
  const history = createHistory(things.db, { collections: [things] });
  things.db.collection('other').put({ id: 1 });
  expect(history.canUndo()).toBe(false);
  history.dispose();
  things.put({ id: 1 });
  expect(history.canUndo()).toBe(false);
  expectFailure(() => createHistory(things.db, { depth: 0 }), 'INVALID_OPTION');
});

test('puts rows back as they were, though an index would fill them in', () => {
  const things = collectionOf([{ id: 'a' }, { id: 'b' }]);
  const list = things.index(manualOrder('position'));
  const history = createHistory(things.db);
  list.moveToFront('b');
  history.undo();
  expect(list.query().all()).toEqual([{ id: 'a' }, { id: 'b' }]);
});

test('makes one step of quick edits to the same field', () => {
  vi.useFakeTimers();
  const things = collectionOf([{ id: 1, text: '' }]);
  const history = createHistory(things.db, { mergeWithin: 500 });
  things.update(1, { text: 'a' });
  fromTab(things, { put: [{ ...things.get(1), theirs: 1 }] });
  things.update(1, { text: 'ab' });
  vi.advanceTimersByTime(500);
  things.update(1, { text: 'abc' });
  things.update(1, { done: true });
  vi.useRealTimers();
  const states = record(() => things.get(1));
  while (history.undo());
  expect(states.slice(1)).toEqual(['abc', 'ab', ''].map(text => ({ id: 1, text, theirs: 1 })));
});

test.each([
  ['clear', things => things.clear()],
  ['replaceAll', things => things.replaceAll([{ id: 3 }])],
  ['delete', things => things.deleteMany([1, 7])],
])('refuses to undo a %s that may have reached rows which were not in memory', (_, remove) => {
  for (const isPartial of [true, false]) {
    const things = collectionOf([{ id: 1 }, { id: 2 }]);
    setPartial(things, () => isPartial);
    const history = createHistory(things.db);
    things.delete(2);
    expect([history.undo(), history.redo()]).toEqual([true, true]);
    remove(things);
    expect([history.canUndo(), history.undo(), things.has(1)]).toEqual([!isPartial, !isPartial, !isPartial]);
  }
});

test('skips a step that is refused, so that those before it can be undone', () => {
  const things = collectionOf([{ id: 1, name: 'a' }]);
  things.index(unique('name'));
  const history = createHistory(things.db);
  const states = record(() => `${history.canUndo()} ${history.canRedo()}`);
  things.insert({ id: 2, name: 'b' });
  things.delete(1);
  fromTab(things, { put: [{ id: 3, name: 'a' }] });
  expectFailure(() => history.undo(), 'UNIQUE_VIOLATION');
  history.skip();
  expect([history.undo(), things.keys()]).toEqual([true, [3]]);
  history.skip('redo');
  expect(states).toEqual(['false false', 'true false', 'false true', 'false false']);
  expectFailure(() => history.skip('back'), 'INVALID_OPTION', '"back"');
});
