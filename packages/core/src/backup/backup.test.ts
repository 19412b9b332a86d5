import { describe, expect, test } from 'vitest';
import { exportBackup, importBackup, importRows, unique } from 'rowdex';
import { collectionOf, range } from '../../test/setup.ts';

const refusal = (...parts) => ({
  code: 'INVALID_FILE',
  message: expect.toSatisfy(message => parts.every(part => message.includes(part))),
});

describe('a backup', () => {
  test('round-trips every type of value', async () => {
    const row = {
      id: ['a', 1],
      scalars: [null, undefined, true, -0, NaN, -Infinity, 2n ** 70n, '\ud800"\n'],
      dates: [new Date(-1e15), new Date(NaN)],
      map: new Map([[{ k: 1n }, new Set([new Date(1)])]]),
      binary: [
        new Uint8Array([0, 255]),
        new Float64Array([0.1]),
        new ArrayBuffer(2),
        new DataView(new ArrayBuffer(4), 1),
      ],
      lookalike: { $type: 'bigint', value: '1' },
      deepest: Array.from({ length: 99 }).reduce(inner => new Map([[1, inner]]), 1),
    };
    const files = {
      id: 1,
      blob: new Blob(['hi'], { type: 'text/plain' }),
      file: new File(['é'], 'a.txt', { lastModified: 5 }),
    };
    const target = collectionOf([{ id: 'replaced' }]);
    await importBackup(target.db, await exportBackup(collectionOf([row, files]).db));
    const { blob, file } = target.get(1);
    expect([target.size, target.get(row.id)]).toStrictEqual([2, row]);
    expect([await blob.text(), blob.type, await file.text(), file.name, file.lastModified]).toEqual([
      'hi',
      'text/plain',
      'é',
      'a.txt',
      5,
    ]);
  });

  test('of rows that clash is restored on request', async () => {
    const things = collectionOf();
    const byEmail = things.index(unique('email'));
    things.accept({ put: [1, 2].map(id => ({ id, email: 'a' })) });
    const backup = await exportBackup(things.db);
    things.replaceAll([{ id: 3 }]);
    await importBackup(things.db, backup, { validate: false });
    expect([things.size, byEmail.conflicts()]).toEqual([2, [{ value: 'a', keys: [1, 2] }]]);
  });

  test('of format version 1 opens', async () => {
    const things = collectionOf();
    await importBackup(
      things.db,
      '{"format":"rowdex-backup","version":1,"collections":{"things":[{"id":1,"n":{"$type":"bigint","value":"5"}}]}}',
    );
    expect(things.all()).toEqual([{ id: 1, n: 5n }]);
  });

  test('adds the rows that are only in storage, and leaves out reserved collections', async () => {
    const things = collectionOf([{ id: 1, fresh: true }]);
    const stored = new Map([
      ['things', [{ id: 1 }, { id: 2 }]],
      ['other', [{ id: 3 }]],
      ['$own', [{ id: 4 }]],
    ]);
    const backup = await exportBackup(things.db, { storage: { snapshot: async () => stored } });
    expect(JSON.parse(backup).collections).toEqual({
      things: [{ id: 1, fresh: true }, { id: 2 }],
      other: [{ id: 3 }],
    });
    await expect(importBackup(things.db, backup)).rejects.toMatchObject(refusal('"other"', 'skipUnknown'));
    expect(things.size).toBe(1);
    await importBackup(things.db, backup, { skipUnknown: true });
    expect(things.size).toBe(2);
  });

  const wrap = (rows, version = 1) =>
    JSON.stringify({ format: 'rowdex-backup', version, collections: { things: rows } });
  test.each([
    ['[]', 'not a Rowdex backup'],
    ['', 'Line 1'],
    [wrap([], 2), 'version 2'],
    [wrap({}), 'not a list'],
    [wrap([{ id: 1 }, { id: 2, n: { $type: 'bigint', value: 'x' } }]), 'Row 2 of things'],
    [wrap([{ id: 1, email: 'a' }, { id: 2 }, { id: 3, email: 'a' }]), 'Row 3 of things'],
    [wrap([{ id: 1 }]).slice(0, -4), 'at the end'],
  ])('that reads %s is refused whole', async (content, reason) => {
    const things = collectionOf([{ id: 'kept', email: 'a' }]);
    things.index(unique('email'));
    await expect(importBackup(things.db, content)).rejects.toMatchObject(refusal(reason));
    expect(things.keys()).toEqual(['kept']);
  });
});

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
