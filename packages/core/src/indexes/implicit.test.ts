import { expect, test } from 'vitest';
import { derive, sorted } from 'rowdex';
import { collectionOf, range } from '../../test/setup.ts';
import { cost } from '../query/cost.ts';

test('indexes a field that is looked up alone, after a compound index has served it beside another', () => {
  const cells = collectionOf(range(1000, id => ({ id, x: id % 2, y: id % 100 })));
  cells.index(sorted(['x', 'y']));
  const start = cost.examined;
  const lines = derive(collectionOf(range(100, id => ({ id }))), ({ id }) => ({
    even: cells.where({ x: 0, y: id }).count(),
    all: cells.where({ y: id }).count(),
  }));
  expect([lines.get(3), lines.get(4)]).toEqual([
    { id: 3, even: 0, all: 10 },
    { id: 4, even: 10, all: 10 },
  ]);
  expect(cost.examined - start).toBe(0);
});

test('adds no index while a compound one serves every lookup', () => {
  const cells = collectionOf(range(10, id => ({ id, x: id % 2, y: id })));
  cells.index(sorted(['x', 'y']));
  const lines = derive(collectionOf([{ id: 2 }]), ({ id }) => ({
    even: cells.where({ x: 0, y: id }).count(),
  }));
  expect([lines.get(2).even, cells.where({ y: 2 }).explain().index]).toEqual([1, null]);
});
