import { encodeValue } from 'rowdex';
import { expect, it } from 'vitest';
import { parseExactly } from './note-json.ts';

it('gives back every kind of value that a note can hold', () => {
  const bytes = Uint8Array.from({ length: 256 }, (_, i) => i);
  const values = [
    [null, undefined, true, '', 'é\ud800', 1.5, -0, NaN, Infinity, -Infinity, -(2n ** 70n)],
    [new Date(7), new Date(NaN), new Set([1n, [new Date(0)]]), new Map([[{ a: undefined }, new Set()]])],
    [bytes, bytes.buffer, new DataView(bytes.buffer), new BigInt64Array([-1n]), new Float32Array(0)],
    [{ $type: 'Date', value: { $type: '' } }, { $type: undefined }, JSON.parse('{"__proto__":{"a":1}}')],
  ];
  expect(parseExactly(JSON.stringify(encodeValue(values)))).toStrictEqual(values);
});

it.each([
  ['Date', 'yesterday'],
  ['number', 'seven'],
  ['bigint', '0x7'],
  ['Set', 7],
  ['Map', [7]],
  ['Object', 'text'],
  ['Uint16Array', 'AA=='],
  ['ArrayBuffer', '?'],
  ['Array', []],
  ['Function', ''],
  ['Blob', ['', '']],
  ['', null],
])('refuses a %s that holds %o', ($type, value) => {
  expect(() => parseExactly(JSON.stringify([{ $type, value }]))).toThrow();
});
