import { spawnSync } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/**
 * Runs a command in the foreground, with the workspace's own tools on PATH.
 * @param {string} command
 * @param {string[]} args
 * @param {{ cwd?: string, env?: Record<string, string> }} [options] `cwd` is relative to the root.
 * @returns {boolean} whether it succeeded
 */
export function attempt(command, args, { cwd = '.', env = {} } = {}) {
  const bins = [join(root, cwd), root].map(folder => join(folder, 'node_modules', '.bin'));
  const { status } = spawnSync(command, args, {
    cwd: join(root, cwd),
    env: { ...process.env, ...env, PATH: [...bins, process.env.PATH].join(delimiter) },
    stdio: 'inherit',
    // Package binaries on Windows are .cmd files, which only a shell starts.
    shell: process.platform === 'win32',
  });
  return status === 0;
}

/**
 * Like `attempt`, but a failure ends this process.
 * @param {Parameters<typeof attempt>} call
 */
export function run(...call) {
  if (attempt(...call)) return;
  console.error(`Failed: ${call[0]} ${call[1].join(' ')}`);
  process.exit(1);
}
