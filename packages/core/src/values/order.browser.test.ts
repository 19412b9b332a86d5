import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compare } from 'rowdex';

const { key } = fc.letrec(tie => ({
  key: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(fc.double({ noNaN: true }), fc.constantFrom(0, -0, 1, Infinity, -Infinity)),
    fc.oneof(fc.date({ noInvalidDate: true }), fc.constant(new Date(1))),
    fc.string({ unit: fc.constantFrom('a', 'B', 'ä', '\0', '\uffff', '😀', '\ud800'), maxLength: 3 }),
    fc.uint8Array({ maxLength: 3 }),
    fc.int8Array({ maxLength: 3, min: -1, max: 1 }),
    fc.uint16Array({ maxLength: 2, max: 300 }).map(words => words.buffer),
    fc.array(tie('key'), { maxLength: 3 }),
  ),
}));

test('orders every valid key as IndexedDB does', () => {
  fc.assert(
    fc.property(key, key, (a, b) => void expect(compare(a, b)).toBe(indexedDB.cmp(a, b))),
    { seed: 1, numRuns: 20_000 },
  );
});
