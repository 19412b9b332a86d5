import { createRequire } from 'node:module';
import { findOnPath, installWithApt, isExecutable } from './programs.js';
import { attempt } from './run.js';

/** @returns {string | undefined} */
function findBrowser() {
  const setting = process.env.ROWDEX_BROWSER;
  if (setting) {
    if (isExecutable(setting)) return setting;
    throw new Error(
      `ROWDEX_BROWSER is "${setting}", which is not a program. Point it at Chromium or Chrome.`,
    );
  }
  const onPath = findOnPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable');
  if (onPath) return onPath;
  // Required late, because this file is loaded before the dependencies are installed.
  const downloaded = createRequire(import.meta.url)('playwright').chromium.executablePath();
  return isExecutable(downloaded) ? downloaded : undefined;
}

/**
 * The path of Chromium, which is installed first if there is none.
 * @returns {string}
 */
export function ensureBrowser() {
  if (!findBrowser() && !installWithApt('chromium')) attempt('playwright', ['install', 'chromium']);
  const browser = findBrowser();
  if (browser) return browser;
  throw new Error(
    'No browser was found and none could be installed. Install Chromium or Chrome, then put it on PATH or set ROWDEX_BROWSER to its path.',
  );
}

/** Playwright's launch options for every test and benchmark. The browser talks to loopback alone. */
export function launchOptions() {
  return {
    executablePath: ensureBrowser(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
    ],
  };
}
