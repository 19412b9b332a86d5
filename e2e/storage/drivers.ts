import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { findFirefox, findMiniBrowser } from './find-browsers.js';

/** Shows an address in a new browser, and returns the function that closes it. */
export type Driver = (url: string) => Promise<() => Promise<void>>;

/** Playwright drives only its own builds, so a distribution's Firefox goes through WebDriver BiDi. */
export const firefox: Driver = async url => {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: findFirefox(),
    timeout: 120_000,
  });
  await (await browser.newPage()).goto(url, { waitUntil: [], timeout: 0 });
  return () => browser.close();
};

/**
 * WebKitGTK's MiniBrowser on a profile of its own. It needs a display. Under WebDriver it would keep IndexedDB in
 * memory and refuse Blobs, as a private window does.
 */
export const webkit: Driver = async url => {
  const profile = mkdtempSync(join(tmpdir(), 'rowdex-webkit-'));
  const env = { ...process.env, XDG_DATA_HOME: profile, XDG_CACHE_HOME: profile, XDG_CONFIG_HOME: profile };
  const browser = spawn(findMiniBrowser()!, [url], { env, stdio: 'ignore' });
  const exited = once(browser, 'exit');
  process.once('exit', () => browser.kill());
  return async () => {
    browser.kill();
    await exited;
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  };
};
