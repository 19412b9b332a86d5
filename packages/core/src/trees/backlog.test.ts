import { expect, it } from 'vitest';
import { createBacklog, createDb, sorted, watch } from '../index.ts';
import { FEW_ENTRIES } from './backlog.ts';
import { orderingOf } from './columns.ts';
import { KeyTree } from './key-tree.ts';

interface Item {
  id: number;
  n: number;
}

const COUNT = 3 * FEW_ENTRIES;
const all = Array.from({ length: COUNT }, (_, id): Item => ({ id, n: (id * 7919) % 5000 }));
const inOrder = (items: Item[]) => items.toSorted((a, b) => a.n - b.n || a.id - b.id).map(item => item.id);

function loaded() {
  const items = createDb().collection<Item>('items');
  items.index(sorted('n'));
  const backlog = createBacklog();
  for (let i = 0; i < COUNT; i += 5000) backlog.during(() => items.insertMany(all.slice(i, i + 5000)));
  return { items, backlog };
}

it('merges a long load in bounded pieces, and a short one only at its end', () => {
  const get = (row: object) => (row as Item).n;
  const tree = new KeyTree(orderingOf([{ name: 'n', get, desc: false, each: false, collation: undefined }]));
  const backlog = createBacklog();
  const add = (items: Item[]) =>
    backlog.during(() =>
      tree.addMany(
        items,
        items.map(item => item.id),
      ),
    );
  const lags = (isLast?: boolean) => Array.from(backlog.pieces(isLast), () => tree.lag / FEW_ENTRIES);

  add(all.slice(0, FEW_ENTRIES / 2));
  expect(lags()).toEqual([]);
  add(all.slice(FEW_ENTRIES / 2, -100));
  add(all.slice(-100));
  expect(lags()).toEqual([3, 3, 2, 1]);
  add(Array.from({ length: FEW_ENTRIES / 4 }, (_, i) => ({ id: COUNT + i, n: i })));
  expect([lags(), lags(true), tree.lag]).toEqual([[], [0.25, 0.25], 0]);
  expect(tree.btree.size).toBe(3.25 * FEW_ENTRIES);
});

it.each([0, 1, 2, 3])('answers reads, and takes writes, after %i of its pieces', done => {
  for (const added of [[], [{ id: -1, n: 7 }], all.slice(0, 2000).map(({ id, n }) => ({ id: -1 - id, n }))]) {
    const { items, backlog } = loaded();
    const pieces = backlog.pieces(true)[Symbol.iterator]();
    for (let i = 0; i <= done; i++) pieces.next();
    items.insertMany(added);
    if (done % 2 === 0) expect(items.where({ n: { gte: 0 } }).count()).toBe(COUNT + added.length);
    while (!pieces.next().done);
    expect(items.orderBy('n').keys().join()).toBe(inOrder([...all, ...added]).join());
  }
});

it('wakes a watcher of entries that are still waiting', () => {
  const { items, backlog } = loaded();
  const seen: unknown[] = [];
  watch(
    () => items.orderBy('n').first()?.id,
    id => seen.push(id),
  );
  backlog.during(() => items.insertMany(all.slice(0, 2000).map(({ id }) => ({ id: -1 - id, n: id - 1 }))));
  expect(seen).toEqual([0, -1]);
});
