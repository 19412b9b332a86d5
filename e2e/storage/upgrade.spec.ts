import { type BrowserContext, expect, type Page } from '@playwright/test';
import { prepareKill, startDatabase, statusOf, test } from './fixtures.ts';
import { hasRelease } from './released.ts';

// The databases here are written by the first release's own code.

test.skip(!hasRelease(), 'This clone lacks the first release. Fetch its whole history.');

const ROWS = 60_000;

/** A tab of the first release, with rows in its pages and in its log. */
async function openOldTab(browser: BrowserContext, origin: string): Promise<Page> {
  const page = await browser.newPage();
  await page.goto(`${origin}/released`);
  await startDatabase(page, { flushInterval: 3_600_000 });
  await page.evaluate(async count => {
    tab.items.putMany(
      Array.from({ length: count }, (_, id) => ({ id, text: `${id}`.padEnd(100), n: id / 3 })),
    );
    await tab.saved.flush();
    tab.items.update(7, { edited: true });
    tab.items.delete(8);
    await tab.saved.flush();
  }, ROWS);
  return page;
}

async function expectWhole(page: Page): Promise<void> {
  const found = await page.evaluate(() => ({
    size: tab.items.size,
    wrong: tab.items.all().filter(({ id, text, n }) => text !== `${id}`.padEnd(100) || n !== +id / 3).length,
    logged: [tab.items.get(7)?.edited, tab.items.has(8)],
  }));
  expect(found).toEqual({ size: ROWS - 1, wrong: 0, logged: [true, false] });
  expect(await statusOf(page)).toMatchObject({ state: 'ready', pending: 0 });
}

/** How many pages of format 1 are left to convert. */
function oldPages(page: Page): Promise<number> {
  return page.evaluate(
    () =>
      new Promise<number>(resolve => {
        const opening = indexedDB.open('test');
        opening.onsuccess = () => {
          const listing = opening.result.transaction('pages').objectStore('pages').getAllKeys();
          opening.result.close();
          listing.onsuccess = () =>
            resolve((listing.result as unknown[][]).filter(key => key.length === 4 && key[2] !== 1).length);
        };
      }),
  );
}

async function expectConverted(page: Page): Promise<void> {
  await expect.poll(() => oldPages(page), { timeout: 90_000 }).toBe(0);
  await page.reload();
  await expectWhole(await startDatabase(page));
  expect(await statusOf(page)).not.toHaveProperty('code');
}

test('an old tab saves its writes and lets go, and never opens the new format', async ({
  launch,
  openTab,
  origin,
}) => {
  const browser = await launch();
  const old = await openOldTab(browser, origin);
  await old.evaluate(() => tab.notes.insert({ id: 'unsaved' }));
  const page = await openTab({}, browser);
  await expectWhole(page);
  expect(await statusOf(old)).toEqual({ state: 'outdated', pending: 0, code: 'OUTDATED' });

  for (const version of [1, 2]) {
    await old.reload();
    await startDatabase(old, { version });
    expect(await statusOf(old)).toMatchObject({ state: 'outdated' });
  }
  // Asking for a newer app version has made this tab let go, as any such request does.
  await page.reload();
  await expectConverted(await startDatabase(page));
  expect(await page.evaluate(() => tab.notes.keys())).toEqual(['unsaved']);
});

test('the rescue note of an old tab is stored', async ({ launch, openTab, origin }) => {
  const browser = await launch();
  const old = await openOldTab(browser, origin);
  await old.evaluate(async () => {
    await blockStorage();
    IDBTransaction.prototype.commit = () => {};
    tab.items.update(9, { noted: true });
  });
  await old.reload();
  expect(await old.evaluate(() => Object.keys(localStorage))).toHaveLength(1);
  const page = await openTab({}, browser);
  await expectWhole(page);
  expect(await page.evaluate(() => tab.items.get(9)?.noted)).toBe(true);
});

test('a kill in the middle of converting loses nothing, and the next start goes on', async ({
  launch,
  origin,
}) => {
  test.setTimeout(600_000);
  const first = await launch();
  let left = await oldPages(await openOldTab(first, origin));
  await first.close();

  // Each life finishes one step, and ends in the next: among its pages, then as it commits.
  for (const store of ['pages', 'meta']) {
    const browser = await launch();
    const page = browser.pages()[0]!;
    const kill = await prepareKill(browser);
    let onAsked = (): void => {};
    const asked = new Promise<void>(resolve => (onAsked = resolve));
    await page.route('**/kill', () => onAsked());
    await page.goto(origin);
    await page.evaluate(fatal => {
      const { put } = IDBObjectStore.prototype;
      let [steps, pages] = [0, 0];
      IDBObjectStore.prototype.put = function (value, key) {
        const request = put.call(this, value, key);
        if (steps > 0 && (fatal === 'meta' ? key === 'meta' : ++pages === 10)) {
          const stop = new XMLHttpRequest();
          stop.open('GET', '/kill', fatal === 'meta');
          stop.send();
        }
        if (key === 'meta') steps++;
        return request;
      };
      tab = start();
    }, store);
    await asked;
    await kill();

    const next = await launch();
    const after = next.pages()[0]!;
    await after.goto(origin);
    const now = await oldPages(after);
    expect(now).toBeLessThan(left);
    left = now;
    // This look at the rows must convert nothing itself.
    await after.evaluate(
      () =>
        void (IDBObjectStore.prototype.put = () => {
          throw new Error('read only');
        }),
    );
    await expectWhole(await startDatabase(after));
    await next.close();
  }
  expect(left).toBeGreaterThan(0);

  const page = (await launch()).pages()[0]!;
  await page.goto(origin);
  await expectConverted(await startDatabase(page));
});

test('a full disk opens whole, and is converted once there is room', async ({ launch, origin }) => {
  const first = await launch();
  const all = await oldPages(await openOldTab(first, origin));
  await first.close();

  const browser = await launch();
  const page = browser.pages()[0]!;
  await page.goto(origin);
  const session = await browser.newCDPSession(page);
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 100_000 });
  await expectWhole(await startDatabase(page));
  await expect.poll(() => statusOf(page)).toEqual({ state: 'ready', pending: 0, code: 'QUOTA_EXCEEDED' });
  expect(await oldPages(page)).toBe(all);

  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await page.reload();
  await expectConverted(await startDatabase(page));
});
