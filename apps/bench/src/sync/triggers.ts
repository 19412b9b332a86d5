import type { Run } from '../suite.ts';
import type { Site } from './site.ts';

const BULK_ROWS = 50_000;
const TABLES = ['bare', 'tracked'] as const;

/** How many times as long the work takes on the table with triggers. The two take turns. */
async function ratios(
  rounds: number,
  work: (table: string, round: number) => Promise<void>,
): Promise<number[]> {
  const samples: number[] = [];
  for (let round = 0; round < rounds; round++) {
    const ms = { bare: 0, tracked: 0 };
    for (const table of round % 2 ? TABLES : TABLES.toReversed()) {
      const start = performance.now();
      await work(table, round);
      ms[table] = performance.now() - start;
    }
    samples.push(ms.tracked / ms.bare);
  }
  return samples;
}

/** What the triggers add to the app's own SQL, on a narrow table that is indexed by its scope, as the log then is. */
export async function measureTriggers(
  run: Run,
  { engine: { exec, rows }, bookkeepingSql }: Site,
): Promise<void> {
  for (const table of TABLES) {
    await exec(`create table ${table} (id integer primary key, owner text, title text, done boolean);
      create index on ${table} (owner, id);
      insert into ${table} select 0, 'owner', string_agg(md5(n::text), ''), false from generate_series(1, 32768) n`);
  }
  await exec(bookkeepingSql({ tracked: {} }));
  if (!run.contender.endsWith('0.1')) {
    await exec(
      `create index on rowdex.changes (left(image ->> 'owner', 257), xid) where relation = 'public.tracked'`,
    );
  }
  const flag = (table: string) => exec(`update ${table} set done = not done where id = 0`);
  run.record('trigger-flag', ...(await ratios(101, flag)));
  const bulk = (table: string, round: number) =>
    exec(`insert into ${table} select ${round * BULK_ROWS} + n, 'user ' || n % 100, 'Note ' || n, false
      from generate_series(1, ${BULK_ROWS}) n`);
  run.record('trigger-bulk', ...(await ratios(5, bulk)));
  const logged = await rows(`select from rowdex.changes where relation = 'public.tracked'`);
  if (logged.length !== 2 * 101 + 5 * BULK_ROWS) throw new Error('The triggers missed rows.');
}
