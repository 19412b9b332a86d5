import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { equal, watch } from 'rowdex';
import type { Run } from '../suite.ts';
import { timeOnce } from '../timing.ts';
import type { Client, Site } from './site.ts';

const CLIENTS = 500;
const TEAM = 10;
const FIRST_PULL_ROWS = 100_000;
const BULK_ROWS = 50_000;
const WRITING_MS = 4000;
const PATIENCE_MS = 120_000;

async function until(holds: () => boolean): Promise<void> {
  let stop = (): void => {};
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise<void>((resolve, reject) => {
      timer = setTimeout(() => reject(new Error(`Still not true: ${String(holds)}`)), PATIENCE_MS);
      stop = watch(holds, held => held && resolve());
    });
  } finally {
    stop();
    clearTimeout(timer);
  }
}

const settle = (clients: Client[]) =>
  Promise.all(clients.map(({ link }) => link.settled({ signal: AbortSignal.timeout(PATIENCE_MS) })));

/** Milliseconds from an insert until every reader has the row. */
async function delay(writer: Client, readers: Client[], id: string, owner: string): Promise<number> {
  const arrivals = readers.map(({ notes }) => until(() => notes.has(id)));
  const start = performance.now();
  writer.notes.insert({ id, owner });
  await Promise.all(arrivals);
  const ms = performance.now() - start;
  await settle([writer, ...readers]);
  return ms;
}

/** Each client writes its next commit when the last is answered, so no request carries two. */
async function commitsPerSecond(site: Site, clients: Client[]): Promise<number> {
  const start = performance.now();
  let commits = 0;
  await Promise.all(
    clients.map(async ({ user, notes, link }) => {
      while (performance.now() - start < WRITING_MS) {
        notes.insert({ id: `load ${commits++}`, owner: user, title: 'A short note' });
        await until(() => link.status().pending === 0);
      }
    }),
  );
  const seconds = (performance.now() - start) / 1000;
  await settle(clients);
  const stored = await site.engine.rows(`select from notes where id like 'load %'`);
  const agree = clients.every((client, i) => equal(client.notes.all(), clients[i - (i % TEAM)]?.notes.all()));
  if (stored.length !== commits || !agree) throw new Error('The clients and the table disagree.');
  return commits / seconds;
}

/** The longest that the process is blocked while the handler takes in a write that concerns no client. */
async function longestTaskOfBulkWrite({ engine }: Site): Promise<number> {
  await engine.exec(
    `insert into notes (id, owner) select 'bulk ' || n, 'absent ' || n % 1000 from generate_series(1, ${BULK_ROWS}) n`,
  );
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  await sleep(2000);
  delays.disable();
  return delays.max / 1e6;
}

/** Teams of ten that share their rows, with every client holding a stream. */
export async function measureLive(run: Run, site: Site): Promise<void> {
  const clients = Array.from({ length: CLIENTS }, (_, i) => site.connect(`team ${Math.floor(i / TEAM)}`));
  await Promise.all(clients.map(({ link }) => until(() => link.status().state === 'live')));
  for (let i = 0; i < CLIENTS && run.wants('delay'); i += TEAM) {
    const [writer, reader] = clients.slice(i, i + 2) as [Client, Client];
    run.record('delay', await delay(writer, [reader], `pair ${i}`, writer.user));
  }
  for (let i = 0; i < 3 && run.wants('delay-all'); i++) {
    run.record('delay-all', await delay(clients[0] as Client, clients.slice(1), `all ${i}`, 'everyone'));
  }
  if (run.wants('commits')) run.record('commits', await commitsPerSecond(site, clients));
  if (run.wants('bulk-task')) run.record('bulk-task', await longestTaskOfBulkWrite(site));
  await Promise.all(clients.map(({ link }) => link.close()));
}

/** The time of a pull that finds nothing, after other users have written many rows. */
export async function measureIdlePull(run: Run, site: Site): Promise<void> {
  const client = site.connect('idle', { stream: false, pollInterval: PATIENCE_MS });
  for (let round = 0; round < 4; round++) {
    await settle([client]);
    await site.engine.exec(`insert into notes (id, owner)
      select 'other ${round} ' || n, 'other ' || n % 100 from generate_series(1, ${BULK_ROWS}) n`);
    const { ms } = await timeOnce(() => settle([client]));
    // The first pull of a long log has it indexed.
    if (round > 0) run.record('idle-pull', ms);
  }
  await client.link.close();
}

export async function measureFirstPull(run: Run, site: Site): Promise<void> {
  const rows = Math.min(run.rows, FIRST_PULL_ROWS);
  await site.engine.exec(`truncate notes; alter table notes disable trigger user;
    insert into notes select md5(n::text), 'reader', 'Note number ' || n, n from generate_series(1, ${rows}) n;
    alter table notes enable trigger user; analyze notes`);
  const { ms, result: client } = await timeOnce(async () => {
    const reader = site.connect('reader');
    await settle([reader]);
    return reader;
  });
  await client.link.close();
  const stars = client.notes.all().reduce((sum, note) => sum + (note.stars ?? 0), 0);
  if (stars !== (rows * (rows + 1)) / 2) throw new Error('The pull missed rows.');
  client.notes.clear();
  run.record('first-pull', ms);
}
