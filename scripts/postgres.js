import { execFile, execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import {
  chownSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { findOnPath, installWithApt, isExecutable } from './programs.js';
import { freePort, reportMissingServer } from './servers.js';

const DEBIAN_VERSIONS = '/usr/lib/postgresql';
const OLDEST_VERSION = 14;

/**
 * The folder of PostgreSQL's server programs. Debian keeps them off PATH.
 * @returns {string | undefined}
 */
export function findPostgres() {
  const onPath = findOnPath('initdb');
  const versions = existsSync(DEBIAN_VERSIONS) ? readdirSync(DEBIAN_VERSIONS).sort((a, b) => +b - +a) : [];
  const folders = versions.map(version => join(DEBIAN_VERSIONS, version, 'bin'));
  return [...(onPath ? [dirname(realpathSync(onPath))] : []), ...folders].find(folder => {
    const server = join(folder, 'postgres');
    const version = isExecutable(server) && spawnSync(server, ['--version'], { encoding: 'utf8' }).stdout;
    return Number(/\d+/.exec(version || '')?.[0]) >= OLDEST_VERSION;
  });
}

/**
 * Installs PostgreSQL if there is none. Where it cannot, it says so, and under CI it throws.
 * @returns {boolean} whether there is one now
 */
export function ensurePostgres() {
  if (findPostgres() || (installWithApt('postgresql') && findPostgres())) return true;
  reportMissingServer(
    'the tests of sync on a real PostgreSQL',
    `PostgreSQL ${OLDEST_VERSION} or later was not found and could not be installed. Install it and put initdb on PATH.`,
  );
  return false;
}

/** PostgreSQL refuses to run as root, so root runs it as another user. */
function serverUser() {
  if (process.getuid?.() !== 0) return undefined;
  const name = spawnSync('id', ['postgres']).status === 0 ? 'postgres' : 'nobody';
  const id = (/** @type {string} */ flag) => Number(execFileSync('id', [flag, name], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

/** A new temporary folder, and the user who owns it and is to run the server. */
export function makeServerFolder() {
  const user = serverUser();
  // Root's own temporary folder may be closed to the server's user.
  const isClosed = user && spawnSync('test', ['-x', tmpdir()], user).status !== 0;
  const folder = mkdtempSync(join(isClosed ? '/tmp' : tmpdir(), 'rowdex-postgres-'));
  if (user) chownSync(folder, user.uid, user.gid);
  return { folder, user };
}

/**
 * Starts a new, empty PostgreSQL on a free loopback port, in a temporary folder that `stop` removes.
 * @param {{ durable?: boolean }} [options] `durable` keeps fsync on, as a benchmark must.
 * @returns {Promise<{ url: string, stop(): Promise<void> }>}
 */
export async function startPostgres({ durable = false } = {}) {
  const bin = findPostgres();
  if (!bin) throw new Error('PostgreSQL was not found. Install it and put initdb on PATH.');
  const { folder, user } = makeServerFolder();
  const password = randomUUID();
  writeFileSync(join(folder, 'password'), password);
  if (user) chownSync(join(folder, 'password'), user.uid, user.gid);
  const options = { ...user, cwd: folder, env: { ...process.env, LC_ALL: 'C' } };
  const setup = '-D data -U postgres -A password --pwfile password -E UTF8 --no-sync'.split(' ');
  await promisify(execFile)(join(bin, 'initdb'), setup, options);

  const port = await freePort();
  const flags = ['-D', 'data', '-h', '127.0.0.1', '-p', String(port), '-k', '', ...(durable ? [] : ['-F'])];
  const server = spawn(join(bin, 'postgres'), flags, { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
  const exited = once(server, 'exit');
  const kill = () => void server.kill('SIGQUIT');
  process.once('exit', kill);
  async function stop() {
    process.off('exit', kill);
    server.kill('SIGINT');
    await exited;
    rmSync(folder, { recursive: true, force: true });
  }

  let log = '';
  const ready = new Promise(resolve => {
    server.stderr.on('data', chunk => {
      log = (log + chunk).slice(-4000);
      if (log.includes('ready to accept connections')) resolve(true);
    });
  });
  if ((await Promise.race([ready, exited])) !== true) {
    await stop();
    throw new Error(`PostgreSQL did not start:\n${log}`);
  }
  return { url: `postgres://postgres:${password}@127.0.0.1:${port}/postgres`, stop };
}
