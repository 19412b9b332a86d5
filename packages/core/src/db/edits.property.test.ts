import fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { createDb, createHistory, exportBackup, group, importBackup, manualOrder } from 'rowdex';
import { cache } from 'rowdex/cache';

// Each schema trims `title`, refuses `low` above `high`, and has a nested `style`. They differ in what else they do.
const slugged = row => ({ ...row, slug: row.title.toUpperCase() });
const ordered = ({ low, high }) => low <= high;

const zod = {
  id: z.number(),
  column: z.string(),
  title: z.string().trim(),
  low: z.number(),
  high: z.number(),
  style: z.object({ fill: z.string().trim(), line: z.number().default(1) }),
  note: z.string().optional(),
};
const valibot = {
  id: v.number(),
  column: v.string(),
  title: v.pipe(v.string(), v.trim()),
  low: v.number(),
  high: v.number(),
  style: v.object({ fill: v.pipe(v.string(), v.trim()), line: v.optional(v.number(), 1) }),
  note: v.optional(v.string()),
};
const converted = (from, convert) => v.optional(v.pipe(from, v.transform(convert)));
const checked = (object, ...rest) => v.pipe(object, v.check(ordered), ...rest);

const schemas = {
  'stripping Zod': z.object(zod).refine(ordered),
  'coercing Zod': z
    .object({ ...zod, due: z.coerce.date().optional(), cents: z.coerce.string() })
    .refine(ordered),
  'transforming Zod': z
    .object({
      ...zod,
      due: z.string().transform(due => new Date(due)),
      cents: z.number().transform(n => n * 100),
    })
    .refine(ordered)
    .transform(slugged),
  'strict Zod': z.strictObject({ ...zod, style: zod.style.strict() }).refine(ordered),
  'stripping Valibot': checked(v.object(valibot)),
  'coercing Valibot': checked(
    v.object({
      ...valibot,
      due: converted(v.unknown(), due => new Date(due)),
      cents: converted(v.unknown(), String),
    }),
  ),
  'transforming Valibot': checked(
    v.object({
      ...valibot,
      due: converted(v.string(), due => new Date(due)),
      cents: converted(v.number(), n => n * 100),
    }),
    v.transform(slugged),
  ),
  'strict Valibot': checked(v.strictObject({ ...valibot, style: v.strictObject(valibot.style.entries) })),
};

const text = fc.constantFrom('a', ' b', 'c ', 'd');
const sometimes = (always, fields) =>
  fc.record({ ...always, ...fields }, { requiredKeys: Object.keys(always), noNullPrototype: true });

/** As a server or another version of the app might have left it. */
const storedRow = sometimes(
  {
    title: text,
    low: fc.nat(2),
    high: fc.integer({ min: 2, max: 4 }),
    style: sometimes({ fill: text }, { line: fc.constantFrom(2, null), shadow: fc.constant({ blur: [1] }) }),
  },
  {
    note: fc.constantFrom('n', null, 7),
    due: fc.constantFrom(null, new Date(0), '2020-01-01'),
    cents: fc.constantFrom(250, null),
    slug: fc.constant('by hand'),
    newer: fc.constantFrom(null, 'x', [{ deep: true }]),
  },
);

const edit = sometimes({}, { title: text, low: fc.nat(5), 'style.fill': text });

function applied(row, { 'style.fill': fill = row.style.fill, ...fields }) {
  return { ...row, ...fields, style: { ...row.style, fill } };
}

const through = call => (things, patch) =>
  call(
    cache(things).writeThrough(
      { patch: () => new Promise(() => {}), update: () => new Promise(() => {}) },
      { optimistic: true },
    ),
    things,
    patch,
  );

/** Each edits row 1. Those that return a promise have made their write, or rejected, by the next tick. */
const writes = {
  patch: (things, patch) => things.update(1, patch),
  function: (things, patch) => things.update(1, row => applied(row, patch)),
  'a copy of the whole row': (things, patch) =>
    things.update(1, structuredClone(applied(things.get(1), patch))),
  updateMany: (things, patch) => things.updateMany([1], patch),
  'query.update': (things, patch) => things.where({ id: 1 }).update(patch),
  'cache.upsert': (things, patch) => cache(things).upsert(1, row => applied(row, patch)),
  'write-through patch': through((source, _, patch) => source.patch(1, patch)),
  'write-through update': through((source, things, patch) => source.update(applied(things.get(1), patch))),
};

describe.each(Object.entries(schemas))('under a %s schema', (name, schema) => {
  const settings = { seed: 11, numRuns: 120 };

  function holding(...rows) {
    const things = createDb().collection('things', { schema });
    things.accept({ put: rows.map((row, i) => ({ id: i + 1, column: 'todo', position: `a${i}`, ...row })) });
    return things;
  }

  function expectedAfter(before, patch) {
    const row = applied(before, patch);
    if (row.style.fill !== before.style.fill) row.style.fill = row.style.fill.trim();
    if (row.title === before.title) return row;
    row.title = row.title.trim();
    return name.startsWith('transforming') && row.title !== before.title.trim() ? slugged(row) : row;
  }

  test('every kind of edit changes just what it names, or is refused', () =>
    fc.assert(
      fc.asyncProperty(storedRow, edit, fc.constantFrom(...Object.keys(writes)), async (row, patch, kind) => {
        const things = holding(row);
        const before = things.get(1);
        const expected = expectedAfter(before, patch);
        let refusal;
        (async () => writes[kind](things, patch))().catch(error => (refusal = error.code));
        await new Promise(setImmediate);
        expect(refusal).toBe(ordered(expected) ? undefined : 'INVALID_ROW');
        expect(things.get(1)).toStrictEqual(refusal ? before : expected);
        expect(things.get(1).style.shadow).toBe(before.style.shadow);
      }),
      { ...settings, numRuns: 400 },
    ));

  test('a rekey, a move, an undo and a restored backup change nothing else', () =>
    fc.assert(
      fc.asyncProperty(storedRow, storedRow, text, async (first, second, title) => {
        const things = holding(first, second);
        const board = things.index(group('column', manualOrder('position')));
        const history = createHistory(things.db);
        const [one, two] = things.all();

        expect(things.rekey(1, 3)).toStrictEqual({ ...one, id: 3 });
        board.get('todo').moveToFront(2);
        expect(things.get(2)).toStrictEqual({ ...two, position: 'Zz' });
        board.get('done').moveToBack(2);
        expect(things.get(2)).toStrictEqual({ ...two, column: 'done', position: 'a0' });
        things.update(3, { title });
        while (history.undo());
        expect(things.all()).toStrictEqual([one, two]);

        const backup = await exportBackup(things.db);
        things.clear();
        await importBackup(things.db, backup);
        expect(things.all()).toStrictEqual([one, two]);
      }),
      settings,
    ));
});
