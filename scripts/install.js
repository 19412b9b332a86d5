import { run } from './run.js';

// The newest pnpm that runs on Node 20.
const PNPM = 'pnpm@10.34.9';

/**
 * Installs the locked dependencies, with nothing but npm at hand.
 * @param {{ bench?: boolean }} [options] The benchmark's peers are large, so they come only on request.
 */
export function install({ bench = false } = {}) {
  const filter = bench ? [] : ['--filter', '!@rowdex/bench', '--include-workspace-root'];
  const quiet = ['--config.confirmModulesPurge=false', '--config.updateNotifier=false', '--loglevel=warn'];
  console.log('Checking dependencies…');
  run('npx', ['-y', PNPM, 'install', '--frozen-lockfile', '--ignore-scripts', ...quiet, ...filter]);
}
