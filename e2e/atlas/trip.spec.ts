import { expect } from '@playwright/test';
import { findPostgres, startPostgres } from '../../scripts/postgres.js';
import type { Atlas } from './atlas-page.ts';
import { test, visit } from './fixtures.ts';

test('reorders a trip by pointer and keyboard, and keeps its notes as text', async ({ atlas }) => {
  const { page } = atlas;
  await atlas.tab('Trip');
  await expect(page.getByText('No stops yet')).toBeVisible();
  await expect(page.getByText('There is no server')).toBeVisible();
  await atlas.addStops('Shanghai', 'Mumbai', 'Beijing');

  await atlas.button('Move Shanghai').dragTo(atlas.button('Move Beijing'));
  await expect(atlas.stops).toHaveText(['Mumbai', 'Beijing', 'Shanghai']);
  await atlas.button('Move Shanghai').focus();
  for (let presses = 0; presses < 3; presses++) await page.keyboard.press('ArrowUp');
  await page.keyboard.press('ArrowDown');
  await expect(atlas.stops).toHaveText(['Mumbai', 'Shanghai', 'Beijing']);
  await expect(page.getByText('Shanghai is stop 2 of 3.')).toBeAttached();
  await expect(page.locator('.map circle')).toHaveCount(3);

  await atlas.setNote('Beijing', '<b>duck</b> & "tea"');
  await atlas.button('Remove Mumbai from trip').click();
  await atlas.button('Undo').click();
  await atlas.reload();
  await atlas.tab('Trip');
  await expect(atlas.stops).toHaveText(['Mumbai', 'Shanghai', 'Beijing']);
  await expect(page.getByLabel('Note for Beijing')).toHaveValue('<b>duck</b> & "tea"');
});

async function expectSync(url: string, launch: () => Promise<Atlas>): Promise<void> {
  const here = await visit(await launch(), url);
  const there = await visit(await launch(), url);
  await here.tab('Trip');
  await there.tab('Trip');
  await here.addStops('Shanghai');
  await expect(there.stops).toHaveText(['Shanghai']);
  await expect(here.page.getByText('Synced')).toBeVisible();

  await here.toggle('Offline');
  await here.addStops('Mumbai', 'Beijing');
  await expect(here.page.getByText('Offline, 2 changes in the outbox')).toBeVisible();
  await here.devtools.open('Sync');
  await expect(here.devtools.items('Pending commits')).toHaveText([/stops 1 inserted/, /stops 1 inserted/]);
  await here.devtools.close();
  await here.expectAccessible();
  await there.setNote('Shanghai', 'dumplings');
  await expect(there.page.getByText('Synced')).toBeVisible();
  await expect(there.stops).toHaveText(['Shanghai']);

  await here.toggle('Offline');
  await expect(here.page.getByText('Synced')).toBeVisible();
  await expect(there.stops).toHaveText(['Shanghai', 'Mumbai', 'Beijing']);
  await expect(here.page.getByLabel('Note for Shanghai')).toHaveValue('dumplings');
}

test('syncs a trip between two browsers, and drains the outbox after the offline switch', async ({
  host,
  launch,
}) => {
  await expectSync((await host.server()).url, launch);
});

// Where there is none, the test command has said so.
if (findPostgres()) {
  test('syncs through PostgreSQL when DATABASE_URL is set', async ({ host, launch, errors }) => {
    const postgres = await startPostgres();
    const server = await host.server({ DATABASE_URL: postgres.url });
    try {
      expect(server.greeting).toContain('Trips sync to PostgreSQL');
      await expectSync(server.url, launch);
    } finally {
      await server.stop();
      await postgres.stop();
      errors.allowFailedRequests();
    }
  });
}

test('works with the server gone after one visit, and syncs when it is back', async ({
  host,
  launch,
  errors,
}) => {
  const server = await host.server();
  const atlas = await visit(await launch({ serviceWorkers: 'allow' }), server.url);
  await atlas.page.waitForFunction(() => navigator.serviceWorker.controller);
  await server.stop();
  // Without this, the browser's own cache could stand in for the service worker.
  await (await atlas.page.context().newCDPSession(atlas.page)).send('Network.clearBrowserCache');

  await atlas.reload();
  await expect(atlas.count).toHaveText('135,233 cities');
  await atlas.tab('Trip');
  await atlas.addStops('Mumbai');
  await expect(atlas.page.getByText('No connection, 1 change in the outbox')).toBeVisible();

  await host.server();
  await expect(atlas.page.getByText('Synced')).toBeVisible({ timeout: 90_000 });
  errors.allowFailedRequests();
});

test('loads a city’s details once through the cache, and retries after a failure', async ({
  host,
  launch,
  errors,
}) => {
  const { url } = await host.server();
  const atlas = await visit(await launch(), url);
  const { page } = atlas;
  const dialog = page.getByRole('dialog');
  let requests = 0;
  await page.route('**/api/cities?*', route => (++requests === 1 ? route.abort() : route.continue()));

  await atlas.button('Beijing').click();
  await expect(dialog.getByRole('alert')).toContainText('could not be loaded');
  errors.allowFailedRequests();
  await atlas.button('Try again').click();
  await expect(dialog).toContainText('National capital');
  await expect(dialog.getByRole('listitem')).toHaveCount(5);
  await atlas.expectAccessible();

  await page.keyboard.press('Escape');
  await atlas.button('Beijing').click();
  await expect(dialog).toContainText('National capital');
  await page.keyboard.press('Escape');
  expect(requests).toBe(2);

  for (const path of ['api/cities', 'api/cities?ids=x', `api/cities?ids=${Array(101).fill(1)}`]) {
    expect((await fetch(url + path)).status).toBe(400);
  }
});
