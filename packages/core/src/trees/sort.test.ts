import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compare } from 'rowdex';
import { sortedPositions } from './sort.ts';

test.each([
  ['whole numbers', fc.integer()],
  ['small numbers', fc.constantFrom(-1, -0, 0, 1, 4096)],
  [
    'doubles',
    fc.oneof(
      fc.double({ noNaN: true }),
      fc.constantFrom(0, -0, 1 + 2 ** -21, 1 + 2 ** -52, 1, -1, -1 - 2 ** -21),
    ),
  ],
  [
    'mixed values',
    fc.oneof(
      fc.double(),
      fc.string({ maxLength: 1 }),
      fc.constant(null),
      fc.nat(3).map(n => new Date(n)),
    ),
  ],
])('sorts %s as the one order does, in both directions', (_, value) => {
  for (const length of [0, 1, 300, 5000]) {
    for (const desc of [false, true]) {
      const values = fc.sample(value, { seed: length, numRuns: length });
      const keys = values.map((__, i) => (i * 7919) % 5003);
      const expected = [...values.keys()].sort((a, b) => compare(values[a], values[b]) || keys[a] - keys[b]);
      const positions = sortedPositions({ columns: [{ desc }], keyDesc: desc }, [values, keys]);
      expect([...positions]).toEqual(desc ? expected.reverse() : expected);
    }
  }
});
