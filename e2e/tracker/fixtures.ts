import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type BrowserContext, test as base, expect } from '@playwright/test';
import { buildTracker, type Server, type ServerOptions, startTracker } from './server.ts';
import { type Tracker, trackerOn } from './tracker-page.ts';

interface Fixtures {
  /** Opens the app on a new device. An error in any of its pages fails the test. */
  device(user: string, options?: { url?: string; beforeLoad?: () => void }): Promise<Tracker>;
  guest: Tracker;
  /** Starts a server for this test alone. The next one that the test starts finds its PGlite data. */
  ownServer(options?: ServerOptions): Promise<Server>;
}

/** A project folder has one server at a time, so each gets a copy of the built one. */
function copyIn(folder: string): string {
  const copy = mkdtempSync(join(folder, 'copy-'));
  cpSync(join(folder, 'built'), copy, { recursive: true });
  return copy;
}

/** Tests share a server, since PGlite is slow to start, so each works in a project of its own. */
export const test = base.extend<Fixtures, { tracker: { folder: string; url: string } }>({
  tracker: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const folder = mkdtempSync(join(tmpdir(), 'rowdex-tracker-'));
      await buildTracker(join(folder, 'built'));
      const server = await startTracker(copyIn(folder));
      await use({ folder, url: server.url });
      await server.stop();
      rmSync(folder, { recursive: true, force: true });
    },
    { scope: 'worker', timeout: 300_000 },
  ],

  async device({ browser, tracker }, use) {
    const contexts: BrowserContext[] = [];
    const errors: string[] = [];
    await use(async (user, { url = tracker.url, beforeLoad } = {}) => {
      const context = await browser.newContext();
      contexts.push(context);
      context.on('weberror', error => errors.push(error.error().message));
      if (beforeLoad) await context.addInitScript(beforeLoad);
      const page = await context.newPage();
      await page.goto(`${url}?user=${user}`);
      return trackerOn(page);
    });
    for (const context of contexts) await context.close();
    expect(errors).toEqual([]);
  },

  async guest({ device }, use) {
    const guest = await device('guest');
    await expect(guest.titles).toHaveCount(6);
    await use(guest);
  },

  async ownServer({ tracker }, use) {
    const servers: Server[] = [];
    const copy = copyIn(tracker.folder);
    await use(async options => {
      servers.push(await startTracker(copy, options));
      return servers.at(-1)!;
    });
    for (const server of servers) await server.stop();
  },
});
