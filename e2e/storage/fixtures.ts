import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type BrowserContext, test as base, chromium, expect, type Page } from '@playwright/test';
import type { PersistOptions } from 'rowdex/persist';
import { build, type Rolldown } from 'vite';
import { launchOptions } from '../../scripts/browser.js';
import { root } from '../../scripts/run.js';
import type { Item } from './page.ts';
import { withRelease } from './released.ts';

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

/** Builds the page and the library from the sources in this folder. */
async function bundlePage(folder: string): Promise<string> {
  const entryOf = (name: string) => join(folder, 'packages', name, 'src/index.ts');
  const result = await build({
    configFile: false,
    logLevel: 'error',
    resolve: {
      alias: { 'rowdex/idb': entryOf('idb'), 'rowdex/persist': entryOf('persist'), rowdex: entryOf('core') },
    },
    build: {
      write: false,
      modulePreload: false,
      rolldownOptions: { input: join(folder, 'e2e/storage/page.ts') },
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

/** Ends every process of the browser at once, with no chance to tidy up. */
export async function prepareKill(browser: BrowserContext): Promise<() => Promise<unknown>> {
  const session = await browser.browser()!.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const { id } = processInfo.find(({ type }) => type === 'browser')!;
  return () => {
    const closed = new Promise(resolve => browser.once('close', resolve));
    // Playwright starts the browser as the leader of its own process group.
    process.kill(process.platform === 'win32' ? id : -id, 'SIGKILL');
    return closed;
  };
}

export const test = base.extend<Fixtures, { origin: string }>({
  origin: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      // The first release's page is at /released, on the same origin.
      const script = bundlePage(root);
      let released: Promise<string> | undefined;
      const server = createServer(async ({ url }, response) => {
        const isScript = url === '/page.js' || url === '/released.js';
        response.setHeader('content-type', `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`);
        if (isScript)
          response.end(await (url === '/page.js' ? script : (released ??= withRelease(bundlePage))));
        else
          response.end(
            `<!doctype html><script type="module" src="${url === '/released' ? url : '/page'}.js"></script>`,
          );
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
