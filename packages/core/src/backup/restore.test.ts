import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { exportBackup, importBackup, manualOrder, unique } from 'rowdex';
import { refusal } from '../../test/refusal.ts';
import { collectionOf } from '../../test/setup.ts';

const toDate = text => new Date(text);
const toCents = amount => amount * 100;
const toLength = text => text.length;
const withLabel = row => ({ ...row, label: `#${row.id}` });
const zod = field => z.object({ id: z.number(), field });
const valibot = field => v.object({ id: v.number(), field });

describe.each([
  ['Zod, stripping', zod(z.string()), 'a'],
  ['Zod, coercing', zod(z.coerce.date()), '2020-01-02'],
  ['Zod, with a default', zod(z.string().default('x')), undefined],
  ['Zod, scaling', zod(z.number().transform(toCents)), 5],
  ['Zod, string to Date', zod(z.string().transform(toDate)), '2020-01-02'],
  ['Zod, with no way back', zod(z.string().transform(toLength)), 'abc'],
  ['Zod, strict', zod(z.string()).strict().transform(withLabel), 'a'],
  ['Valibot, stripping', valibot(v.string()), 'a'],
  ['Valibot, coercing', valibot(v.pipe(v.unknown(), v.transform(toDate))), '2020-01-02'],
  ['Valibot, scaling', valibot(v.pipe(v.number(), v.transform(toCents))), 5],
  ['Valibot, string to Date', valibot(v.pipe(v.string(), v.transform(toDate))), '2020-01-02'],
  ['Valibot, with no way back', valibot(v.pipe(v.string(), v.transform(toLength))), 'abc'],
  [
    'Valibot, strict',
    v.pipe(v.strictObject({ id: v.number(), field: v.string() }), v.transform(withLabel)),
    'a',
  ],
])('under %s', (_, schema, field) => {
  function open() {
    const things = collectionOf([], { schema });
    things.index(manualOrder('position'));
    return things;
  }
  function filled() {
    const things = open();
    things.insertMany([2, 1].map(id => ({ id, field })));
    const { field: stored } = things.get(1);
    things.accept({ put: [{ id: 3, field: stored, serverColumn: 1 }, { id: 4, field: null }, { id: 5 }] });
    return things;
  }

  test('a backup gives back exactly the stored rows', async () => {
    const [source, target] = [filled(), open()];
    await importBackup(target.db, await exportBackup(source.db));
    expect(target.all()).toStrictEqual(source.all());
  });

  test('restoring changes only what differs', async () => {
    const things = filled();
    const [rows, { version }] = [things.all(), things.db];
    await importBackup(things.db, await exportBackup(things.db));
    expect([things.db.version, things.all().filter(row => !rows.includes(row))]).toEqual([version, []]);
  });
});

describe('validation', () => {
  const schema = zod(z.string().transform(toLength));
  const backupOf = (rows, options?) => exportBackup(collectionOf(rows, options).db);

  test('refuses a row that was changed in the file', async () => {
    const backup = await backupOf(
      [1, 2].map(id => ({ id, field: 'a'.repeat(id) })),
      { schema },
    );
    const things = collectionOf([], { schema });
    const damaged = backup.replace('"field":2', '"field":[]');
    await expect(importBackup(things.db, damaged)).rejects.toMatchObject(
      refusal('Row 2 of things', 'field', 'validate: false'),
    );
    expect(things.size).toBe(0);
    await importBackup(things.db, damaged, { validate: false });
    expect(things.get(2).field).toEqual([]);
  });

  test.each([
    ['no schema', undefined],
    ['another schema', z.object({ id: z.number(), name: z.string().transform(toLength) })],
  ])('refuses the rows of an app with %s', async (_, other) => {
    const backup = await backupOf([{ id: 1, name: 'Ann' }], { schema: other });
    await expect(importBackup(collectionOf([], { schema }).db, backup)).rejects.toMatchObject(
      refusal('Row 1 of things'),
    );
  });

  test('is not upset by reformatting', async () => {
    const backup = JSON.parse(await backupOf([{ id: 1, field: 'abc' }], { schema }));
    backup.collections.things = [{ field: 3, id: 1 }];
    const things = collectionOf([], { schema });
    await importBackup(things.db, JSON.stringify(backup, null, 2));
    expect(things.all()).toEqual([{ id: 1, field: 3 }]);
  });

  test('lets a backup with no digests keep its dates, nulls and unlisted fields', async () => {
    const rows = [
      { id: 1, field: new Date(5), extra: 1 },
      { id: 2, field: null },
    ];
    for (const field of [z.coerce.date(), z.string().transform(toDate).optional()]) {
      const things = collectionOf([], { schema: zod(field) });
      await importBackup(things.db, await backupOf(rows));
      expect(things.all()).toEqual(rows);
    }
  });
});

test('a backup can swap unique values, and is a replacement to extensions', async () => {
  const things = collectionOf([
    { id: 1, email: 'a' },
    { id: 2, email: 'b' },
  ]);
  things.index(unique('email'));
  const backup = await exportBackup(things.db);
  things.putMany([
    { id: 1, email: 'b' },
    { id: 2, email: 'c' },
    { id: 3, email: 'a' },
  ]);
  const cleared = [];
  things.db.extend({ onCommit: commit => cleared.push(...commit.cleared) });
  await importBackup(things.db, backup);
  expect([things.all().map(row => row.email), cleared]).toEqual([['a', 'b'], [['things', 'replace']]]);
});

test('autoKey gives a key to a row that was added to the file without one', async () => {
  const things = collectionOf([], { autoKey: true });
  await importBackup(
    things.db,
    '{"format":"rowdex-backup","version":1,"collections":{"things":[{"n":1},{"n":1}]}}',
  );
  expect(things.keys()).toEqual([expect.any(String), expect.any(String)]);
});
