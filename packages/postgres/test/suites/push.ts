import type { ClientWrite } from 'rowdex/postgres';
import { expect, test, vi } from 'vitest';
import { commit, insert, owned, postRequest, remove, update, wireClient, type Server } from '../server.ts';

export function pushTests(server: Server): void {
  const everyone = { scope: () => ({}) };

  test('applies a commit once, however often and to whichever handler it is sent', async () => {
    const [one, two] = [wireClient(await server.handler(), 'a'), wireClient(await server.handler(), 'a')];
    await one.push(insert('notes', { id: '1' }));
    const old = commit(update('notes', '1', { title: 'old' }));
    await one.exchange(old);
    await one.push(update('notes', '1', { title: 'new' }));
    const again = await Promise.all([one.exchange(old), two.exchange(old, old)]);
    expect(again.flatMap(page => page.results)).toEqual([{ id: old.id }, { id: old.id }, { id: old.id }]);
    expect(await one.pull()).toMatchObject([{ title: 'new' }]);
  });

  test('repeats a refusal, also once the commit would succeed', async () => {
    const client = wireClient(await server.handler(), 'a');
    const early = commit(update('notes', '1', { title: 'early' }));
    const { results } = await client.exchange(early);
    expect(results[0]?.refused?.code).toBe('NOT_FOUND');
    await client.push(insert('notes', { id: '1' }));
    expect((await client.exchange(early)).results).toEqual(results);
    expect(await client.pull()).toMatchObject([{ title: '' }]);
  });

  test('keeps the commit ids of users apart', async () => {
    const handle = await server.handler();
    await wireClient(handle, 'a').exchange({ id: 'same', changes: [insert('notes', { id: '1' })] });
    await wireClient(handle, 'b').exchange({ id: 'same', changes: [insert('notes', { id: '2' })] });
    expect(await server.rows('select id from notes')).toHaveLength(2);
  });

  test('refuses a commit whole, and goes on to the next', async () => {
    const client = wireClient(await server.handler(), 'a');
    const { results } = await client.exchange(
      commit(insert('notes', { id: '1' }), insert('notes', { id: '2', title: 'bad' })),
      commit(insert('notes', { id: '3', title: null })),
      commit(insert('notes', { id: '4' })),
    );
    expect(results.map(result => result.refused?.message)).toEqual([
      'The commit breaks the constraint "notes_title_check". Change the values.',
      'The commit leaves "title" empty. Change the values.',
      undefined,
    ]);
    expect(await client.ids()).toEqual(['4']);
  });

  test('merges an insert into the row that has its key, and ignores deleting a missing row', async () => {
    const client = wireClient(await server.handler(), 'a');
    await client.push(insert('notes', { id: '1', title: 'first', body: 'kept' }));
    expect(
      await client.push(insert('notes', { id: '1', title: 'second' }), remove('notes', '2')),
    ).toBeUndefined();
    expect(await client.pull()).toMatchObject([{ title: 'second', body: 'kept' }]);
  });

  test('answers with the rows that a refused commit names, even beside a key that no row can have', async () => {
    await server.exec('create table things (id integer primary key); insert into things values (1), (2)');
    const client = wireClient(await server.handler({ tables: { things: everyone } }), 'a', 'things');
    await client.pull();
    const page = await client.exchange(commit(...[1, 'x', 2, 3, '\0'].map(id => remove('things', id))));
    expect(page.results[0]?.refused?.code).toBe('INVALID_VALUE');
    expect(page).toMatchObject({ reset: false, rows: { things: { put: [{ id: 1 }, { id: 2 }] } } });
  });

  test('finds an order for rows that depend on each other', async () => {
    await server.exec(`create table things (
      id integer primary key, parent integer references things on delete restrict, name text unique)`);
    const client = wireClient(await server.handler({ tables: { things: everyone } }), 'a', 'things');
    const ids = Array.from({ length: 30 }, (_, i) => i);
    const childrenFirst = ids
      .toReversed()
      .map(id => insert('things', { id, parent: id ? id - 1 : null, name: `n${id}` }));
    expect(await client.push(...childrenFirst)).toBeUndefined();
    const parentsFirst = ids.map(id => remove('things', id));
    expect(await client.push(insert('things', { id: 99, name: 'n0' }), ...parentsFirst)).toBeUndefined();
    expect(await client.push(insert('things', { id: 1, parent: 5 }), remove('things', 99))).toMatchObject({
      code: 'CONSTRAINT_VIOLATION',
    });
    expect(await client.ids()).toEqual([99]);
  });

  test('moves a row before a cascade can take it, and checks deferrable constraints at the end', async () => {
    await server.exec(`create table things (
        id integer primary key, parent integer references things on delete cascade, place integer unique deferrable);
      insert into things values (1, null, 1), (2, null, 2), (3, 1, 3)`);
    const client = wireClient(await server.handler({ tables: { things: everyone } }), 'a', 'things');
    await client.push(
      remove('things', 1),
      update('things', 3, { parent: 2, place: 2 }),
      update('things', 2, { place: 3 }),
    );
    expect(await client.push(update('things', 2, { place: 2 }))).toMatchObject({
      code: 'CONSTRAINT_VIOLATION',
    });
    expect(await client.pull()).toEqual([
      { id: 2, parent: null, place: 3 },
      { id: 3, parent: 2, place: 2 },
    ]);
  });

  test('lets a hook settle a conflict, refuse, and write in the same transaction', async () => {
    await server.exec('create table audit (line text)');
    async function beforeWrite({ user, op, key, fields, current, query, refuse }: ClientWrite<string>) {
      await query('insert into audit values ($1)', [`${user} ${op} ${key.id}`]);
      if (op === 'delete') refuse('Notes are for ever.');
      if (current) return { ...fields, stars: Math.max(Number(fields.stars), Number(current.stars)) };
    }
    const client = wireClient(
      await server.handler({ tables: { notes: { scope: owned, beforeWrite } } }),
      'a',
    );
    await client.push(insert('notes', { id: '1', stars: 5 }));
    await client.push(update('notes', '1', { stars: 3, title: 'lower' }));
    await client.push(insert('notes', { id: '1', stars: 4 }));
    expect(await client.push(remove('notes', '1'))).toEqual({
      code: 'REFUSED',
      message: 'Notes are for ever.',
    });
    expect(await client.pull()).toMatchObject([{ stars: 5, title: 'lower' }]);
    const lines = await server.rows<{ line: string }>('select line from audit');
    expect(lines.map(({ line }) => line)).toEqual(['a insert 1', 'a update 1', 'a update 1']);
  });

  test('treats a fault of the server as no answer, so that the commit can be sent again', async () => {
    const onError = vi.fn();
    const beforeWrite = vi.fn().mockRejectedValueOnce(new Error('a secret'));
    const handle = await server.handler({ tables: { notes: { scope: owned, beforeWrite } }, onError });
    const client = wireClient(handle, 'a');
    const first = commit(insert('notes', { id: '1' }));
    const response = await handle(postRequest('a', client.body([first])));
    expect(response.status).toBe(500);
    expect(await response.text()).not.toContain('secret');
    expect(onError).toHaveBeenCalledExactlyOnceWith(new Error('a secret'));
    expect((await client.exchange(first)).results).toEqual([{ id: first.id }]);
    expect(await client.ids()).toEqual(['1']);
  });

  test.each<[unknown, string]>([
    [null, 'INVALID_CHANGE'],
    [{ ...remove('notes', '1'), op: 'drop' }, 'INVALID_CHANGE'],
    [{ ...remove('notes', '1'), key: {} }, 'INVALID_CHANGE'],
    [{ ...remove('notes', '1'), key: { id: '1', owner: 'b' } }, 'INVALID_CHANGE'],
    [{ ...insert('notes', { id: '1' }), set: [] }, 'INVALID_CHANGE'],
    [update('notes', '1', { id: '2' }), 'INVALID_CHANGE'],
    [{ ...insert('notes', { id: '1' }), set: { title: { $type: 'what' } } }, 'INVALID_VALUE'],
    [insert('notes', { id: '1', 'title" = 1 --': 1 }), 'UNKNOWN_FIELD'],
    [insert('notes', { id: '1', ['__proto__']: 1 }), 'UNKNOWN_FIELD'],
    [insert('constructor', { id: '1' }), 'UNKNOWN_COLLECTION'],
    [insert('rowdex.receipts', { id: '1' }), 'UNKNOWN_COLLECTION'],
  ])('refuses the change %j as %s', async (change, code) => {
    const client = wireClient(await server.handler(), 'a');
    expect(await client.push(insert('notes', { id: 'other' }), change as never)).toMatchObject({ code });
    expect(await client.pull()).toEqual([]);
  });

  test('still answers after accepting a key that cannot be looked up', async () => {
    await server.exec('create table things (id integer primary key)');
    const tables = { notes: { scope: owned }, things: { scope: () => null } };
    const handle = await server.handler({ tables });
    const notes = wireClient(handle, 'a');
    expect(await notes.push(insert('notes', { id: 'cut 😀'.slice(0, -1) }))).toBeUndefined();
    expect(await notes.ids()).toEqual(['cut \uFFFD']);
    const things = wireClient(handle, 'a', 'things');
    await things.push(remove('things', 'x'));
    expect(await things.ids()).toEqual([]);
  });

  test.each([
    ['insufficient_privilege', 'REFUSED'],
    ['AB123', 'REFUSED'],
    ['lock_not_available', undefined],
  ])('still answers a trigger that raises %s, unless that may pass', async (errcode, code) => {
    await server.exec(`create function deny() returns trigger language plpgsql
      as $$ begin raise 'No' using errcode = '${errcode}'; end $$;
    create trigger deny before insert on notes for each row execute function deny()`);
    const handle = await server.handler({ onError() {} });
    const body = wireClient(handle, 'a').body([commit(insert('notes', { id: '1' }))]);
    expect(await (await handle(postRequest('a', body))).json()).toMatchObject(
      code ? { results: [{ refused: { code } }] } : { error: { code: 'SERVER_ERROR' } },
    );
  });

  test.each(['select id into strict new.id from notes', 'assert false', 'new.id = (values (1), (2))'])(
    'refuses a commit on which a trigger fails at %s',
    async statement => {
      await server.exec(`create function look() returns trigger language plpgsql as $$ begin ${statement}; end $$;
        create trigger look before insert on notes for each row execute function look()`);
      const client = wireClient(await server.handler(), 'a');
      expect(await client.push(insert('notes', { id: '1' }))).toMatchObject({ code: 'REFUSED' });
    },
  );

  test('accepts an update that a trigger skips as redundant, and refuses one that it forbids', async () => {
    await server.exec(`alter table notes add price numeric(6, 2); insert into notes values ('1', 'a', '', null, 0, 1.5);
      create function keep() returns trigger language plpgsql as $$ begin return null; end $$;
      create trigger keep before update of stars on notes for each row execute function keep();
      create trigger skip before update on notes for each row execute function suppress_redundant_updates_trigger()`);
    const client = wireClient(await server.handler(), 'a');
    expect(await client.push(update('notes', '1', { price: 1.5, body: null }, ['title']))).toBeUndefined();
    expect(await client.push(insert('notes', { id: '1', title: '' }))).toBeUndefined();
    expect(await client.push(update('notes', '1', { stars: 1 }))).toMatchObject({ code: 'REFUSED' });
  });

  test('lets no move take a row out of the scope, or onto a key outside it', async () => {
    await server.exec(`insert into notes (id, owner) values ('mine', 'a'), ('theirs', 'b')`);
    const stored = await server.rows('select * from notes order by id');
    const move = (from: string, to: string, set = {}) => ({
      ...update('notes', to, {}),
      moved: { from: { id: from }, set, unset: [] },
    });
    const { results } = await wireClient(await server.handler(), 'a').exchange(
      commit(move('theirs', 'new')),
      commit(move('mine', 'theirs')),
      commit(move('mine', 'new', { owner: 'b' })),
    );
    expect(results.map(result => result.refused?.code)).toEqual([
      'NOT_FOUND',
      'CONSTRAINT_VIOLATION',
      'FORBIDDEN',
    ]);
    expect(await server.rows('select * from notes order by id')).toEqual(stored);
  });

  test('still answers a value whose type calls it a syntax error, but waits on one in a hook', async () => {
    await server.exec('alter table notes add search tsquery');
    const beforeWrite = async ({ key, query }: ClientWrite<string>) =>
      void (key.id === '2' && (await query('selec')));
    const handle = await server.handler({ tables: { notes: { scope: owned, beforeWrite } }, onError() {} });
    const client = wireClient(handle, 'a');
    expect(await client.push(insert('notes', { id: '1', search: 'a & & b' }))).toMatchObject({
      code: 'INVALID_VALUE',
    });
    const response = await handle(postRequest('a', client.body([commit(insert('notes', { id: '2' }))])));
    expect(response.status).toBe(500);
  });
}
