import { once } from 'node:events';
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
