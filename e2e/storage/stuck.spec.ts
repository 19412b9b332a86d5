import { expect } from '@playwright/test';
import { itemsOf, startDatabase, statusOf, test } from './fixtures.ts';

test('deletes get through while a row too large for the quota holds up the queue', async ({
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

  const failure = await page.evaluate(async () => {
    const { items, saved } = tab;
    items.putMany([{ id: 1 }, { id: 2 }]);
    await saved.flush();
    const noise = Array.from({ length: 900 }, () => crypto.getRandomValues(new Uint8Array(1000)));
    items.putMany([{ id: 'large', noise }, { id: 'small' }]);
    items.delete(1);
    return saved.flush().catch(({ code, row }) => ({ code, row }));
  });
  expect(failure).toEqual({ code: 'QUOTA_EXCEEDED', row: { collection: 'items', key: 'large' } });
  const other = await openTab({}, browser);
  expect(await itemsOf(other)).toEqual([{ id: 2 }]);

  await page.evaluate(() => (tab.items.delete('large'), tab.saved.flush()));
  await expect.poll(() => itemsOf(other)).toEqual([{ id: 2 }, { id: 'small' }]);
});

test('a Blob that went with the site data is named, and the rest is stored again without it', async ({
  openTab,
  origin,
}) => {
  const page = await openTab();
  await page.evaluate(() => {
    tab.items.putMany([{ id: 'avatar', image: new Blob([new Uint8Array(20_000)]) }, { id: 'note' }]);
    return tab.saved.flush();
  });
  await page.reload();
  await startDatabase(page);
  const session = await page.context().newCDPSession(page);
  await session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'indexeddb' });
  await expect.poll(() => statusOf(page)).toMatchObject({ code: 'STORAGE_RESET' });

  const failure = await page.evaluate(() => {
    tab.items.put({ id: 'new' });
    return tab.saved.flush().catch(({ code, row }) => ({ code, row }));
  });
  expect(failure).toEqual({ code: 'STORAGE_RESET', row: { collection: 'items', key: 'avatar' } });
  await page.evaluate(() => (tab.items.delete('avatar'), tab.saved.flush()));
  expect(await itemsOf(await openTab())).toEqual([{ id: 'new' }, { id: 'note' }]);
});

test("an edit made during another tab's import survives a reload", async ({ openTab }) => {
  const [importing, editing] = [await openTab(), await openTab({ flushInterval: 3_600_000 })];
  await importing.evaluate(() => (tab.items.put({ id: 7, price: 1, note: '' }), tab.saved.flush()));
  await editing.waitForFunction(() => tab.items.has(7));
  await editing.evaluate(() => void tab.items.update(7, { note: 'typed' }));
  await importing.evaluate(() => {
    tab.items.update(7, { price: 2 });
    tab.notes.putMany(Array.from({ length: 5000 }, (_, id) => ({ id })));
    return tab.saved.flush();
  });
  await editing.evaluate(() => blockStorage());
  await editing.reload();
  expect(await itemsOf(await startDatabase(editing))).toEqual([{ id: 7, price: 2, note: 'typed' }]);
});
