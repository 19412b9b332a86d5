import { watch } from 'rowdex';
import type { ClientWrite } from 'rowdex/postgres';
import { expect, onTestFinished, test, vi } from 'vitest';
import { owned, type Server } from '../../../packages/postgres/test/server.ts';
import { eventually, never, openTab, type Note } from '../device.ts';

export function failureTests(server: Server): void {
  const table = () => server.rows('select * from notes order by id');

  test('undoes a refused commit, keeps it until dismissed, and sends the later ones', async () => {
    await server.exec(`insert into notes (id, owner, title) values ('1', 'a', 'good'), ('2', 'a', 'good')`);
    const handle = await server.handler();
    const first = openTab(handle);
    const { db, notes, link } = first;
    await link.settled();
    const counts: number[] = [];
    onTestFinished(
      watch(
        () => link.rejected().length,
        count => counts.push(count),
      ),
    );
    db.transaction(() => [notes.update('1', { title: 'bad' }), notes.delete('2'), notes.insert({ id: '3' })]);
    notes.update('1', { stars: 1 });
    await link.settled();
    expect(notes.all()).toMatchObject([{ title: 'good', stars: 1 }, { id: '2' }]);
    expect(await table()).toEqual(notes.all());
    expect(counts).toEqual([0, 1]);
    await first.close();

    const later = openTab(handle, { disk: first.disk });
    await later.link.settled();
    const changes = [
      { collection: 'notes', key: '1', before: { title: 'good' }, after: { title: 'bad' } },
      { key: '2', after: undefined },
      { key: '3', before: undefined },
    ];
    expect(later.link.rejected()).toMatchObject([{ code: 'CONSTRAINT_VIOLATION', changes }]);
    later.link.dismiss(later.link.rejected()[0]!.id);
    expect(later.link.rejected()).toEqual([]);
  });

  test('reports an edit to a row that was deleted meanwhile', async () => {
    await server.exec(`insert into notes (id, owner) values ('1', 'a')`);
    const { notes, link } = openTab(await server.handler(), { stream: false });
    await link.settled();
    await server.exec('delete from notes');
    notes.update('1', { body: 'my work' });
    await link.settled();
    expect(notes.size).toBe(0);
    expect(link.rejected()).toMatchObject([{ code: 'NOT_FOUND', changes: [{ after: { body: 'my work' } }] }]);
  });

  test.each<[string, () => Response | Promise<Response>, string, string]>([
    ['a 401', () => new Response(null, { status: 401 }), 'unauthorized', 'UNAUTHORIZED'],
    ['a 403', () => new Response('No', { status: 403 }), 'unauthorized', 'UNAUTHORIZED'],
    ['a 404', () => new Response('No', { status: 404 }), 'failed', 'SERVER_ERROR'],
    ['a 429', () => new Response(null, { status: 429 }), 'failed', 'SERVER_ERROR'],
    ['a 503', () => new Response('<html>', { status: 503 }), 'failed', 'SERVER_ERROR'],
    ['a login page', () => new Response('<html>'), 'failed', 'BAD_RESPONSE'],
    ['a JSON null', () => Response.json(null), 'failed', 'BAD_RESPONSE'],
    ['a request that hangs', never, 'offline', 'OFFLINE'],
  ])('keeps a commit waiting through %s', async (_, answer, state, code) => {
    const handle = await server.handler();
    const { notes, link, net } = openTab(handle, { timeout: answer === never ? 200 : undefined });
    await link.settled();
    net.route = async () => answer();
    notes.insert({ id: '1' });
    await eventually(link.status).toMatchObject({ state, pending: 1, error: { code } });
    expect(notes.size).toBe(1);
    net.route = handle;
    await link.settled();
    expect([link.rejected(), link.status().error]).toEqual([[], undefined]);
    expect(await table()).toHaveLength(1);
  });

  test('splits a batch that is too large, and rejects only the commit that is too large alone', async () => {
    await server.exec(`insert into notes (id, owner, body) values ('big', 'a', 'small')`);
    const { notes, link } = openTab(await server.handler({ limits: { bodyBytes: 3000, commits: 3 } }));
    await link.settled();
    for (let i = 0; i < 5; i++) notes.insert({ id: `before ${i}` });
    notes.update('big', { body: 'x'.repeat(3000) });
    notes.update('big', { stars: 1 });
    await link.settled();
    expect(link.rejected()).toMatchObject([{ code: 'TOO_LARGE', changes: [{ key: 'big' }] }]);
    expect(notes.get('big')).toMatchObject({ body: 'small', stars: 1 });
    expect([notes.size, notes.all()]).toEqual([6, await table()]);
  });

  test('goes on pulling while one commit always fails on the server', async () => {
    const beforeWrite = vi.fn().mockRejectedValue(new Error('A bug'));
    const handle = await server.handler({ tables: { notes: { scope: owned, beforeWrite } }, onError() {} });
    const { notes, link } = openTab(handle);
    await link.settled();
    notes.insert({ id: 'stuck' });
    await eventually(() => link.status().state).toBe('failed');
    await server.exec(`insert into notes (id, owner) values ('pulled', 'a')`);
    await eventually(() => notes.keys()).toEqual(['pulled', 'stuck']);
    expect(link.status()).toMatchObject({ state: 'failed', pending: 1, error: { code: 'SERVER_ERROR' } });
    beforeWrite.mockReset();
    await link.settled();
    expect(await table()).toHaveLength(2);
  });

  test('shows a commit that keeps failing, and sends the later ones once it is discarded', async () => {
    await server.exec(`insert into notes (id, owner, title) values ('1', 'a', 'good')`);
    const beforeWrite = ({ fields }: ClientWrite<string>) =>
      fields.title === 'stuck' ? Promise.reject(new Error('A bug')) : undefined;
    const { notes, link } = openTab(
      await server.handler({ tables: { notes: { scope: owned, beforeWrite } }, onError() {} }),
    );
    await link.settled();
    notes.update('1', { title: 'stuck' });
    notes.update('1', { stars: 1 });
    await eventually(() => link.status().state).toBe('failed');
    expect(link.pending()).toMatchObject([
      { changes: [{ collection: 'notes', key: '1', before: { title: 'good' }, after: { title: 'stuck' } }] },
      { changes: [{ after: { stars: 1 } }] },
    ]);
    link.discard('no such commit');
    link.discard(link.pending()[0]!.id);
    expect(notes.all()).toMatchObject([{ title: 'good', stars: 1 }]);
    await link.settled();
    expect([await table(), link.pending(), link.rejected()]).toEqual([notes.all(), [], []]);
    expect(notes.get('1')?.stars).toBe(1);
  });

  test('gets answers to the commits that share a request with one that fails', async () => {
    const beforeWrite = ({ key }: ClientWrite<string>) =>
      key.id === 'stuck' ? Promise.reject(new Error('A bug')) : undefined;
    const { notes, link } = openTab(
      await server.handler({ tables: { notes: { scope: owned, beforeWrite } }, onError() {} }),
    );
    for (const id of ['1', '2', 'stuck', '3']) notes.insert({ id });
    await eventually(link.status).toMatchObject({ state: 'failed', pending: 2 });
    expect(await table()).toMatchObject([{ id: '1' }, { id: '2' }]);
  });

  test('rejects a commit whose file can no longer be read, and sends the others', async () => {
    const read = vi.spyOn(Blob.prototype, 'arrayBuffer').mockRejectedValue(new Error('The file is gone'));
    onTestFinished(() => read.mockRestore());
    const { notes, link } = openTab(await server.handler());
    for (const row of [{ id: '1' }, { id: '2', body: new Blob(['x']) }, { id: '3' }])
      notes.insert(row as Note);
    await link.settled();
    expect(link.rejected()).toMatchObject([{ code: 'INVALID_VALUE', changes: [{ key: '2' }] }]);
    expect([notes.keys(), notes.all()]).toEqual([['1', '3'], await table()]);
  });
}
