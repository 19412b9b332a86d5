import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findOnPath, installWithApt } from './programs.js';
import { freePort, reportMissingServer, serverProcess } from './servers.js';

export const findRedis = () => findOnPath('redis-server', 'valkey-server');

/**
 * Installs Redis if there is none. Where it cannot, it says so, and under CI it throws.
 * @returns {boolean} whether there is one now
 */
export function ensureRedis() {
  if (findRedis() || (installWithApt('redis-server') && findRedis())) return true;
  reportMissingServer(
    'the tests of rowdex/redis',
    'redis-server was not found and could not be installed. Install Redis or Valkey and put it on PATH.',
  );
  return false;
}

/**
 * Starts a new, empty Redis on a free loopback port, in a temporary folder that `stop` removes.
 * `crash` kills it, and `start` brings it back on the same port, with its data if it is `durable`.
 * @param {{ durable?: boolean }} [options]
 * @returns {Promise<{ url: string, crash(): Promise<void>, start(): Promise<void>, stop(): Promise<void> }>}
 */
export async function startRedis({ durable = false } = {}) {
  const program = findRedis();
  if (!program) throw new Error('redis-server was not found. Install Redis or Valkey and put it on PATH.');
  const folder = mkdtempSync(join(tmpdir(), 'rowdex-redis-'));
  const port = await freePort();
  const flags = ['--bind', '127.0.0.1', '--port', String(port), '--dir', folder, '--save', ''];
  if (durable) flags.push('--appendonly', 'yes', '--appendfsync', 'always');
  const server = serverProcess(program, folder, /ready to accept connections/i);
  const start = () => server.start(flags);

  await start();
  return { ...server, url: `redis://127.0.0.1:${port}`, start };
}
