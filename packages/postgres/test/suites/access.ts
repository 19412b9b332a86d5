import type { Scope, ClientWrite } from 'rowdex/postgres';
import type { WireResponse } from 'rowdex/sync';
import { expect, test, vi } from 'vitest';
import { commit, insert, owned, postRequest, remove, update, wireClient, type Server } from '../server.ts';

export function accessTests(server: Server): void {
  const seed = () =>
    server.exec(
      `insert into notes (id, owner, title) values ('mine', 'a', 'own'), ('theirs', 'b', 'secret')`,
    );
  const table = () => server.rows('select id, owner, title from notes order by id');

  test('answers 401 to a stranger, on the stream too', async () => {
    const handle = await server.handler();
    expect((await handle(postRequest(null, wireClient(handle, 'a').body()))).status).toBe(401);
    expect((await handle(new Request('http://localhost/sync?protocol=1'))).status).toBe(401);
  });

  test('applies nothing that was made for another user', async () => {
    const handle = await server.handler();
    const body = wireClient(handle, 'a').body([commit(insert('notes', { id: '1' }))]);
    const response = await handle(postRequest('b', body));
    expect(response.status).toBe(409);
    expect(await response.json()).toMatchObject({ error: { code: 'USER_CHANGED' }, user: 'b' });
    expect((await handle(postRequest('b', { ...body, user: null }))).status).toBe(400);
    expect(await table()).toEqual([]);
  });

  test("shows neither another user's rows nor the keys of their changes", async () => {
    await seed();
    const client = wireClient(await server.handler(), 'a');
    expect(await client.ids()).toEqual(['mine']);
    await server.exec(
      `insert into notes (id, owner) values ('new', 'b'); delete from notes where id = 'theirs'`,
    );
    expect((await client.exchange()).rows).toEqual({ notes: { put: [], delete: [] } });
  });

  test('removes a row that leaves the scope, and adds one that enters it', async () => {
    await seed();
    const client = wireClient(await server.handler(), 'a');
    await client.pull();
    await server.exec(`update notes set owner = 'b', title = 'later secret' where id = 'mine';
      update notes set owner = 'a' where id = 'theirs'`);
    const page = await client.exchange();
    expect(page.rows.notes).toMatchObject({ put: [{ id: 'theirs' }], delete: [{ id: 'mine' }] });
    expect(JSON.stringify(page)).not.toContain('later secret');
  });

  test.each([false, true])('checks the old and the new row of a write (with a hook: %s)', async hooked => {
    await seed();
    const before = await table();
    const beforeWrite = vi.fn();
    const notes = { scope: owned, ...(hooked && { beforeWrite }) };
    const page = await wireClient(await server.handler({ tables: { notes } }), 'a').exchange(
      commit(update('notes', 'theirs', { owner: 'a' })),
      commit(update('notes', 'theirs', {})),
      commit(insert('notes', { id: 'theirs', owner: 'a' })),
      commit(update('notes', 'mine', { owner: 'b' })),
      commit(insert('notes', { id: 'new', owner: 'b' })),
      commit(remove('notes', 'theirs')),
    );
    const codes = page.results.map(result => result.refused?.code);
    expect(codes).toEqual(['NOT_FOUND', 'NOT_FOUND', 'FORBIDDEN', 'FORBIDDEN', 'FORBIDDEN', undefined]);
    expect(JSON.stringify([page, beforeWrite.mock.calls])).not.toContain('secret');
    expect(await table()).toEqual(before);
  });

  test('refuses a row that a default puts outside the scope', async () => {
    await server.exec(`alter table notes alter owner set default 'b'`);
    const tables = { notes: { scope: () => ({ owner: { in: ['a', 'c'] } }) } };
    const client = wireClient(await server.handler({ tables }), 'a');
    expect(await client.push(insert('notes', { id: '1' }))).toMatchObject({ code: 'FORBIDDEN' });
    expect(await table()).toEqual([]);
  });

  test("lets no error tell of another user's rows", async () => {
    await seed();
    await server.exec(`alter table notes add unique (owner, title);
      create function tell() returns trigger language plpgsql as $$ begin raise 'taken by secret'; end $$;
      create trigger tell before delete on notes for each row execute function tell()`);
    const client = wireClient(await server.handler(), 'a');
    const guess = (title: string) => client.push(insert('notes', { id: '1', owner: 'b', title }));
    expect(await guess('secret')).toEqual(await guess('wrong'));
    expect(await client.push(remove('notes', 'mine'))).toEqual({
      code: 'REFUSED',
      message: 'A trigger or policy of the database refused the commit.',
    });
  });

  test('hides columns, and keeps read-only ones from clients', async () => {
    const tables = { notes: { scope: owned, hidden: ['owner', 'body'], readOnly: ['stars'] } };
    const client = wireClient(await server.handler({ tables }), 'a');
    await client.push(insert('notes', { id: '1', stars: 5 }));
    await server.exec(`update notes set body = 'secret', stars = stars + 1`);
    expect(await client.push(update('notes', '1', { stars: 5 }))).toMatchObject({ code: 'READ_ONLY' });
    expect(await client.push(update('notes', '1', { body: 'x' }))).toMatchObject({ code: 'UNKNOWN_FIELD' });
    expect(await client.push(update('notes', '1', {}, ['body']))).toMatchObject({ code: 'UNKNOWN_FIELD' });
    await client.push(insert('notes', { id: '1', stars: 5 }), update('notes', '1', {}, ['stars']));
    expect(await client.pull()).toEqual([{ id: '1', title: '', stars: 1 }]);
  });

  test('refuses every write to a read-only table', async () => {
    await seed();
    const client = wireClient(
      await server.handler({ tables: { notes: { scope: owned, readOnly: true } } }),
      'a',
    );
    for (const change of [
      insert('notes', { id: '1' }),
      update('notes', 'mine', {}),
      remove('notes', 'mine'),
    ]) {
      expect(await client.push(change)).toMatchObject({ code: 'READ_ONLY' });
    }
    expect(await client.ids()).toEqual(['mine']);
  });

  test('reloads when the scope itself changes', async () => {
    await seed();
    let scope: Scope | null = { owner: { in: ['a', 'b'] } };
    const client = wireClient(await server.handler({ tables: { notes: { scope: async () => scope } } }), 'a');
    expect(await client.ids()).toEqual(['mine', 'theirs']);
    scope = { owner: { in: ['b', 'a'] } };
    expect((await client.exchange()).reset).toBe(false);
    scope = { owner: 'b', body: null };
    expect(await client.ids()).toEqual(['theirs']);
    await server.exec(`insert into notes (id, owner, body) values ('long', 'b', repeat('x', 300))`);
    expect((await client.exchange()).rows).toEqual({ notes: { put: [], delete: [] } });
    for (scope of [null, { owner: { in: [] } }]) {
      expect(await client.push(insert('notes', { id: '1', owner: 'a' }))).toMatchObject({
        code: 'FORBIDDEN',
      });
      expect(await client.ids()).toEqual([]);
    }
  });

  test('closes rather than widens a scope that is unclear', async () => {
    await seed();
    let scope: unknown;
    const onError = vi.fn();
    const handle = await server.handler({ tables: { notes: { scope: () => scope as Scope } }, onError });
    const unclear = [undefined, true, [], new Map(), { owner: undefined }, { ownr: 'a' }, { owner: {} }];
    for (scope of [
      ...unclear,
      { owner: { ne: 'b' } },
      { owner: { in: [null] } },
      { owner: 'x'.repeat(257) },
    ]) {
      expect((await handle(postRequest('a', wireClient(handle, 'a').body()))).status).toBe(500);
      expect(onError.mock.calls.pop()).toMatchObject([{ code: 'INVALID_SCOPE' }]);
    }
  });

  test('keeps SQL in a user id, a key or a value as text', async () => {
    await seed();
    const text = `x' or '1'='1'); drop table notes; --`;
    const client = wireClient(await server.handler(), text);
    await client.push(insert('notes', { id: text, title: text }));
    expect(await client.pull()).toMatchObject([{ id: text, owner: text, title: text }]);
    expect(await table()).toHaveLength(3);
  });

  test('reports every write that a row-level policy stops, and waits on a missing grant', async () => {
    await seed();
    await server.exec(`create role member; grant usage on schema public to member; grant all on notes to member;
    alter table notes enable row level security;
    create policy reads on notes for select using (true);
    create policy adds on notes for insert with check (stars < 5)`);
    const beforeWrite = async ({ query }: ClientWrite<string>) => void (await query('set local role member'));
    const handle = await server.handler({ tables: { notes: { scope: owned, beforeWrite } }, onError() {} });
    const client = wireClient(handle, 'a');
    const page = await client.exchange(
      commit(insert('notes', { id: 'high', stars: 5 })),
      commit(insert('notes', { id: 'low', stars: 1 })),
      commit(update('notes', 'mine', { stars: 1 })),
      commit(remove('notes', 'mine')),
      commit(remove('notes', 'theirs')),
    );
    const codes = page.results.map(result => result.refused?.code);
    expect(codes).toEqual(['REFUSED', undefined, 'NOT_FOUND', 'REFUSED', undefined]);
    expect(await client.ids()).toEqual(['low', 'mine']);
    await server.exec('revoke insert on notes from member');
    const response = await handle(postRequest('a', client.body([commit(insert('notes', { id: '1' }))])));
    expect(response.status).toBe(500);
  });

  test('follows two collections that are different scopes of one table', async () => {
    const tables = { notes: { scope: owned }, starred: { table: 'notes', scope: () => ({ stars: 5 }) } };
    const handle = await server.handler({ tables });
    const pull = async (cursor: string | null) => {
      const body = {
        ...wireClient(handle, 'a').body(),
        collections: { notes: ['id'], starred: ['id'] },
        cursor,
      };
      return (await (await handle(postRequest('a', body))).json()) as WireResponse;
    };
    const { cursor } = await pull(null);
    await server.exec(`insert into notes (id, owner, stars) values ('shared', 'b', 5), ('private', 'b', 0)`);
    const { rows } = await pull(cursor);
    expect(rows).toMatchObject({ notes: { put: [] }, starred: { put: [{ id: 'shared' }] } });
    expect(JSON.stringify(rows)).not.toContain('private');
  });
}
