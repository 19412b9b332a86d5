import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { group, manualOrder } from 'rowdex';
import { expectFailure } from '../../test/failure.ts';
import { collectionOf, record } from '../../test/setup.ts';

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
