import { chromium, expect, test as base, type BrowserContext, type Page } from '@playwright/test';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { createSyncHandler, toNodeListener } from 'rowdex/postgres';
import { build, type Rolldown } from 'vite';
import { ENGINES, startEngine, type Engine } from '../../packages/postgres/test/engines.ts';
import { launchOptions } from '../../scripts/browser.js';
import { fromSource } from '../../vitest.shared.ts';
import type {} from './page.ts';

interface Site {
  url: string;
  table(): Promise<unknown[]>;
  engine: Engine;
}

async function pageHtml(): Promise<string> {
  const input = fileURLToPath(new URL('./page.ts', import.meta.url));
  const options = { write: false, rolldownOptions: { input } };
  const { output } = (await build({
    ...fromSource,
    configFile: false,
    logLevel: 'warn',
    build: options,
  })) as Rolldown.RolldownOutput;
  return `<!doctype html><meta charset="utf-8"><script type="module">${output[0].code}</script>`;
}

const test = base.extend<{ openProfile(name: string): Promise<BrowserContext> }, { site: Site }>({
  site: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const [engine, html] = await Promise.all([startEngine(ENGINES.at(-1)!), pageHtml()]);
      await engine.exec('create table notes (id text primary key, owner text, title text, body text)');
      const handle = await createSyncHandler({
        database: engine.database,
        authenticate: request => request.headers.get('authorization'),
        tables: { notes: { scope: owner => ({ owner }), hidden: ['owner'] } },
      });
      const page = () => new Response(html, { headers: { 'content-type': 'text/html' } });
      const route = (request: Request) =>
        new URL(request.url).pathname === '/sync' ? handle(request) : page();
      const server = createServer(toNodeListener(route)).listen(0, '127.0.0.1');
      await once(server, 'listening');
      const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
      await use({ url, engine, table: () => engine.rows('select id, title, body from notes order by id') });
      await handle.close();
      server.close().closeAllConnections();
      await engine.stop();
    },
    { scope: 'worker', timeout: 180_000 },
  ],
  async openProfile({ site }, use) {
    await site.engine.exec('delete from notes');
    const profiles: BrowserContext[] = [];
    await use(async name => {
      profiles.push(await chromium.launchPersistentContext(test.info().outputPath(name), launchOptions()));
      return profiles.at(-1)!;
    });
    await Promise.all(profiles.map(profile => profile.close()));
  },
});

const rows = (page: Page) => page.evaluate(() => notesApp.notes.all());
const status = (page: Page) =>
  page.evaluate(() => `${notesApp.link.status().state}, ${notesApp.link.status().pending} pending`);

async function openTab(profile: BrowserContext, site: Site): Promise<Page> {
  const page = await profile.newPage();
  await page.goto(site.url);
  await expect.poll(() => status(page)).toBe('live, 0 pending');
  return page;
}

test('two profiles edit offline, reload, reconnect and converge', async ({ site, openProfile }) => {
  await site.engine.exec(
    `insert into notes values ('shared', 'a', 'old', 'old'), ('doomed', 'a', 'old', 'old')`,
  );
  const one = await openTab(await openProfile('one'), site);
  const two = await openTab(await openProfile('two'), site);
  // Only the handler is cut off, as for an app whose page comes from a service worker.
  for (const page of [one, two]) await page.route('**/sync*', route => route.abort('internetdisconnected'));

  await one.evaluate(() => {
    notesApp.notes.update('shared', { title: 'by one' });
    notesApp.notes.insert({ id: 'one', title: 'new' });
    notesApp.notes.delete('doomed');
  });
  await two.evaluate(() => {
    notesApp.notes.update('shared', { body: 'by two' });
    notesApp.notes.insert({ id: 'two', title: 'new' });
    notesApp.notes.update('doomed', { body: 'too late' });
  });
  for (const page of [one, two]) {
    const edited = await rows(page);
    await page.reload();
    await expect.poll(() => status(page)).toBe('offline, 3 pending');
    expect(await rows(page)).toEqual(edited);
  }

  for (const page of [one, two]) {
    await page.unrouteAll();
    await page.evaluate(() => dispatchEvent(new Event('online')));
    await expect.poll(() => status(page)).toBe('live, 0 pending');
  }
  const merged = [
    { id: 'one', title: 'new', body: null },
    { id: 'shared', title: 'by one', body: 'by two' },
    { id: 'two', title: 'new', body: null },
  ];
  for (const read of [() => rows(one), () => rows(two), site.table]) await expect.poll(read).toEqual(merged);
  const rejected = await two.evaluate(() => notesApp.link.rejected());
  expect(rejected).toMatchObject([{ code: 'NOT_FOUND', changes: [{ after: { body: 'too late' } }] }]);
});

test("a tab's commits go out while the leading tab is frozen, and after it is killed", async ({
  site,
  openProfile,
}) => {
  const profile = await openProfile('tabs');
  const first = await openTab(profile, site);
  const second = await openTab(profile, site);
  const sent = (page: Page) =>
    page.waitForRequest(request => request.postData()?.includes('"insert"') ?? false);

  // The debugger stops a page as a freeze does. Waiting for the flush first keeps it from holding a transaction.
  const debug = await profile.newCDPSession(first);
  await debug.send('Debugger.enable');
  const paused = new Promise(resolve => debug.once('Debugger.paused', resolve));
  const frozen = first.evaluate(
    'notesApp.saved.flush().then(() => new Promise(go => setTimeout(go))).then(() => { debugger; })',
  );
  await paused;
  await Promise.all([sent(second), second.evaluate(() => notesApp.notes.insert({ id: '1' }))]);
  await expect.poll(site.table).toMatchObject([{ id: '1' }]);
  await debug.send('Debugger.disable');
  await frozen;
  await expect.poll(() => rows(first)).toEqual(await site.table());

  const crashed = second.waitForEvent('crash');
  (await profile.newCDPSession(second)).send('Page.crash').catch(() => {});
  await crashed;
  await Promise.all([sent(first), first.evaluate(() => notesApp.notes.insert({ id: '2' }))]);
  await expect.poll(site.table).toMatchObject([{ id: '1' }, { id: '2' }]);
});
