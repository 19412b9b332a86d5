import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { itemsOf, startDatabase, statusOf, test } from './fixtures.ts';

/** Stores a row that does not compress. Runs in the page. */
function putNoise([id, kilobytes]: number[]): void {
  const noise = Array.from({ length: kilobytes! }, () => crypto.getRandomValues(new Uint8Array(1000)));
  tab.items.put({ id: id!, noise });
}

test('a full disk rejects the flush, drops nothing, and the writes land once there is room', async ({
  launch,
  openTab,
  origin,
}) => {
  const browser = await launch();
  const page = await browser.newPage();
  await page.goto(origin);
  const session = await browser.newCDPSession(page);
  // Before the first write, because Chromium remembers for a while how much room it found.
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 500_000 });
  await startDatabase(page);

  await page.evaluate(putNoise, [1, 900]);
  const failure = await page.evaluate(() => {
    tab.items.insert({ id: 2 });
    return tab.saved.flush().catch(error => [error.code, error.cause.name]);
  });
  expect(failure).toEqual(['QUOTA_EXCEEDED', 'QuotaExceededError']);
  expect(await statusOf(page)).toEqual({ state: 'failed', pending: 2, code: 'QUOTA_EXCEEDED' });

  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await expect.poll(() => statusOf(page), { timeout: 90_000 }).toEqual({ state: 'ready', pending: 0 });
  const fresh = await openTab({}, browser);
  expect(await fresh.evaluate(() => tab.items.keys())).toEqual([1, 2]);
  const estimate = await fresh.evaluate(() => rowdex.estimateStorage());
  expect(estimate?.usage).toBeGreaterThan(800_000);
  expect(await fresh.evaluate(() => rowdex.requestPersistentStorage())).toBe(estimate?.persistent);
});

test('cleared site data gets the whole state with the queued writes, never half', async ({
  openTab,
  origin,
}) => {
  const page = await openTab({ flushInterval: 3_600_000 });
  await page.evaluate(async () => {
    tab.items.insertMany([{ id: 1 }, { id: 2 }]);
    await tab.saved.flush();
    tab.items.update(1, { queued: true });
  });
  const session = await page.context().newCDPSession(page);
  await session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'all' });
  await expect.poll(() => statusOf(page)).toEqual({ state: 'failed', pending: 1, code: 'STORAGE_RESET' });
  await page.evaluate(() => tab.saved.flush());
  expect(await itemsOf(await openTab())).toEqual([{ id: 1, queued: true }, { id: 2 }]);
  await expect.poll(() => statusOf(page)).toEqual({ state: 'ready', pending: 0, code: 'STORAGE_RESET' });
});

test('a reload after site data was cleared starts empty', async ({ openTab, origin }) => {
  const page = await openTab();
  await page.evaluate(() => (tab.items.insert({ id: 1 }), tab.saved.flush()));
  const session = await page.context().newCDPSession(page);
  await session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'all' });
  await page.reload();
  expect(await itemsOf(await startDatabase(page))).toEqual([]);
});

for (const [place, isFolded] of [
  ['the log', false],
  ['a page', true],
] as const) {
  test(`a value in ${place} whose file is gone is reported, and the rest loads and migrates`, async ({
    launch,
    openTab,
    origin,
    profile,
  }) => {
    const first = await launch();
    const page = await openTab({ flushInterval: 3_600_000 }, first);
    await page.evaluate(() => (tab.notes.insert({ id: 'before' }), tab.saved.flush()));
    await page.evaluate(putNoise, [1, 200]);
    await page.evaluate(async folds => {
      if (folds) tab.db.collection('bulk').putMany(Array.from({ length: 5000 }, (_, id) => ({ id })));
      await tab.saved.flush();
      tab.notes.insert({ id: 'later' });
      await tab.saved.close();
    }, isFolded);
    await first.close();

    // Chromium keeps a large value in a file of its own.
    const folder = join(profile, 'Default', 'IndexedDB');
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .map(file => join(folder, file))
      .filter(file => file.includes('.blob') && statSync(file).isFile());
    expect(files).toHaveLength(1);
    rmSync(files[0]!);

    const next = await openTab();
    const read = () => [tab.items.size, tab.notes.keys()];
    expect(await next.evaluate(read)).toEqual([0, ['before', 'later']]);
    expect(await statusOf(next)).toEqual({ state: 'ready', pending: 0, code: 'UNREADABLE' });

    await next.goto(origin);
    await next.evaluate(() => (tab = start({ migrations: { 2: { items: row => row } } })).saved.ready);
    expect(await next.evaluate(read)).toEqual([0, ['before', 'later']]);
    expect(await statusOf(next)).toEqual({ state: 'ready', pending: 0, code: 'UNREADABLE' });
  });
}
