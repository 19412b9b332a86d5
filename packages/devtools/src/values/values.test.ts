import fc from 'fast-check';
import { createDb, equal } from 'rowdex';
import { expect, test } from 'vitest';
import { parse } from './parse.ts';
import { partsOf, REMOVED, withPart } from './parts.ts';
import { preview } from './preview.ts';
import { print } from './print.ts';

const special = fc.constantFrom(
  ...[new Blob(['a']), new Uint8Array(5000), new ArrayBuffer(2), new DataView(new ArrayBuffer(3)), -0, NaN],
  ...[
    new Date(NaN),
    new BigInt64Array([-1n]),
    new Float32Array([0.1, -0, NaN]),
    '\r\n\\"\'\ud800',
    'kept(0)',
  ],
  JSON.parse('{"__proto__": 1, "constructor": 2, "a.b": 3, "": 4, "new": 5}'),
);
const anything = fc.anything({
  withBigInt: true,
  withDate: true,
  withMap: true,
  withSet: true,
  withTypedArray: true,
  stringUnit: 'binary',
  maxDepth: 2,
});
const value = fc.oneof(
  anything,
  special,
  fc.array(special),
  fc.array(fc.tuple(special, special)).map(pairs => new Map(pairs)),
);

test('any value is read back from its text as it was', () => {
  fc.assert(
    fc.property(value, given => {
      const kept: unknown[] = [];
      expect(equal(parse(print(given, kept), kept), given)).toBe(true);
    }),
    { numRuns: 500 },
  );
});

test('the deepest and a very long value are read back too', () => {
  const deep = Array.from({ length: 98 }).reduce(inner => new Map([[1, inner]]), 0);
  for (const given of [deep, 'a"'.repeat(2_000_000)])
    expect(equal(parse(print(given, [])), given)).toBe(true);
});

test('an edit of one part changes that part of the stored row, and no other', () => {
  fc.assert(
    fc.property(value, value, fc.array(fc.nat(), { maxLength: 3 }), (field, neighbour, picks) => {
      const things = createDb().collection('things');
      const before = things.insert({ id: 1, field, neighbour });
      const [path, places] = [['field'] as unknown[], [1]];
      let part = before.field;
      for (const pick of picks) {
        const parts = partsOf(part);
        if (parts.length === 0) break;
        places.push(pick % parts.length);
        path.push(parts[places.at(-1)][0]);
        part = parts[places.at(-1)][1];
      }
      let [was, now]: unknown[] = [before, things.update(1, row => withPart(row, path, 'edited'))];
      for (const at of places) {
        const [old, next] = [partsOf(was), partsOf(now)];
        expect(equal(next.toSpliced(at, 1), old.toSpliced(at, 1))).toBe(true);
        [was, now] = [old[at][1], next[at][1]];
      }
      expect(now).toBe('edited');
    }),
    { numRuns: 300 },
  );
});

test('a part can be removed, and one that has gone is not written', () => {
  const row = { list: [1, 2], map: new Map([[[1], 'a']]) };
  expect(withPart(row, ['list', 0], REMOVED)).toEqual({ ...row, list: [2] });
  expect(withPart(row, ['map', [1]], REMOVED)).toEqual({ ...row, map: new Map() });
  expect(() => withPart(row, ['list', 2], 0)).toThrow('has gone meanwhile');
});

test('what people type is understood', () => {
  expect(parse(`{ a: 'it\\'s "so"', b: [1e3, .5,], c: new Date("2030-01-31") }`)).toEqual({
    a: `it's "so"`,
    b: [1000, 0.5],
    c: new Date('2030-01-31'),
  });
});

test.each([
  ['', 'found the end'],
  ['Paris', 'text needs quotes'],
  ['{\n a: 1\n b: 2 }', 'Line 3: expected a comma or }'],
  ['"open', 'not closed'],
  ['"open\\"', 'not closed'],
  ['1 2', 'expected the end'],
  ['Date("soon")', 'Date(…) cannot be made'],
  ['Date("2030-02-31")', 'Date(…) cannot be made'],
  ['Uint8Array([256])', 'Uint8Array(…) cannot be made'],
  ['Map([1])', 'Map(…) cannot be made'],
  ['kept("length")', 'kept(…) cannot be made'],
  ['Date(2030, 1)', 'Date(…) cannot be made'],
  ['alert(1)', 'alert(…) cannot be made'],
  ['['.repeat(1000), 'nested too deep'],
])('refuses bad text, and says why: %#', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test.each([
  [new Date(0), '1970-01-01T00:00:00.000Z'],
  [new Map([['a', new Set([1n])]]), 'Map(1) {"a" → Set(1) {1n}}'],
  [{ 'a b': [undefined, NaN, -0, null] }, '{"a b": [undefined, NaN, -0, null]}'],
  [new Int16Array([1, -2]), 'Int16Array(2) [1, -2]'],
  [new File(['x'.repeat(1500)], 'a.txt', { type: 'text/plain' }), 'File("a.txt", text/plain, 1.5 kB)'],
])('previews a value readably: %#', (given, text) => {
  expect(preview(given)).toBe(text);
});

test('a preview of a huge value is short, and says that it is cut', () => {
  const deep = Array.from({ length: 99 }).reduce(inner => [inner], 0);
  for (const huge of ['x'.repeat(1e6), new Uint8Array(1e7), Array(1e5).fill({ a: [1] }), deep]) {
    expect(preview(huge).length).toBeLessThan(200);
    expect(preview(huge)).toContain('…');
  }
});
