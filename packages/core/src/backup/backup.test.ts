import { describe, expect, test, vi } from 'vitest';
import { exportBackup, importBackup, unique } from 'rowdex';
import { refusal } from '../../test/refusal.ts';
import { collectionOf, range } from '../../test/setup.ts';

describe('a backup', () => {
  test('round-trips every type of value', async () => {
    const row = {
      id: ['a', 1],
      scalars: [null, undefined, true, -0, NaN, -Infinity, 2n ** 70n, 2 ** 60, 1e20, 1e21, '\ud800"\n'],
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
    [wrap([], '1'), 'damaged'],
    [`\`\`\`json\n${wrap([])}\n\`\`\``, 'backticks'],
    [wrap({}), 'not a list'],
    [wrap([{ id: 1 }, { id: 1, n: 2 }]), 'Row 2 of things has the key 1, as does row 1 of things'],
    [wrap([{ id: 1 }, null]), 'Row 2 of things'],
    [wrap([{ id: 1 }, {}]), 'Row 2 of things'],
    [wrap([{ id: 1 }]).replace('"id":1', '"id":1234567890123456789'), 'integer 1234567890123456789'],
    [wrap([]).replace('"things":[]', '"things":[{"id":1}],"things":[]'), '"things" twice'],
    [`${wrap([])}\n${wrap([])}`, 'several backups'],
    ['[{"id":1}]', 'Use importRows'],
    ['{"id":1}\n{"id":2}', 'Use importRows'],
    ['{"data":[{"id":1}]}', 'not a Rowdex backup'],
    ['{"formatName":"dexie","data":{}}', 'a Dexie export'],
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

describe('an export', () => {
  const tooLarge = refusal('500 MB', 'things', 'collections');

  test.each([
    ['text', 'x'.repeat(1e6)],
    ['Blobs', new Blob([new Uint8Array(750_000)])],
  ])('of more %s than a string holds is refused', async (_, value) => {
    const things = collectionOf(range(501, id => ({ id, value })));
    const small = things.db.collection('small');
    small.put({ id: 1 });
    await expect(exportBackup(things.db)).rejects.toMatchObject(tooLarge);
    expect(JSON.parse(await exportBackup(things.db, { collections: [small] })).collections).toEqual({
      small: [{ id: 1 }],
    });
  });

  test('that outgrows a string only as it is escaped is refused', async ({ onTestFinished }) => {
    const { db } = collectionOf([{ id: 1 }]);
    const { stringify } = JSON;
    const spy = vi
      .spyOn(JSON, 'stringify')
      .mockImplementation(value => (value.id ? 'x'.repeat(2 ** 31) : stringify(value)));
    onTestFinished(() => spy.mockRestore());
    const error = await exportBackup(db).catch(thrown => thrown);
    spy.mockRestore();
    expect(error).toMatchObject({ ...tooLarge, cause: expect.any(RangeError) });
  });

  test.each([[['things']], [[collectionOf()]], ['things']])(
    'takes only its own collections (%#)',
    async collections => {
      await expect(exportBackup(collectionOf().db, { collections })).rejects.toMatchObject({
        code: 'INVALID_OPTION',
      });
    },
  );
});
