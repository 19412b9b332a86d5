import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { group, manualOrder, unique } from 'rowdex';
import { expectFailure } from '../../test/failure.ts';
import { collectionOf, range, record } from '../../test/setup.ts';

test('puts new rows last, and writes one row for a move', () => {
  const things = collectionOf();
  const list = things.index(manualOrder('position'));
  things.insertMany([{ id: 'c' }, { id: 'a' }, { id: 'b' }]);
  const orders = record(() => list.query().keys().join(''));
  const listener = vi.fn();
  things.subscribe(listener);
  list.moveToFront('b');
  list.moveAfter('b', 'c');
  list.moveToBack('c');
  list.moveBefore('c', 'a');
  list.moveBefore('c', 'a');
  things.put({ id: 'b', note: 'keeps its place' });
  things.insert({ id: '0' });
  expect(orders).toEqual(['cab', 'bca', 'cba', 'bac', 'bca', 'bca0']);
  expect(listener.mock.calls.map(([changes]) => changes.length)).toEqual([1, 1, 1, 1, 1, 1]);
  const ends = [
    list.first(),
    list.last(),
    list.next('c'),
    list.previous('c'),
    list.previous('b'),
    list.next('0'),
  ];
  expect(ends.map(row => row?.id)).toEqual(['b', '0', 'a', 'b', undefined, undefined]);
  expectFailure(() => list.moveBefore('a', 'gone'), 'NOT_FOUND', 'gone');
  expectFailure(() => things.insert({ id: 'x', position: 'not one' }), 'INVALID_ROW', 'position');
});

test('moves rows rightly among equal, missing and broken positions from elsewhere', () => {
  const positions = fc.array(fc.constantFrom('a0', 'a0', 'a1', 'a2', undefined, '??', 7), {
    minLength: 2,
    maxLength: 8,
  });
  const moves = fc.array(fc.tuple(fc.constantFrom('moveBefore', 'moveAfter', 'insert'), fc.nat(), fc.nat()));
  fc.assert(
    fc.property(positions, moves, (given, steps) => {
      const things = collectionOf();
      const list = things.index(manualOrder('position'));
      things.accept({ put: given.map((position, id) => ({ id, position })) });
      let order = list.query().keys();
      for (const [call, from, to] of steps) {
        const [key, target] = [from, to].map(n => n % things.size);
        if (call === 'insert') order.push(things.insert({ id: things.size }).id);
        else list[call](key, target);
        if (call !== 'insert' && key !== target) {
          order = order.filter(other => other !== key);
          order.splice(order.indexOf(target) + (call === 'moveAfter' ? 1 : 0), 0, key);
        }
        expect(list.query().keys()).toEqual(order);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('keeps a list for each group, where a row that joins goes last', () => {
  const cards = collectionOf();
  const columns = cards.index(group('column', manualOrder('position')));
  cards.insertMany([
    { id: 1, column: 'a' },
    { id: 2, column: 'b' },
    { id: 3, column: 'b' },
    { id: 4, column: 'a' },
  ]);
  cards.update(1, { column: 'b', position: undefined });
  columns.get('b').moveToFront(3);
  expect(['a', 'b'].map(name => columns.get(name).query().keys())).toEqual([[4], [3, 2, 1]]);
});

describe('a move to another group', () => {
  function boardOf(recipe) {
    const cards = collectionOf();
    const board = cards.index(recipe);
    cards.insertMany(['todo', 'done', 'done'].map((column, i) => ({ id: i + 1, column, at: { lane: 1 } })));
    return { cards, board };
  }

  test('sets the field and the position in one write', () => {
    const { cards, board } = boardOf(group('column', manualOrder('position')));
    cards.index(unique(['column', 'position']));
    const listener = vi.fn();
    cards.subscribe(listener);
    board.get('done').moveBefore(1, 3);
    expect(board.get('done').query().keys()).toEqual([2, 1, 3]);
    board.get('empty').moveToBack(2);
    board.get(null).moveToFront(3);
    expect(cards.all().map(card => card.column)).toEqual(['done', 'empty', null]);
    expect(listener.mock.calls.map(([changes]) => changes.length)).toEqual([1, 1, 1]);
  });

  test.each([
    [group(['column', 'at.lane'], manualOrder('position')), board => board.get(['new', 2])],
    [group('column', group('at.lane', manualOrder('position'))), board => board.get('new').get(2)],
  ])('sets the field of each group, %#', (recipe, listOf) => {
    const { cards, board } = boardOf(recipe);
    listOf(board).moveToFront(1);
    expect(listOf(board).query().all()).toEqual([{ id: 1, column: 'new', at: { lane: 2 }, position: 'a0' }]);
    expect(cards.where({ column: 'todo' }).count()).toBe(0);
  });

  test('is refused where no field decides the group, or there is no such row', () => {
    const { cards, board } = boardOf(group(card => card.column, manualOrder('position')));
    const before = cards.all();
    expectFailure(() => board.get('done').moveToFront(1), 'NOT_FOUND', 'not in this list');
    expectFailure(() => board.get('done').moveToFront(9), 'NOT_FOUND', '9');
    expect(cards.all()).toEqual(before);
  });
});

test.each([
  ['swapping two rows above a third', 3, (list, i) => list.moveBefore(i % 2, 2)],
  ['piling rows into one gap', 2000, (list, i) => list.moveAfter(2 + (i % 1998), 0)],
  [
    'piling them up between the last two',
    2000,
    (list, i) => list[i % 2 ? 'moveAfter' : 'moveBefore']((i + 1) % 2000, i % 2000),
  ],
])('keeps positions short, and writes few rows a move, when %s', (_, size, move) => {
  const things = collectionOf();
  const list = things.index(manualOrder('position'));
  things.insertMany(range(size, id => ({ id })));
  let [written, longest] = [0, 0];
  things.subscribe(changes => {
    written += changes.length;
    for (const { after } of changes) longest = Math.max(longest, after.position.length);
  });
  for (let i = 0; i < 4000; i++) move(list, i);
  expect(longest).toBeLessThanOrEqual(24);
  expect(written).toBeLessThan(4000 * 5);
  expect(new Set(things.all().map(row => row.position)).size).toBe(size);
});

test('keeps the order of the others while it spaces them out', () => {
  const things = collectionOf();
  const list = things.index(manualOrder('position'));
  things.accept({ put: range(40, id => ({ id, position: `a0${'V'.repeat(30 + id)}` })) });
  list.moveAfter(0, 20);
  expect(list.query().keys()).toEqual([...range(20, i => i + 1), 0, ...range(19, i => i + 21)]);
  expect(things.get(0).position.length).toBeLessThanOrEqual(12);
});
