import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BTree } from './b-tree.ts';

const contents = (tree, start, end, reverse) => {
  const found = [];
  tree.scan(start, end, reverse, (cells, at) => void found.push(cells[at]));
  return found;
};

test.each([0, 5000])(
  'stays a sorted list while it grows to three levels and empties, from %i built in bulk',
  built => {
    const tree = new BTree(1, (probe, cells, at) => probe[0] - cells[at]);
    const model = Array.from({ length: built }, (_, i) => i * 4 + 0.5);
    for (const share of [0, 1, 2]) {
      const positions = [...model.keys()].filter(i => (i % 700 < 300 ? 1 : i % 3) === share);
      tree.merge([model], Int32Array.from(positions));
    }
    const dice = fc.sample(fc.noBias(fc.nat(19_999)), { seed: 7, numRuns: 40_000 });
    const verify = roll => {
      expect(contents(tree, 0, tree.size, false)).toEqual(model);
      const start = roll % (model.length + 1);
      expect(contents(tree, start, Math.min(start + 150, model.length), true)).toEqual(
        model.slice(start, start + 150).reverse(),
      );
      expect(tree.rank([roll], false)).toBe(model.filter(value => value < roll).length);
      expect(tree.rank([roll], true)).toBe(model.filter(value => value <= roll).length);
    };
    for (const [i, value] of [...new Set(dice.slice(0, 8000))].entries()) {
      model.splice(tree.insert([value]), 0, value);
      if (i % 500 === 0) verify(value);
    }
    expect(model).toEqual([...model].sort((a, b) => a - b));
    for (let i = 0; model.length > 0; i++) {
      // Runs of removals from one end empty branches as well as leaves.
      const rank = i % 3000 < 1500 ? 0 : dice[i] % model.length;
      const [value] = model.splice(rank, 1);
      expect(tree.at(rank)).toEqual([value]);
      expect([tree.remove([value]), tree.remove([value])]).toEqual([rank, NaN]);
      if (i % 500 === 0) verify(dice[i]);
    }
    expect(tree.size).toBe(0);
  },
);
