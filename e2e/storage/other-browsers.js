import { install } from '../../scripts/install.js';
import { findOnPath, installWithApt } from '../../scripts/programs.js';
import { run } from '../../scripts/run.js';
import { findFirefox, findMiniBrowser } from './find-browsers.js';

// Runs the storage suite in Firefox and WebKit, or in the one named. Further arguments go to Vitest.

/** For each browser: whether it is there, and the Debian packages that hold it. */
const NEEDS = {
  firefox: { isInstalled: findFirefox, packages: ['firefox-esr'] },
  webkit: {
    isInstalled: () => findOnPath('xvfb-run') && findMiniBrowser(),
    packages: ['webkit2gtk-driver', 'xvfb', 'xauth'],
  },
};

const args = process.argv.slice(2);
const browsers = Object.hasOwn(NEEDS, args[0]) ? [args.shift()] : Object.keys(NEEDS);

install();
for (const browser of browsers) {
  const { isInstalled, packages } = NEEDS[browser];
  if (!isInstalled() && !(installWithApt(...packages) && isInstalled())) {
    console.error(`The tests were not run in ${browser}. Install ${packages.join(', ')}.`);
    process.exit(1);
  }
  const vitest = ['run', '--config', 'e2e/storage/other-browsers.config.ts', '--project', browser, ...args];
  if (browser === 'webkit') run('xvfb-run', ['--auto-servernum', 'vitest', ...vitest]);
  else run('vitest', vitest);
}
