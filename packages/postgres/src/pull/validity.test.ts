import { createSyncHandler } from 'rowdex/postgres';
import { expect, test } from 'vitest';
import { createCluster } from '../../test/cluster.ts';
import { ENGINES } from '../../test/engines.ts';
import { NOTES_TABLE, owned, wireClient } from '../../test/server.ts';

test.runIf(ENGINES.includes('PostgreSQL'))(
  'keeps a cursor through a restart, and ends it after a copy, a standby or a dump has taken over',
  async () => {
    const { pool, run, create, copy, start, stop } = await createCluster();
    await create('first');
    await copy('first', 'empty');
    await start('first');
    await pool.query(NOTES_TABLE);
    const handle = await createSyncHandler({
      database: pool,
      authenticate: () => 'a',
      tables: { notes: { scope: owned } },
    });
    const client = wireClient(handle, 'a');
    let count = 0;

    /** Writes in several transactions, so that the ids of lost ones are used again. */
    async function writeAndPull(transactions: number): Promise<boolean> {
      for (let i = 0; i < transactions; i++) await pool.query(`insert into notes values ('${count++}', 'a')`);
      const { reset } = await client.exchange();
      expect(await client.pull()).toEqual((await pool.query('select * from notes order by id')).rows);
      return reset;
    }

    await writeAndPull(1);
    await stop();
    await copy('first', 'cold');
    await start('first');
    expect(await writeAndPull(1)).toBe(false);
    await start('cold');
    expect(await writeAndPull(4)).toBe(true);

    // The standby misses a transaction that is older than the newest one it has.
    const slow = await pool.connect();
    await slow.query(`begin; insert into notes values ('lost', 'a')`);
    await writeAndPull(1);
    await run('pg_basebackup', '-D', 'standby', '-c', 'fast', '-N', '-R');
    await slow.query('commit');
    slow.release();
    await writeAndPull(0);
    await start('standby');
    await run('pg_ctl', '-D', 'standby', '-w', 'promote');
    expect(await writeAndPull(2)).toBe(true);

    await pool.query(
      'do $$ begin for i in 1..300 loop perform pg_current_xact_id(); commit; end loop; end $$',
    );
    await writeAndPull(1);
    await run('pg_dump', '-f', 'dump.sql');
    await writeAndPull(1);
    await start('empty');
    await run('psql', '-v', 'ON_ERROR_STOP=1', '-f', 'dump.sql');
    expect([await writeAndPull(1), await writeAndPull(1)]).toEqual([true, false]);
    await handle.prune({ olderThan: 0 });
    expect((await pool.query('select from rowdex.changes')).rows).toEqual([]);
  },
);
