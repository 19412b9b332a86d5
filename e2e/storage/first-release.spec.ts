import { type BrowserContext, expect, type Page } from '@playwright/test';
import { startDatabase, statusOf, test } from './fixtures.ts';
import { hasRelease } from './released.ts';

// The databases here are written by the first release's own code.

test.skip(!hasRelease(), 'This clone lacks the first release. Fetch its whole history.');

const ROWS = 6000;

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

test('an old tab and a new one share the database, through folds and clears', async ({
  launch,
  openTab,
  origin,
}) => {
  const browser = await launch();
  const old = await openOldTab(browser, origin);
  const page = await openTab({}, browser);
  await expectWhole(page);

  for (const [writer, reader] of [
    [page, old],
    [old, page],
  ] as const) {
    for (const count of [5000, 3]) {
      await writer.evaluate(async length => {
        tab.notes.clear();
        tab.notes.putMany(Array.from({ length }, (_, id) => ({ id })));
        await tab.saved.flush();
      }, count);
      await expect.poll(() => reader.evaluate(() => tab.notes.size)).toBe(count);
    }
  }
  for (const each of [old, page]) {
    await each.reload();
    await expectWhole(await startDatabase(each));
    expect(await statusOf(each)).not.toHaveProperty('code');
  }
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
