import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createServer } from 'node:net';

/** A loopback port that nothing listens on. */
export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (probe.address());
  await new Promise(resolve => probe.close(resolve));
  return port;
}

/**
 * Says what will not be run, now and again after all other output. Under CI it throws instead.
 * @param {string} tests
 * @param {string} problem
 */
export function reportMissingServer(tests, problem) {
  if (process.env.CI === 'true') throw new Error(problem);
  const rule = '!'.repeat(100);
  const warn = () => console.warn(`\n${rule}\nNOT RUN: ${tests}.\n${problem}\n${rule}\n`);
  warn();
  process.once('exit', warn);
}

/**
 * A server that can be killed and started again, and that does not outlive this process.
 * @param {string} program
 * @param {string} folder Its data, which `stop` removes.
 * @param {RegExp} ready What it prints once it takes connections.
 */
export function serverProcess(program, folder, ready) {
  let kill = () => {};
  /** @type {Promise<unknown> | undefined} */
  let exited;

  /** @param {string[]} flags */
  async function start(flags) {
    const server = spawn(program, flags, { stdio: ['ignore', 'pipe', 'pipe'] });
    kill = () => void server.kill('SIGKILL');
    process.once('exit', kill);
    exited = once(server, 'exit');
    let log = '';
    const started = new Promise(resolve => {
      for (const output of [server.stdout, server.stderr]) {
        output.on('data', chunk => {
          if (ready.test(log + chunk)) resolve(true);
          log = (log + chunk).slice(-4000);
        });
      }
    });
    if ((await Promise.race([started, exited])) === true) return;
    await stop();
    throw new Error(`${program} did not start:\n${log}`);
  }

  async function crash() {
    process.off('exit', kill);
    kill();
    await exited;
  }

  async function stop() {
    await crash();
    rmSync(folder, { recursive: true, force: true });
  }

  return { start, crash, stop };
}
