import { expect, test } from 'vitest';
import { commit, insert, NOTES_TABLE, update, wireClient, type Server } from '../server.ts';

export function pullTests(server: Server): void {
  const add = (from: number, to: number) =>
    server.exec(
      `insert into notes (id, owner) select lpad(n::text, 2, '0'), 'a' from generate_series(${from}, ${to}) n`,
    );
  const table = () => server.rows('select * from notes order by id');

  test('brings inserts, updates, key changes and deletes made by plain SQL', async () => {
    const client = wireClient(await server.handler(), 'a');
    await add(1, 3);
    await client.pull();
    await add(4, 4);
    await server.exec(`update notes set title = repeat('long', 1000) where id = '01';
      update notes set id = repeat('9', 300) where id = '02'; delete from notes where id = '03'`);
    expect(await client.pull()).toEqual(await table());
    expect((await client.exchange()).rows).toEqual({ notes: { put: [], delete: [] } });
  });

  test('keeps long values out of the log', async () => {
    await server.handler();
    await server.exec(`insert into notes values ('1', 'a', 'short', repeat('x', 257))`);
    expect(await server.rows('select image from rowdex.changes')).toEqual([
      { image: { id: '1', owner: 'a', title: 'short', stars: 0 } },
    ]);
  });

  test('pages a load and the log, and misses nothing that changes between pages', async () => {
    await add(10, 29);
    const client = wireClient(await server.handler({ pageSize: 3 }), 'a');
    for (const phase of [0, 1]) {
      for (let step = 0; step < 5; step++) {
        const page = await client.exchange();
        expect(page).toMatchObject({ more: true, reset: phase === 0 && step === 0 });
        expect(page.rows.notes!.put.length).toBeLessThanOrEqual(3);
        const n = phase * 5 + step;
        await add(n, n);
        await server.exec(
          `delete from notes where id = '${10 + n}'; update notes set stars = ${n} where id = '29'`,
        );
      }
      expect(await client.pull()).toEqual(await table());
      await server.exec('update notes set stars = stars + 1');
    }
  });

  test('loads several tables through one cursor', async () => {
    await server.exec(
      `create table tags (id integer primary key); insert into tags select generate_series(1, 4)`,
    );
    await add(1, 4);
    const everyone = { scope: () => ({}) };
    const handle = await server.handler({ tables: { tags: everyone, notes: everyone }, pageSize: 2 });
    const client = wireClient(handle, 'a');
    const { body } = client;
    client.body = commits => ({ ...body(commits), collections: { tags: ['id'], notes: ['id'] } });
    const received: unknown[] = [];
    for (let more = true; more;) {
      const page = await client.exchange();
      received.push(...Object.values(page.rows).flatMap(rows => rows.put.map(row => row.id)));
      more = page.more;
    }
    expect(received).toEqual(['01', '02', '03', '04', 1, 2, 3, 4]);
  });

  test('restarts only a cursor that needs pruned entries', async () => {
    const handle = await server.handler();
    const [behind, current] = [wireClient(handle, 'a'), wireClient(handle, 'a')];
    await add(1, 2);
    await behind.pull();
    await server.exec(`delete from notes where id = '01'`);
    await current.pull();
    expect(await handle.prune({ olderThan: 3_600_000 })).toBe(0);
    expect(await handle.prune({ olderThan: 0 })).toBe(3);
    expect((await current.exchange()).reset).toBe(false);
    expect((await behind.exchange()).reset).toBe(true);
    expect((await behind.exchange()).reset).toBe(false);
    expect(await behind.ids()).toEqual(['02']);
    await expect(handle.prune({ olderThan: NaN })).rejects.toMatchObject({ code: 'INVALID_OPTION' });
  });

  test('keeps receipts when pruning, unless told their age', async () => {
    const handle = await server.handler();
    const client = wireClient(handle, 'a');
    const first = commit(insert('notes', { id: '1', title: 'old' }));
    await client.exchange(first, commit(update('notes', '1', { title: 'new' })));
    await handle.prune({ olderThan: 0 });
    await client.exchange(first);
    expect(await client.pull()).toMatchObject([{ title: 'new' }]);
    await handle.prune({ olderThan: 0, receiptsOlderThan: 0 });
    expect(await server.rows('select from rowdex.receipts')).toEqual([]);
  });

  test.each([
    ['a truncate', 'truncate notes'],
    ['a new column', 'alter table notes add column extra integer default 1'],
    ['a table made anew', `drop table notes; ${NOTES_TABLE}`],
    ['a restore', 'update rowdex.meta set epoch = gen_random_uuid()'],
    ['a time with the trigger off', 'alter table notes disable trigger rowdex_change; delete from notes'],
  ])('restarts after %s', async (_, sql) => {
    await add(1, 2);
    const before = wireClient(await server.handler(), 'a');
    await before.pull();
    await server.exec(sql);
    const after = Object.assign(wireClient(await server.handler(), 'a'), { cursor: before.cursor });
    expect((await after.exchange()).reset).toBe(true);
    expect((await after.exchange()).reset).toBe(false);
    expect(await after.pull()).toEqual(await table());
  });

  test("reads none of the other users' entries, once the log is long", async () => {
    const others = (from: number) =>
      server.exec(
        `insert into notes (id, owner) select n, 'user ' || n % 50 from generate_series(${from}, ${from + 12_000}) n`,
      );
    const first = await server.handler();
    await others(100_000);
    const { cursor } = await wireClient(first, 'a').exchange();
    await first.close();
    await add(1, 1);
    await others(200_000);

    const READ = `select sum(pg_stat_get_xact_tuples_returned(oid))::int as n from pg_class
      where relnamespace = 'rowdex'::regnamespace and relname like 'changes%'`;
    let read = 0;
    const counting = (tx: { query(text: string, values?: unknown[]): Promise<{ rows: unknown[] }> }) => {
      const count = async () => ((await tx.query(READ)).rows[0] as { n: number }).n;
      return async (text: string, values?: unknown[]) => {
        if (!text.includes('rowdex.')) return tx.query(text, values);
        const [before, result, after] = [await count(), await tx.query(text, values), await count()];
        read += after - before;
        return result;
      };
    };
    const { database } = server;
    const counted = {
      query: (text: string, values?: unknown[]) => server.rows(text, values).then(rows => ({ rows })),
      ...('transaction' in database
        ? {
            transaction: (run: (tx: object) => Promise<unknown>) =>
              database.transaction(tx => run({ exec: tx.exec, query: counting(tx) })),
          }
        : {
            connect: () =>
              database.connect().then(client => ({
                query: counting(client),
                release: () => client.release(),
                on() {},
                off() {},
              })),
          }),
    };
    const client = Object.assign(wireClient(await server.handler({ database: counted as never }), 'a'), {
      cursor,
    });
    expect(await client.exchange()).toMatchObject({ reset: false, rows: { notes: { put: [{ id: '01' }] } } });
    expect(read).toBeGreaterThan(0);
    expect(read).toBeLessThan(50);
  });

  test('restarts a damaged cursor', async () => {
    await add(1, 2);
    const client = wireClient(await server.handler(), 'a');
    await client.pull();
    const sound = JSON.parse(client.cursor!);
    const damage = [
      { since: '999999999:999999999:' },
      { since: '1; select' },
      { load: { table: 7 } },
      { load: { table: 0, after: 'x' } },
      { load: { table: 0, after: ['\0'] } },
      { log: { until: '9:1:', xid: '1', id: '1' }, since: sound.since.replace(/:$/, ':1') },
    ];
    for (const cursor of ['', 'null', '{', ...damage.map(part => JSON.stringify({ ...sound, ...part }))]) {
      client.cursor = cursor;
      expect((await client.exchange()).reset, cursor).toBe(true);
      expect(await client.ids()).toEqual(['01', '02']);
    }
  });
}
