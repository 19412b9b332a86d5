import { expect, type Page } from '@playwright/test';
import { INSECURE_HOST, itemsOf, startDatabase, statusOf, test } from './fixtures.ts';

/** Runs in the page. */
async function writeAtRandom(writer: number): Promise<void> {
  const { db, items, notes, saved } = tab;
  let state = writer + 1;
  const pick = (count: number) =>
    Math.floor(((state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32) * count);
  for (let step = 1; step <= 400; step++) {
    db.transaction(() => {
      const [id, roll] = [pick(30), pick(100)];
      if (step === 100 * (writer + 1))
        items.putMany(Array.from({ length: 4500 }, (_, i) => ({ id: i, writer })));
      else if (step === 150 && writer === 0) items.clear();
      else if (roll < 15) items.delete(id);
      else if (roll < 35 || !items.has(id)) items.put({ id, writer, padding: ' '.repeat(pick(40_000)) });
      else items.update(id, { [`f${pick(3)}`]: `${writer}:${step}` });
      notes.update('shared', { [writer]: step });
      notes.insert({ id: `${writer}:${step}` });
    });
    if (pick(3) === 0) await saved.flush();
    else if (pick(2) === 0) await new Promise(resolve => setTimeout(resolve));
  }
  await saved.flush();
}

function digestOf(page: Page): Promise<unknown[]> {
  return page.evaluate(() =>
    [tab.items, tab.notes].map(rows => [rows.size, rows.index(rowdex.digest()).value()]),
  );
}

test('three tabs that write at random end identical to each other and to a fresh fourth', async ({
  openTab,
}) => {
  const pages = [await openTab(), await openTab(), await openTab()];
  await pages[0]!.evaluate(() => void tab.notes.insert({ id: 'shared' }));
  for (const page of pages) await page.waitForFunction(() => tab.notes.has('shared'));
  await Promise.all(pages.map((page, writer) => page.evaluate(writeAtRandom, writer)));

  const fresh = await openTab();
  expect(await fresh.evaluate(() => [tab.notes.get('shared'), tab.notes.size])).toEqual([
    { id: 'shared', 0: 400, 1: 400, 2: 400 },
    1201,
  ]);
  const expected = await digestOf(fresh);
  for (const page of pages) {
    await expect.poll(() => digestOf(page)).toEqual(expected);
    expect(await statusOf(page)).toEqual({ state: 'ready', pending: 0 });
  }
});

/** Chromium will not freeze a page that Playwright drives, so this sends the event and stops the page in the debugger. */
async function freeze(page: Page): Promise<() => Promise<void>> {
  const session = await page.context().newCDPSession(page);
  await session.send('Debugger.enable');
  const paused = new Promise(resolve => session.once('Debugger.paused', resolve));
  const expression = `document.dispatchEvent(new Event('freeze'));
    setTimeout(() => { debugger; document.dispatchEvent(new Event('resume')); })`;
  await session.send('Runtime.evaluate', { expression });
  await paused;
  return () => session.detach();
}

test('a frozen tab catches up, also past a fold', async ({ openTab }) => {
  const [frozen, writer] = [await openTab(), await openTab()];
  const thaw = await freeze(frozen);
  await writer.evaluate(() => {
    tab.items.insertMany(Array.from({ length: 5000 }, (_, id) => ({ id })));
    return tab.saved.flush();
  });
  await thaw();
  await expect.poll(() => frozen.evaluate(() => tab.items.size)).toBe(5000);
});

test('a frozen tab does not hold up a new version, and wakes outdated', async ({ openTab }) => {
  const frozen = await openTab();
  const thaw = await freeze(frozen);
  expect(await statusOf(await openTab({ version: 2 }))).toEqual({ state: 'ready', pending: 0 });
  await thaw();
  await expect.poll(() => statusOf(frozen)).toEqual({ state: 'outdated', pending: 0, code: 'OUTDATED' });
});

test('a page stays in the back/forward cache while others write, and catches up on return', async ({
  openTab,
  origin,
}) => {
  const [page, writer] = [await openTab(), await openTab()];
  await page.evaluate(() => {
    addEventListener('pageshow', ({ persisted }) => tab.notes.insert({ id: 'returned', persisted }));
    // Playwright cannot follow a page out of this cache, so the page answers through the database.
    tab.items.subscribe(() => tab.notes.put({ id: 'saw', keys: tab.items.keys() }));
  });
  await page.goto(`${origin}/elsewhere`);
  await writer.evaluate(() => (tab.items.insert({ id: 1 }), tab.saved.flush()));
  expect(await writer.evaluate(async () => (await navigator.locks.query()).held)).toEqual([]);
  await page.evaluate(() => void setTimeout(() => history.back()));
  await expect
    .poll(() => writer.evaluate(() => tab.notes.all()))
    .toEqual([
      { id: 'returned', persisted: true },
      { id: 'saw', keys: [1] },
    ]);
});

test('an old tab saves its writes and lets go when tabs of a new version open', async ({
  openTab,
  origin,
}) => {
  const old = await openTab({ flushInterval: 3_600_000 });
  await old.evaluate(() => void tab.items.insert({ id: 1, runs: 0 }));
  const pages = [await old.context().newPage(), await old.context().newPage()];
  await Promise.all(
    pages.map(async page => {
      await page.goto(origin);
      await page.evaluate(
        () =>
          (tab = start({ migrations: { 2: { items: row => ({ ...row, runs: Number(row.runs) + 1 }) } } }))
            .saved.ready,
      );
    }),
  );
  for (const page of pages) expect(await itemsOf(page)).toEqual([{ id: 1, runs: 1 }]);
  expect(await statusOf(old)).toEqual({ state: 'outdated', pending: 0, code: 'OUTDATED' });
});

test('everything works on plain HTTP', async ({ launch, origin }) => {
  const browser = await launch();
  const pages = [await browser.newPage(), await browser.newPage()] as const;
  for (const page of pages) {
    await page.goto(origin.replace('127.0.0.1', INSECURE_HOST));
    await startDatabase(page);
  }
  const missing = await pages[0].evaluate(async () => {
    tab.items.insert({ id: 1 });
    await tab.saved.flush();
    return [crypto.randomUUID, navigator.locks, navigator.storage, await rowdex.estimateStorage()];
  });
  expect(missing).toEqual([undefined, undefined, undefined, undefined]);
  await expect.poll(() => itemsOf(pages[1])).toEqual([{ id: 1 }]);
});
