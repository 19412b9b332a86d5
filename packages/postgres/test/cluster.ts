import { execFile } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { onTestFinished } from 'vitest';
import { findPostgres, makeServerFolder } from '../../../scripts/postgres.js';
import { freePort } from '../../../scripts/servers.js';

/** Data folders of PostgreSQL that take turns at one address, as a server and its copies do. */
export async function createCluster() {
  const { folder, user } = makeServerFolder();
  const port = await freePort();
  // No TCP, since anyone who connects is trusted.
  const env = {
    LC_ALL: 'C',
    PATH: process.env.PATH,
    PGHOST: folder,
    PGPORT: String(port),
    PGUSER: 'postgres',
  };
  const exec = (program: string, args: string[]) =>
    promisify(execFile)(program, args, { ...user, cwd: folder, env });
  const run = (program: string, ...args: string[]) => exec(join(findPostgres() as string, program), args);
  // A connection serves one query, so that none outlives its server.
  const pool = new pg.Pool({ host: folder, port, user: 'postgres', maxUses: 1 });
  let running: string | undefined;

  async function stop(mode = 'fast'): Promise<void> {
    if (running) await run('pg_ctl', '-D', running, '-m', mode, 'stop');
    running = undefined;
  }

  onTestFinished(async () => {
    await pool.end();
    await stop('immediate');
    rmSync(folder, { recursive: true });
  });

  return {
    pool,
    run,
    stop,
    create: (name: string) => run('initdb', '-D', name, '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '-N'),
    copy: (from: string, to: string) => exec('cp', ['-Rp', from, to]),
    async start(name: string): Promise<void> {
      await stop();
      running = name;
      await run('pg_ctl', '-D', name, '-l', `${name}.log`, '-w', '-o', `-h '' -k ${folder} -F`, 'start');
    },
  };
}
