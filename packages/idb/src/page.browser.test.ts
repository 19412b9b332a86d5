import fc from 'fast-check';
import { newId } from 'rowdex';
import { expect, it } from 'vitest';
import { numbered, seed, storedItems } from '../../persist/test/tab.ts';
import { dump } from '../test/raw.ts';
import { spell } from '../test/spell.ts';
import type { Page } from './format.ts';
import { indexedDb } from './index.ts';
import { decodePage, type Entry, toPages } from './page.ts';

const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 6 }),
  fc.constantFrom(
    '',
    '\ud800',
    'a\udc00',
    '\udc00\ud800',
    '\0',
    '\u2028',
    '"\\',
    'null',
    '1',
    'x'.repeat(1001),
  ),
);
const name = fc.oneof(
  fc.constantFrom('id', 'a', 'b', '__proto__', 'constructor', 'toJSON', 'json', 'values', '', '0', '7'),
  text,
);
const edge = fc.constantFrom(0, -0, NaN, Infinity, -Infinity, 2 ** 31, -(2 ** 31), 2 ** 53, 5e-324, 0.1);
const objectOf = (value: fc.Arbitrary<unknown>) =>
  fc.array(fc.tuple(name, value), { maxLength: 3 }).map(Object.fromEntries);

const { json, anything } = fc.letrec(tie => ({
  json: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(text, fc.integer(), fc.boolean(), fc.constant(null)),
    fc.array(tie('json'), { maxLength: 3 }),
    objectOf(tie('json')),
  ),
  anything: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(tie('json'), edge, fc.constant(undefined), fc.bigInt(), fc.date()),
    fc.oneof(fc.uint8Array(), fc.float32Array(), fc.int32Array(), fc.bigInt64Array()),
    fc.uint8Array().chain(({ buffer }) => fc.constantFrom<unknown>(buffer, new DataView(buffer))),
    fc.array(tie('anything'), { maxLength: 3 }),
    fc.array(tie('anything'), { maxLength: 3 }).map(items => new Set(items)),
    fc.array(fc.tuple(text, tie('anything')), { maxLength: 3 }).map(entries => new Map(entries)),
    objectOf(tie('anything')),
  ),
}));

const ROWS = 24;
const listOf = <T>(value: fc.Arbitrary<T>) => fc.array(value, { minLength: ROWS, maxLength: ROWS });

/** Values of one kind, as a packed column has, and often a single one that must keep it from being packed. */
const column = fc
  .tuple(
    fc.oneof(
      ...[
        fc.integer(),
        fc.double(),
        edge,
        text,
        fc.constantFrom('a', 1, '1', null, true),
        json!,
        anything!,
      ].map(value => listOf<unknown>(value)),
    ),
    fc.nat(2 * ROWS),
    fc.oneof(edge, anything!),
  )
  .map(([values, at, odd]) => (at < ROWS ? values.with(at, odd) : values));

/** Rows of which some lack a field, and some have their fields in the opposite order. */
const rows = fc
  .tuple(fc.array(fc.tuple(name, column), { maxLength: 5 }), listOf(fc.nat(15)))
  .map(([columns, quirks]) =>
    quirks.map((quirk, row): object => {
      const fields = columns.filter((_, i) => i !== quirk).map(([field, values]) => [field, values[row]]);
      return Object.fromEntries(quirk === 5 ? fields.reverse() : fields);
    }),
  );

function throughPages(entries: Entry[]): Entry[] {
  return [...toPages('items', entries)].flatMap(([page, key]) => decodePage(structuredClone(page), key)!);
}

it('gives back every value, field order and key exactly', () => {
  const keyOf = fc.constantFrom<(i: number) => Entry['key']>(
    i => i,
    i => (i === 0 ? -0 : i === ROWS - 1 ? Infinity : i / 3),
    i => `\ud800${i}`,
    i => ['a', i === 0 ? -0 : i],
  );
  fc.assert(
    fc.property(rows, keyOf, fc.boolean(), (given, keyAt, hasKeyField) => {
      const entries = given.map((row, i) => ({
        key: keyAt(i),
        row: hasKeyField ? { ...row, id: keyAt(i) } : row,
        written: i / 7,
      }));
      expect(spell(throughPages(entries))).toBe(spell(entries));
    }),
    { numRuns: 500 },
  );
});

it('does so through IndexedDB, from pages and from the log', async () => {
  const storage = indexedDb(newId());
  const given = fc.sample(rows, 40).flat();
  const items = given.map((row, i) => ({ ...row, id: 5001 + i }));
  await seed(storage, [...numbered(5000), ...items.slice(0, -50)]);
  await seed(storage, items.slice(-50));
  expect((await storedItems(storage)).slice(5000).map(spell)).toEqual(items.map(spell));
});

it('packs numbers, repeated values and text', async () => {
  const database = newId();
  const given = numbered(5000).map(({ id }) => ({
    id,
    lat: +id / 7,
    kind: 'town',
    tags: [`#${id}`],
    at: 1n,
  }));
  await seed(indexedDb(database), given);
  const { columns } = (await dump(database)).stores.pages![0]![1] as Page;
  expect([...columns!.values()]).toEqual([
    { json: expect.stringContaining('[1,2,3,') },
    expect.any(Float64Array),
    { json: '["town"]', codes: expect.any(Uint16Array) },
    { json: expect.stringContaining('[["#1"],["#2"],') },
    expect.arrayContaining([1n]),
  ]);
});

it.each<[string, (page: Page) => unknown]>([
  ['a column is short', page => ({ ...page, columns: new Map(page.columns).set('n', new Float64Array(19)) })],
  ['a column is missing', page => ({ ...page, columns: new Map([...page.columns!].slice(0, 1)) })],
  ['a text is cut', page => ({ ...page, columns: new Map(page.columns).set('n', { json: '[1,' }) })],
  ['a shape is unknown', page => ({ ...page, values: Array(20).fill(1) })],
  ['the keys are short', page => ({ ...page, keys: [1] })],
  ['it is no page', () => 7],
])('refuses a page if %s', (_, damage) => {
  const entries = numbered(20, { n: 1 }).map(row => ({ key: row.id, row, written: 1 }));
  const [page, key] = [...toPages('items', entries)][0]!;
  expect(decodePage(page, key)).toHaveLength(20);
  expect(decodePage(damage(page) as Page, key)).toBeUndefined();
});
