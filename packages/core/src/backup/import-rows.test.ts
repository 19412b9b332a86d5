import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { importRows } from 'rowdex';
import { refusal } from '../../test/refusal.ts';
import { collectionOf, range } from '../../test/setup.ts';

describe('importing rows', () => {
  const rows = [
    { id: 1, name: 'São 😀' },
    { id: 2, name: 'a\u2028b' },
  ];
  const lines = rows.map(row => JSON.stringify(row));
  const texts = [
    JSON.stringify(rows, null, 2),
    lines.join('\n'),
    `\r\n${lines.join('\r\n \r\n')}\r\n`,
    lines.join('\r'),
  ];
  const utf16 = text => Buffer.from(text, 'utf16le');

  test.each([
    ['a string', text => text],
    ['a string with a mark', text => `\uFEFF${text}`],
    ['UTF-8 with a mark', text => Buffer.from(`\uFEFF${text}`)],
    ['UTF-16 LE', text => utf16(`\uFEFF${text}`)],
    ['UTF-16 BE', text => utf16(`\uFEFF${text}`).swap16()],
    ['UTF-16 with no mark', utf16],
    ['an ArrayBuffer', text => new TextEncoder().encode(text).buffer],
    ['a File', text => new File([text], 'rows.json')],
  ])('reads %s', async (_, encode) => {
    for (const text of texts) {
      const things = collectionOf();
      expect([await importRows(things, encode(text)), things.all()]).toEqual([2, rows]);
    }
  });

  test.each([
    ['{"id":1}\n\n{"id":2,}', 'Line 3'],
    ['{"id":1}\r\n{"name":"no key"}', 'Line 2'],
    ['[\n{"id":1},\n{"id":2}\n{"id":3}\n]', 'Line 4'],
    ['[\n{"id":1},\n{"id":tru}]', 'Line 3'],
    ['[{"id":1},5]', 'Row 2'],
    [' \n', 'empty'],
    [Buffer.from('{"id":1}\n{"id":"São"}', 'latin1'), 'Line 2 is not valid UTF-8'],
    [5, 'Pass a string'],
  ])('refuses %j whole', async (content, reason) => {
    const things = collectionOf();
    await expect(importRows(things, content)).rejects.toMatchObject(refusal(reason));
    expect(things.size).toBe(0);
  });

  test('refuses what is too deep or too large', async () => {
    const things = collectionOf();
    await expect(importRows(things, '['.repeat(1e6))).rejects.toMatchObject(refusal('100 deep'));
    const megabyte = new Blob([new Uint8Array(1e6)]);
    await expect(importRows(things, new Blob(range(501, () => megabyte)))).rejects.toMatchObject(
      refusal('500 MB'),
    );
  });
});

async function expectRefused(content, options, ...parts) {
  const things = collectionOf([], options);
  await expect(importRows(things, content)).rejects.toMatchObject(refusal(...parts));
  expect(things.size).toBe(0);
}

describe('a large number', () => {
  test.each([
    '1234567890123456789',
    '-9007199254740993',
    '9007199254740993.0',
    '1152921504606846976',
    '7'.repeat(400),
  ])('is refused, by line and field, if its digits would change (%#)', async literal => {
    for (const text of [`[\n{"id":1},\n{"id":2,"n": ${literal}}]`, `{"id":1}\n\n{"id":2,"n":${literal}}`]) {
      await expectRefused(text, {}, 'Line 3', literal.slice(0, 80), '"n"', 'in quotes');
    }
  });

  test('is kept if it is a float, a string, or what JavaScript writes', async () => {
    const written = [2 ** 53, -(2 ** 60), 1e20, 1.2345678901234568e20, 1e21, Number.MAX_VALUE, 0.1 + 0.2];
    const text = `[{"id":"1234567890123456789","n":[${written},1${'0'.repeat(23)},0.12345678901234567891,12345678901234567891e3]}]`;
    const things = collectionOf();
    await importRows(things, text);
    expect(things.all()).toEqual(JSON.parse(text));
  });
});

describe('a repeat', () => {
  test('of a key is refused, naming both rows', async () => {
    await expectRefused('[{"id":1,"n":1},{"id":2},{"id":1,"n":2}]', {}, 'Row 3 has the key 1', 'row 1');
    await expectRefused(
      '{"a":1,"b":2}\n\n{"a":1,"b":2,"c":3}',
      { key: ['a', 'b'] },
      'Line 3',
      '[1, 2]',
      'line 1',
    );
  });

  test('of a key that the schema makes is refused', () =>
    expectRefused(
      '[{"id":"A"},{"id":"a"}]',
      { schema: z.object({ id: z.string().toLowerCase() }) },
      'Row 2',
    ));

  test('of a whole row counts once, unless autoKey tells them apart', async () => {
    expect(await importRows(collectionOf(), '[{"id":1,"n":1},{"n":1,"id":1}]')).toBe(1);
    expect(await importRows(collectionOf([], { autoKey: true }), '[{"n":1},{"n":1}]')).toBe(2);
  });

  test('of a field is refused, as where two rows have run together', () =>
    expectRefused('[{"id":1,"a":{"id":"x:y"},\n"\\u0069d" :2}]', {}, 'Line 2', '"id" twice'));
});

describe('JSON that is not a list of rows', () => {
  const rows = [
    { id: 'a', name: 'Ann' },
    { id: 'b', name: 'Bob' },
  ];
  test.each([
    [{ data: rows }, 'list under "data"'],
    [{ people: rows }, 'list under "people"'],
    [{ people: [] }, 'list under "people"'],
    [{ title: 'Mine', things: rows }, 'list under "things"'],
    [{ total_count: 2, incomplete_results: false, items: rows }, 'list under "items"'],
    [{ version: 1, exportedAt: 'today', people: rows, pets: rows }, 'list under "people"'],
    [{ data: { users: rows }, errors: [] }, 'list under "data.users"'],
    [{ took: 1, hits: { max_score: 1, hits: rows } }, 'list under "hits.hits"'],
    [{ columns: ['id'], index: [0], data: [['a']] }, 'list under "data"'],
    [{ a: rows[0], b: rows[1] }, 'rows by id'],
    [{ ann: { age: 1 }, bob: { age: 2 } }, 'rows by id'],
    [{ users: { '-Nx1': { name: 'Ann' } } }, 'rows by id, under "users"'],
    [{ id: ['a', 'b'], name: ['Ann', 'Bob'] }, 'by columns'],
    [{ id: { 0: 'a', 1: 'b' }, name: { 0: 'Ann', 1: 'Bob' } }, 'by columns'],
    [{ formatName: 'dexie', formatVersion: 1, data: { data: [{ tableName: 'people', rows }] } }, 'Dexie'],
    [{ format: 'rowdex-backup', version: 1, collections: { things: rows } }, 'Use importBackup'],
    [{ type: 'FeatureCollection', features: [{ type: 'Feature', properties: rows[0] }] }, 'GeoJSON'],
    [
      [
        { type: 'header', comment: 'Export to JSON plugin for PHPMyAdmin' },
        { type: 'table', data: rows },
      ],
      'phpMyAdmin',
    ],
    [rows.map(Object.values), 'cells of a table'],
    [[rows, rows], 'lists of rows'],
    [[1, 2], 'plain values'],
    [JSON.stringify(rows), 'stringified twice'],
    [null, 'single value null'],
  ])('is named, on one line or many: %j', async (value, what) => {
    for (const text of [JSON.stringify(value), JSON.stringify(value, null, 2)]) {
      for (const options of [{}, { autoKey: true }, { key: row => `${row.x}` }])
        await expectRefused(text, options, what);
    }
  });

  test('is named if each line is a page of rows', () =>
    expectRefused(
      [1, 2].map(page => JSON.stringify({ page, results: rows })).join('\n'),
      { autoKey: true },
      '"results" on each line',
    ));

  test('is named if it is one row over many lines', () =>
    expectRefused(JSON.stringify(rows[0], null, 2), {}, 'a single object', 'put it in [ ]'));

  test('is pointed to if its list has no telling name and it is no row', () =>
    expectRefused(
      JSON.stringify({ team: 'x', people: rows }),
      {},
      'Line 1',
      'keyed by id',
      'under "people"',
    ));

  test.each([
    [{ id: 1, data: rows }, {}],
    [{ slug: 'a', rows }, { key: row => row.slug }],
    [{ name: 'Ann' }, { autoKey: true }],
    [{ customer: 'Ann', total: 5, items: rows }, { autoKey: true }],
    [{ tags: ['a', 'b'] }, { autoKey: true }],
    [{ name: 'Grid', data: [[1, 2]] }, { autoKey: true }],
    [{ name: { first: 'Ann' }, address: { city: 'Lyon' } }, { autoKey: true }],
    [{ data: rows }, { autoKey: true, schema: z.object({ data: z.array(z.any()) }) }],
  ])('is not seen in the one line %j, which is a row', async (row, options) => {
    const things = collectionOf([], options);
    expect([await importRows(things, JSON.stringify(row)), things.all()]).toMatchObject([1, [row]]);
  });

  test('is not seen in an array, nor in many lines of rows that hold lists', async () => {
    const things = collectionOf([], { autoKey: true });
    expect(await importRows(things, JSON.stringify([{ data: rows }]))).toBe(1);
    expect(await importRows(things, range(2, name => JSON.stringify({ name, data: rows })).join('\n'))).toBe(
      2,
    );
    expect(await importRows(things, '[]')).toBe(0);
  });
});
