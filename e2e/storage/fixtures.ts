import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type BrowserContext, test as base, chromium, expect, type Page } from '@playwright/test';
import type { PersistOptions } from 'rowdex/persist';
import { build, type Rolldown } from 'vite';
import { launchOptions } from '../../scripts/browser.js';
import { fromSource } from '../../vitest.shared.ts';
import type { Item } from './page.ts';

/** A name for the loopback server that is not a secure context. */
export const INSECURE_HOST = 'rowdex.test';

interface Fixtures {
  /** A folder for the browser's profile, so that storage is on disk. */
  profile: string;
  /** Starts Chromium on the test's profile. */
  launch(): Promise<BrowserContext>;
  /** Opens a tab with a ready database in `tab`. Without a browser it uses the test's own. */
  openTab(options?: PersistOptions, browser?: BrowserContext): Promise<Page>;
}

async function bundlePage(): Promise<string> {
  const result = await build({
    ...fromSource,
    configFile: false,
    logLevel: 'error',
    build: {
      write: false,
      modulePreload: false,
      rolldownOptions: { input: fileURLToPath(new URL('page.ts', import.meta.url)) },
    },
  });
  return (result as Rolldown.RolldownOutput).output[0].code;
}

export async function startDatabase(page: Page, options?: PersistOptions): Promise<Page> {
  await page.evaluate(given => (tab = start(given)).saved.ready, options);
  return page;
}

export function itemsOf(page: Page): Promise<Item[]> {
  return page.evaluate(() => tab.items.all());
}

export function statusOf(page: Page): Promise<{ state: string; pending: number; code?: string }> {
  return page.evaluate(() => {
    const { state, pending, error } = tab.saved.status();
    return { state, pending, ...(error && { code: error.code }) };
  });
}

export const test = base.extend<Fixtures, { origin: string }>({
  origin: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const script = await bundlePage();
      const server = createServer(({ url }, response) => {
        const isScript = url === '/page.js';
        response.setHeader('content-type', `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`);
        response.end(isScript ? script : '<!doctype html><script type="module" src="/page.js"></script>');
      });
      await once(server.listen(0, '127.0.0.1'), 'listening');
      await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
      server.close().closeAllConnections();
    },
    { scope: 'worker' },
  ],

  // oxlint-disable-next-line no-empty-pattern -- as above
  async profile({}, use) {
    const folder = mkdtempSync(join(tmpdir(), 'rowdex-storage-'));
    await use(folder);
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  },

  async launch({ profile }, use) {
    const browsers: BrowserContext[] = [];
    const errors: string[] = [];
    await use(async () => {
      const { args, ...options } = launchOptions();
      const browser = await chromium.launchPersistentContext(profile, {
        ...options,
        args: [...args, '--no-proxy-server', `--host-resolver-rules=MAP ${INSECURE_HOST} 127.0.0.1`],
        ignoreDefaultArgs: ['--disable-back-forward-cache'],
      });
      browser.on('weberror', error => errors.push(error.error().message));
      browsers.push(browser);
      return browser;
    });
    for (const browser of browsers) await browser.close();
    expect(errors).toEqual([]);
  },

  async openTab({ launch, origin }, use) {
    let own: Promise<BrowserContext> | undefined;
    await use(async (options, browser) => {
      const page = await (browser ?? (await (own ??= launch()))).newPage();
      await page.goto(origin);
      return startDatabase(page, options);
    });
  },
});
