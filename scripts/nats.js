import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findOnPath, installWithApt } from './programs.js';
import { freePort, reportMissingServer, serverProcess } from './servers.js';

export const findNats = () => findOnPath('nats-server');

/**
 * Installs NATS if there is none. Where it cannot, it says so, and under CI it throws.
 * @returns {boolean} whether there is one now
 */
export function ensureNats() {
  if (findNats() || (installWithApt('nats-server') && findNats())) return true;
  reportMissingServer(
    'the tests of rowdex/nats',
    'nats-server was not found and could not be installed. Install it and put it on PATH.',
  );
  return false;
}

/**
 * @typedef {object} NatsServer
 * @property {string} url
 * @property {string} name
 * @property {string} folder Where it keeps its data.
 * @property {() => Promise<void>} crash Kills it.
 * @property {(config?: string) => Promise<void>} start Brings it back on the same port, with its data.
 * @property {() => Promise<void>} stop Kills it and removes its data.
 */

/**
 * Starts a new, empty NATS on a free loopback port, with no monitoring port.
 * @param {string} [config] Lines for its configuration file. `$STORE` is the folder for JetStream.
 * @returns {Promise<NatsServer>}
 */
export async function startNats(config = 'jetstream { store_dir: $STORE }') {
  const program = findNats();
  if (!program) throw new Error('nats-server was not found. Install it and put it on PATH.');
  const folder = mkdtempSync(join(tmpdir(), 'rowdex-nats-'));
  const file = join(folder, 'nats.conf');
  const port = await freePort();
  const name = `node-${port}`;
  const server = serverProcess(program, folder, /Server is ready/);
  const start = (lines = config) => {
    const own = `listen: "127.0.0.1:${port}"\nserver_name: ${name}\n`;
    writeFileSync(file, own + lines.replace('$STORE', JSON.stringify(folder)));
    return server.start(['--config', file]);
  };

  await start();
  return { ...server, url: `nats://127.0.0.1:${port}`, name, folder, start };
}

/**
 * Starts three servers that form a cluster over loopback. They have yet to choose a leader.
 * @returns {Promise<NatsServer[]>}
 */
export async function startNatsCluster() {
  /** @type {Set<number>} */
  const ports = new Set();
  while (ports.size < 3) ports.add(await freePort());
  const routes = [...ports].map(port => `"nats://127.0.0.1:${port}"`).join();
  const servers = [];
  for (const port of ports) {
    // Clients are told of no other address, so they use only those that they are given.
    const cluster = `cluster { name: rowdex, listen: "127.0.0.1:${port}", no_advertise: true, routes: [${routes}] }`;
    servers.push(await startNats(`jetstream { store_dir: $STORE }\n${cluster}`));
  }
  return servers;
}
