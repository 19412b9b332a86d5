import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type BrowserContext, test as base, chromium, expect } from '@playwright/test';
import { launchOptions } from '../../scripts/browser.js';
import { Atlas } from './atlas-page.ts';
import { buildAtlas, type Running, startAtlasServer, startStaticHost } from './servers.ts';

interface Built {
  folder: string;
  site: string;
  /** A browser profile that has imported the cities. Its data belongs to one origin, hence the one port. */
  profile: string;
  port: number;
}

interface Hosts {
  files(folder?: string): Promise<Running>;
  server(env?: Record<string, string>): Promise<Running>;
}

interface Fixtures {
  /** Starts a host, which stops with the test. */
  host: Hosts;
  /** Starts a browser with its own profile: by default a copy of the imported one. */
  launch(options?: { imported?: boolean; serviceWorkers?: 'allow' }): Promise<Atlas>;
  /** An error in a page fails the test. A test that cuts the network allows the browser's reports of that. */
  errors: { seen: string[]; allowFailedRequests(): void };
  /** The loaded atlas, served as plain files. */
  atlas: Atlas;
}

function launchBrowser(
  profile: string,
  serviceWorkers: 'allow' | 'block' = 'block',
): Promise<BrowserContext> {
  return chromium.launchPersistentContext(profile, {
    ...launchOptions(),
    serviceWorkers,
    viewport: { width: 1280, height: 860 },
  });
}

export async function visit(atlas: Atlas, url: string): Promise<Atlas> {
  await atlas.page.goto(url);
  await atlas.loaded();
  return atlas;
}

export const test = base.extend<Fixtures, { built: Built }>({
  built: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const folder = mkdtempSync(join(tmpdir(), 'rowdex-atlas-'));
      const [site, profile] = [join(folder, 'site'), join(folder, 'profile')];
      await buildAtlas(site);
      const host = await startStaticHost(site, 0);
      const browser = await launchBrowser(profile);
      await (await visit(new Atlas(browser.pages()[0]!), host.url)).saved();
      await browser.close();
      await host.stop();
      await use({ folder, site, profile, port: host.port });
      rmSync(folder, { recursive: true, force: true });
    },
    { scope: 'worker', timeout: 300_000 },
  ],

  async host({ built }, use) {
    const running: Running[] = [];
    const keep = (host: Running) => (running.push(host), host);
    const ATLAS_DATA = mkdtempSync(join(built.folder, 'data-'));
    await use({
      files: folder => startStaticHost(built.site, built.port, folder).then(keep),
      server: env => startAtlasServer(built.site, built.port, { ATLAS_DATA, ...env }).then(keep),
    });
    for (const host of running) await host.stop();
  },

  // oxlint-disable-next-line no-empty-pattern -- as above
  async errors({}, use) {
    const seen: string[] = [];
    let allowed = false;
    await use({ seen, allowFailedRequests: () => (allowed = true) });
    expect(seen.filter(error => !(allowed && error.startsWith('Failed to load resource')))).toEqual([]);
  },

  // Depends on `host` so that the browsers close first, and see no connection break.
  async launch({ built, errors, host: _host }, use) {
    const browsers: BrowserContext[] = [];
    await use(async ({ imported = true, serviceWorkers } = {}) => {
      const profile = mkdtempSync(join(built.folder, 'profile-'));
      if (imported) cpSync(built.profile, profile, { recursive: true });
      const browser = await launchBrowser(profile, serviceWorkers);
      browsers.push(browser);
      browser.on('weberror', error => errors.seen.push(error.error().message));
      browser.on('console', message => message.type() === 'error' && errors.seen.push(message.text()));
      return new Atlas(browser.pages()[0]!);
    });
    for (const browser of browsers) await browser.close();
  },

  async atlas({ host, launch }, use) {
    const { url } = await host.files();
    await use(await visit(await launch(), url));
  },
});
