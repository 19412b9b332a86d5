import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { createHistory, manualOrder } from 'rowdex';
import { expectFailure } from '../../test/failure.ts';
import { collectionOf, record } from '../../test/setup.ts';

/** A collection with a row that no schema has seen, as one from a server is. */
function holding(row, schema, options = {}) {
  const things = collectionOf([], { schema, ...options });
  things.accept({ put: [{ id: 1, ...row }] });
  return things;
}

describe.each([
  {
    name: 'Zod',
    listed: z.object({ id: z.number(), title: z.string().trim(), due: z.coerce.date().optional() }),
    parsed: z.object({
      id: z.number(),
      title: z.string().trim(),
      at: z.string().transform(at => new Date(at)),
    }),
    span: z
      .strictObject({
        id: z.number(),
        from: z.number(),
        to: z.number().optional(),
        note: z.string().optional(),
        state: z.enum(['open', 'done']).optional(),
        kind: z.enum(['a', 'b']),
      })
      .refine(({ from, to = Infinity }) => from <= to, { path: ['to'], message: 'too early' }),
    mail: z.object({ id: z.number(), email: z.email(), title: z.string().trim().min(1) }),
    keyless: z.strictObject({ title: z.string().trim() }),
  },
  {
    name: 'Valibot',
    listed: v.object({
      id: v.number(),
      title: v.pipe(v.string(), v.trim()),
      due: v.optional(
        v.pipe(
          v.unknown(),
          v.transform(due => new Date(due)),
        ),
      ),
    }),
    parsed: v.object({
      id: v.number(),
      title: v.pipe(v.string(), v.trim()),
      at: v.pipe(
        v.string(),
        v.transform(at => new Date(at)),
      ),
    }),
    span: v.pipe(
      v.strictObject({
        id: v.number(),
        from: v.number(),
        to: v.optional(v.number()),
        note: v.optional(v.string()),
        state: v.optional(v.picklist(['open', 'done'])),
        kind: v.picklist(['a', 'b']),
      }),
      v.forward(
        v.check(({ from, to = Infinity }) => from <= to, 'too early'),
        ['to'],
      ),
    ),
    mail: v.object({
      id: v.number(),
      email: v.pipe(v.string(), v.email()),
      title: v.pipe(v.string(), v.trim(), v.minLength(1)),
    }),
    keyless: v.strictObject({ title: v.pipe(v.string(), v.trim()) }),
  },
])('under a schema from $name', ({ listed, parsed, span, mail, keyless }) => {
  test('keeps the fields that the schema would strip or coerce', () => {
    const things = holding({ title: 'a', due: null, assignee: 'u7' }, listed);
    expect(things.update(1, { title: ' b ' })).toEqual({ id: 1, title: 'b', due: null, assignee: 'u7' });
    expect(things.update(1, { due: '2020-01-01' }).due).toEqual(new Date('2020-01-01'));
  });

  test('ignores a new value in a field that the schema strips, but removes it on request', () => {
    const things = holding({ title: 'a', assignee: 'u7' }, listed);
    expect(things.update(1, { assignee: 'u8', other: 1 })).toEqual({ id: 1, title: 'a', assignee: 'u7' });
    expect(things.update(1, { assignee: undefined })).toStrictEqual({ id: 1, title: 'a' });
  });

  test('edits a row whose value has another type than the schema takes', () => {
    const things = collectionOf([{ id: 1, title: 'a', at: '2020-01-01' }], { schema: parsed });
    expect(things.update(1, { title: ' b ' })).toEqual({ id: 1, title: 'b', at: new Date('2020-01-01') });
    expect(things.update(1, { at: '2021-01-01' }).at).toEqual(new Date('2021-01-01'));
    expect(things.update(1, { at: new Date(5) }).at).toEqual(new Date(5));
    expectFailure(() => things.update(1, { at: 2020 }), 'INVALID_ROW', 'at:');
    expectFailure(() => things.update(1, { title: 5 }), 'INVALID_ROW', 'title:');
  });

  test('holds a rule across fields while other values are ones that it refuses', () => {
    const odd = { note: null, state: 'archived', kind: 'c', newer: 1, newest: [2] };
    const things = holding({ from: 1, to: 5, ...odd }, span);
    expect(things.update(1, { from: 2 })).toEqual({ id: 1, from: 2, to: 5, ...odd });
    expectFailure(() => things.update(1, { from: 6 }), 'INVALID_ROW', 'too early');
    expectFailure(() => things.update(1, { to: null }), 'INVALID_ROW', 'to:');
    expectFailure(() => things.update(1, { kind: 'd' }), 'INVALID_ROW', 'kind:');
    expectFailure(() => things.update(1, { newer: 2 }), 'INVALID_ROW', 'newer');
    expectFailure(() => things.update(1, { misspelt: 2 }), 'INVALID_ROW', 'misspelt');
  });

  test('edits another field of a row that already breaks a rule', () => {
    const things = holding({ from: 9, to: 5, kind: 'a' }, span);
    expect(things.update(1, { kind: 'b' })).toEqual({ id: 1, from: 9, to: 5, kind: 'b' });
    expectFailure(() => things.update(1, { to: 6 }), 'INVALID_ROW', 'too early');
  });

  test('checks and normalises an edit beside a value that nothing can stand in for', () => {
    const things = holding({ email: null, title: 'a', extra: 1 }, mail);
    expect(things.update(1, { title: ' b ' })).toEqual({ id: 1, email: null, title: 'b', extra: 1 });
    expectFailure(() => things.update(1, { title: ' ' }), 'INVALID_ROW', 'title:');
    expectFailure(() => things.update(1, { title: undefined }), 'INVALID_ROW', 'title');
    expectFailure(() => things.update(1, { email: 'no' }), 'INVALID_ROW', 'email:');
    expect(things.update(1, { email: 'a@example.com' })).toMatchObject({ email: 'a@example.com', extra: 1 });
  });

  test('gives ids under a strict schema that does not list the key', () => {
    const notes = collectionOf([], { schema: keyless, autoKey: true });
    expectFailure(() => notes.insert({ title: 1 }), 'INVALID_ROW', 'title:');
    const { id } = notes.insert({ title: ' a ' });
    expect(notes.update(id, { title: ' b ' })).toEqual({ id, title: 'b' });
    expect(notes.put({ id, title: 'c' })).toEqual({ id, title: 'c' });
    expect(notes.rekey(id, 'mine')).toEqual({ id: 'mine', title: 'c' });
    expectFailure(() => notes.insert({ title: 'a', extra: 1 }), 'INVALID_ROW', 'extra');
  });

  test('moves a row whose position the schema does not list', () => {
    const notes = collectionOf([], { schema: keyless, autoKey: true });
    const list = notes.index(manualOrder('position'));
    const [a, b] = notes.insertMany([{ title: 'a' }, { title: 'b' }]);
    list.moveToFront(b.id);
    notes.update(b.id, { title: 'c' });
    expect(list.query().keys()).toEqual([b.id, a.id]);
  });
});

test('lets a computed field follow the edited one, and no other', () => {
  const schema = z
    .object({
      id: z.number(),
      title: z.string(),
      done: z.boolean().optional(),
      token: z.number().default(() => Math.random()),
    })
    .transform(row => ({ ...row, slug: row.title.toLowerCase() }));
  const things = holding({ title: 'A', slug: 'custom' }, schema);
  expect(things.update(1, { done: true })).toStrictEqual({ id: 1, title: 'A', slug: 'custom', done: true });
  expect(things.update(1, { title: 'B' })).toStrictEqual({ id: 1, title: 'B', slug: 'b', done: true });
});

test('converts only the new and edited items of a list', () => {
  const item = z.object({ name: z.string(), cents: z.number().transform(euros => euros * 100) });
  const items = [
    { name: 'a', cents: 100, hidden: 1 },
    { name: 'b', cents: 200, hidden: 2 },
  ];
  const things = holding({ items }, z.object({ id: z.number(), items: z.array(item) }));
  things.update(1, row => ({ ...row, items: [{ name: 'c', cents: 3 }, ...row.items] }));
  expect(things.update(1, { 'items.2.name': 'B' }).items).toEqual([
    { name: 'c', cents: 300 },
    items[0],
    { ...items[1], name: 'B' },
  ]);
  const shiftedAndEdited = row => ({
    ...row,
    items: row.items.slice(1).map(each => ({ ...each, name: 'z' })),
  });
  expect(things.update(1, shiftedAndEdited).items).toEqual(items.map(each => ({ ...each, name: 'z' })));
});

test('takes a list whole from a schema that reorders it', () => {
  const schema = z.object({ id: z.number(), tags: z.array(z.string()).transform(tags => tags.toSorted()) });
  const things = holding({ tags: ['c', 'a'] }, schema);
  expect(things.update(1, { tags: ['c', 'a', 'b'] }).tags).toEqual(['a', 'b', 'c']);
});

test('edits beside a stored value on which the schema throws', () => {
  const schema = z.object({
    id: z.number(),
    n: z.number(),
    name: z.preprocess(name => name.trim(), z.string()),
  });
  const things = holding({ n: 1, name: null }, schema);
  expect(things.update(1, { n: 2 })).toEqual({ id: 1, n: 2, name: null });
  expectFailure(() => things.update(1, { n: 'two' }), 'INVALID_ROW', 'n:');
  expectFailure(() => things.insert({ id: 2, n: 1, name: null }), 'INVALID_ROW', 'threw');
  const unchecked = holding(
    { n: 1 },
    z.object({ n: z.number() }).refine(async () => true),
  );
  expectFailure(() => unchecked.update(1, { n: 2 }), 'INVALID_ROW', 'asynchronous');
});

describe('autoKey as a function', () => {
  test("gives the app's own ids to rows that have none", () => {
    let last = 0;
    const notes = collectionOf([{}, { id: 10 }, { id: null }], { autoKey: () => ++last });
    expect(notes.keys()).toEqual([1, 2, 10]);
    expect(notes.update(1, () => ({ text: 'a' }))).toEqual({ id: 1, text: 'a' });
  });

  test('has its ids checked, as keys and by the schema', () => {
    const schema = z.object({ id: z.uuid().optional() });
    expect(collectionOf([{}], { schema, autoKey: () => crypto.randomUUID() }).size).toBe(1);
    expectFailure(() => collectionOf([{}], { schema, autoKey: () => 'no' }), 'INVALID_ROW', 'id:');
    expectFailure(() => collectionOf([{}], { autoKey: async () => 1 }), 'INVALID_ROW', 'Promise');
    expectFailure(() => collectionOf([{}], { autoKey: () => {} }), 'INVALID_KEY');
    expectFailure(() => collectionOf([], { autoKey: () => 1 }).insertMany([{}, {}]), 'DUPLICATE_KEY');
  });
});

describe('a patch by dotted path', () => {
  test('sets and removes the nested field, making objects on the way', () => {
    const things = collectionOf([{ id: 1, style: { fill: 'green', line: 1 }, meta: null }]);
    const patch = { 'style.fill': 'blue', 'style.line': undefined, 'meta.a.b': 1, 'none.x': undefined };
    expect(things.update(1, patch)).toStrictEqual({ id: 1, style: { fill: 'blue' }, meta: { a: { b: 1 } } });
    expect(things.where({ 'style.fill': 'blue' }).update({ 'style.fill': 'red', style: { line: 2 } })).toBe(
      1,
    );
    expect(things.get(1).style).toEqual({ fill: 'red', line: 2 });
  });

  test('leaves names with dots as they are in a row that has one', () => {
    const things = collectionOf([{ id: 1, 'a.com': 1, a: { com: 0 } }]);
    expect(things.update(1, { 'a.com': 2, 'b.org': 3 })).toEqual({
      id: 1,
      'a.com': 2,
      'b.org': 3,
      a: { com: 0 },
    });
  });

  test('refuses a path through what is no object, and treats __proto__ as data', () => {
    const things = collectionOf([{ id: 1, title: 'a', tags: ['x'], at: new Date(0) }]);
    for (const path of ['title.x', 'tags.1', 'tags.x', 'at.x'])
      expectFailure(() => things.update(1, { [path]: 1 }), 'INVALID_ROW', path);
    expect(
      Object.hasOwn(things.update(1, { '__proto__.x': 1, 'constructor.prototype.x': 1 }), '__proto__'),
    ).toBe(true);
    expect({}.x).toBeUndefined();
  });
});

describe('the parts that a write leaves equal', () => {
  const row = () => ({ id: 1, title: 'a', at: new Date(0), items: [{ n: 1 }, { n: 2, tags: [] }, { n: 3 }] });

  test.each([
    ['a patch', things => things.update(1, { title: 'b' })],
    ['a put', things => things.put({ ...row(), title: 'b' })],
    ['a row from outside', things => things.accept({ put: [{ ...row(), title: 'b' }], owned: true })],
    ['a rekey', things => things.rekey(1, 2)],
  ])('keep their identity through %s', (_, write) => {
    const things = collectionOf([row()]);
    const { items, at } = things.get(1);
    write(things);
    expect(things.all()[0].items).toBe(items);
    expect(things.all()[0].at).toBe(at);
    expect(Object.isFrozen(things.all()[0])).toBe(true);
  });

  test('keep it in a list whose other items move or change, and through undo', () => {
    const things = collectionOf([row()]);
    const history = createHistory(things.db);
    const [one, two, three] = things.get(1).items;
    const { items } = things.update(1, { items: [{ n: 3 }, { n: 4, tags: [] }, { n: 0 }, { n: 1 }] });
    expect([items[0] === three, items[1].tags === two.tags, items[3] === one]).toEqual([true, true, true]);
    history.undo();
    expect(things.get(1)).toEqual(row());
    expect(things.get(1).items[0]).toBe(one);
  });
});

test.each([
  ['assigns to the row', row => ((row.n = 2), row), 'in place'],
  ['pushes to its list', row => (row.list.push(1), row), 'in place'],
  ['deletes a field', row => (delete row.n, row), 'in place'],
  ['returns nothing', () => {}, 'returned nothing'],
  ['sets its Date', row => (row.list[0].at.setTime(5), { ...row }), 'in place'],
  ['adds to its Set', row => ({ ...row, tags: row.tags.add('b') }), 'in place'],
  ['empties its Map', row => (row.map.clear(), row), 'in place'],
])('refuses an updater that %s, and keeps the row', (_, updater, fault) => {
  const row = { id: 1, n: 1, list: [{ at: new Date(0) }], tags: new Set(['a']), map: new Map([[1, 2]]) };
  const things = collectionOf([row]);
  expectFailure(() => things.update(1, updater), 'INVALID_ROW', 'row 1 of things', fault, 'changed copy');
  expect(things.get(1)).toEqual(row);
});

test('takes null and undefined for absent keys in reads, and not in writes', () => {
  const staff = collectionOf([{ id: 1 }]);
  const read = () => [staff.get(null), staff.has(undefined), staff.getMany([undefined, 1, null])];
  const answer = [undefined, false, [undefined, { id: 1 }, undefined]];
  expect([read(), record(read)]).toEqual([answer, [answer]]);
  for (const write of [
    () => staff.delete(null),
    () => staff.update(undefined, {}),
    () => staff.getOrInsert(null, () => ({})),
  ])
    expectFailure(write, 'INVALID_KEY');
  expectFailure(() => staff.get({ id: 1 }), 'INVALID_KEY');
});

test('stores nothing that came from a guessed stand-in', () => {
  const renaming = z
    .object({ id: z.number(), full_name: z.string() })
    .transform(row => ({ id: row.id, name: row.full_name }));
  expect(collectionOf([{ id: 1, full_name: 'a' }], { schema: renaming }).update(1, { name: 'b' })).toEqual({
    id: 1,
    name: 'b',
  });

  const rank = z.enum(['low', 'high']).transform(word => (word === 'low' ? 1 : 2));
  const schema = z
    .object({ id: z.number(), rank, who: z.string().trim() })
    .transform(row => ({ ...row, label: `${row.rank}:${row.who}`, loud: row.who.toUpperCase() }));
  const things = collectionOf([{ id: 1, rank: 'high', who: 'a' }], { schema });
  expect(things.update(1, { who: ' b ' })).toEqual({ id: 1, rank: 2, who: 'b', label: '2:a', loud: 'B' });
});

test('holds a rule across days that were parsed from text', () => {
  const day = z.iso.date().transform(text => new Date(text));
  const schema = z
    .object({ id: z.number(), start: day, end: day })
    .refine(row => row.start <= row.end, 'too late');
  const sprints = collectionOf([{ id: 1, start: '2020-01-01', end: '2020-02-01' }], { schema });
  expectFailure(() => sprints.update(1, { start: '2021-01-01' }), 'INVALID_ROW', 'too late');
  expect(sprints.update(1, { start: new Date('2020-01-05') }).start).toEqual(new Date('2020-01-05'));
  expectFailure(() => sprints.update(1, { start: new Date('2020-01-05T12:00Z') }), 'INVALID_ROW', 'start:');
});
