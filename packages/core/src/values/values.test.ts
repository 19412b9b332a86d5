import { expect, test } from 'vitest';
import { compare, decodeValue, diffFields, encodeValue, equal, newId, patchFields, valueId } from 'rowdex';
import { expectFailure } from '../../test/failure.ts';

const ASCENDING = [
  ...[null, false, true, NaN, -Infinity, 0, 1, Infinity, -5n, 1n, new Date(NaN), new Date(0), new Date(1)],
  ...[
    '',
    '\0',
    '\0[1]',
    '1',
    'B',
    'Z',
    'a',
    'ä',
    new Uint8Array(),
    new Uint8Array([1]),
    [],
    [null],
    [1],
    [1, 2],
    ['1'],
    { a: 1 },
  ],
];

test('orders values by type, then within it, and gives each an id of its own', () => {
  ASCENDING.forEach((a, i) =>
    ASCENDING.forEach((b, j) => {
      expect(compare(a, structuredClone(b))).toBe(Math.sign(i - j));
      expect(equal(a, structuredClone(b))).toBe(i === j);
      expect(Object.is(valueId(a), valueId(structuredClone(b)))).toBe(i === j);
    }),
  );
  expect(compare(undefined, null)).toBe(0);
});

test('tells apart data that only looks alike', () => {
  expect(equal({ a: 1, b: 2 }, { b: 2, a: 1 })).toBe(true);
  expect(equal({ a: undefined }, { b: undefined })).toBe(false);
  expect(equal(new Uint8Array([1]), new Int8Array([1]))).toBe(false);
  expect(equal(new Map([[1, 2]]), new Set([[1, 2]]))).toBe(false);
  expect(equal(new Blob(['a']), new Blob(['b']))).toBe(false);
});

test('treats a field named __proto__ as data', () => {
  const after = JSON.parse('{"id":1,"__proto__":{"admin":true}}');
  for (const copy of [
    patchFields({ id: 1, old: 1 }, diffFields({ id: 1, old: 1 }, after)),
    decodeValue(encodeValue(after)),
  ]) {
    expect(JSON.stringify(copy)).toBe(JSON.stringify(after));
    expect(copy.admin).toBeUndefined();
  }
});

test.each([
  ['Function', 'return 1'],
  ['bigint', '1.5'],
  ['number', '12'],
  ['Date', 'soon'],
  ['Uint16Array', 'AQ=='],
  ['Uint8Array', '*'],
  ['Map', [1]],
  ['Object', 1],
])('refuses a malformed %s', ($type, value) => {
  expectFailure(() => decodeValue({ $type, value }), 'INVALID_ROW', $type);
});

test('makes ids that rise', () => {
  const ids = Array.from({ length: 5000 }, newId);
  expect([...new Set(ids)].sort()).toEqual(ids);
});
