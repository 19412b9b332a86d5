import { expect } from '@playwright/test';
import { expectAccessible } from '../atlas/axe.ts';
import { test } from './fixtures.ts';

const MARKUP = '<img src=x onerror=alert(1)><b>bold</b>';

test('shows the queries from before it was mounted, and an index that helps the costly one', async ({
  panel,
  page,
}) => {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate(() => void app.mount({ open: true }));
  await panel.header('title').click();
  await panel.tab('Queries');
  const queries = panel.items('Live queries');
  await expect(queries).toHaveText([/^issues\.where\(\{ state: 'open' \}\)/, /^issues\.orderBy\('votes'\)/]);
  await expect(panel.fact('Plan')).toHaveText(['no index, then a sort', 'sorted(votes)']);
  await expect(panel.fact('Rows examined')).toHaveText(['3,000', '5']);
  expect(await page.evaluate(() => app.seen.length)).toBe(2);

  await panel.button('Copy').click();
  await expect(panel.button('Copied')).toBeVisible();
  const code = await page.evaluate(() => navigator.clipboard.readText());
  expect(code).toBe("issues.index(sorted(['state', 'due']));");
  await page.evaluate(`{ const { issues, sorted } = app; ${code} }`);
  await expect(panel.fact('Plan').first()).toHaveText('sorted(state, due)');
  await expect(panel.root).not.toContainText('An index would help');
  await panel.tab('Indexes');
  await expect(panel.root.getByRole('row', { name: 'issues sorted(state, due) 1' })).toBeVisible();
});

test('lists commits with their origins and changed fields', async ({ panel, page }) => {
  await page.evaluate(() => {
    app.mount();
    app.issues.update(1, { title: 'Renamed', tags: undefined });
    app.db.transaction(() => app.issues.query().limit(30).delete(), { origin: 'cleanup' });
  });
  await panel.open('Commits');
  await expect(panel.items('Commits')).toHaveText([
    /cleanup\s*issues 30 deleted/,
    /local\s*issues 1 updated title, tags/,
  ]);
  for (const summary of await panel.root.locator('summary').all()) await summary.click();
  await expect(panel.root).toContainText('title: "Issue 1" → "Renamed"');
  await expect(panel.root).toContainText('tags: ["bug"] → absent');
  await expect(panel.root).toContainText('and 10 more rows');

  await page.evaluate(() => app.users.delete(2));
  await panel.button('Resume').click();
  await expect(panel.items('Commits')).toHaveCount(3);
});

test('shows storage, and the pending and rejected commits of sync', async ({ panel, page }) => {
  await page.evaluate(() => void app.mount(app.connect()));
  await panel.open('Storage');
  await panel.button('Save now').click();
  await expect(panel.fact('State')).toHaveText('ready');
  await expect(panel.fact('Unsaved writes')).toHaveText('0');
  await expect(panel.fact('Used by this site')).toHaveText(/\d [kM]?B/);
  await expect(panel.root.getByRole('row', { name: 'samples all 1 1.1 MB' })).toBeVisible();

  await panel.tab('Sync');
  await expect(panel.fact('State')).toHaveText('polling');
  await panel.button('Pause').click();
  await page.evaluate(() => ['a', 'b'].forEach(id => app.notes.insert({ id })));
  await expect(panel.items('Pending commits')).toHaveCount(2);
  await panel.button('Discard').first().click();
  await panel.button('Really discard?').click();
  await expect.poll(() => page.evaluate(() => app.notes.keys())).toEqual(['b']);

  await panel.button('Resume').click();
  await expect(panel.items('Rejected commits')).toContainText(['FORBIDDEN: Notes are <b>closed</b>.']);
  await expect(panel.fact('Pending')).toHaveText('0');
  await panel.button('Dismiss').click();
  await expect(panel.fact('Rejected')).toHaveText('0');
});

test('shows markup as text, and passes axe, on every tab in both themes', async ({ panel, page }) => {
  await page.evaluate(async markup => {
    const { storage, link } = app.connect();
    app.mount({ storage, link, open: true });
    const odd = app.db.collection(markup);
    odd.index(app.hash(markup));
    app.db.transaction(() => odd.insert({ id: markup, [markup]: [markup], n: 1 }), { origin: markup });
    app.watch(() => odd.where({ [`${markup}2`]: markup }).all(), Boolean);
    app.notes.insert({ id: markup });
    await link.settled();
  }, MARKUP);
  await panel.browse(MARKUP);
  await panel.cell('1').dblclick();
  await panel.save(MARKUP);

  for (const tab of ['Rows', 'Queries', 'Indexes', 'Commits', 'Storage', 'Sync']) {
    await panel.tab(tab);
    if (tab === 'Commits' || tab === 'Sync') await panel.root.locator('summary').first().click();
    await expect(panel.root).toContainText(MARKUP);
    await expect(panel.root.locator('img, b')).toHaveCount(0);
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      await expectAccessible(page);
    }
  }
});

test('lets no style in or out, docked or in a target', async ({ panel, page }) => {
  const looksOfPage = () =>
    page.evaluate(() =>
      [...document.querySelectorAll('html, body, main, h1, button')].map(element => {
        const style = getComputedStyle(element);
        return [...style].map(name => style.getPropertyValue(name)).join();
      }),
    );
  const before = await looksOfPage();
  const unmount = await page.evaluateHandle(() => app.mount({ open: true }));
  expect(await looksOfPage()).toEqual(before);

  const picture = await panel.grid.screenshot();
  await page.evaluate(() => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(`* { all: unset; color: red !important; font: italic 30px serif !important; direction: rtl !important;
      letter-spacing: 4px !important; opacity: 1; --ink: red !important; } :not(:defined) { display: none !important; }`);
    document.adoptedStyleSheets = [sheet];
  });
  expect((await panel.grid.screenshot()).equals(picture)).toBe(true);

  await unmount.evaluate(remove => {
    remove();
    document.adoptedStyleSheets = [];
    const target = document.getElementById('tools')!;
    target.style.cssText = 'width: 340px; height: 500px';
    app.mount({ target, open: true });
  });
  expect(await panel.root.boundingBox()).toEqual(await page.locator('#tools').boundingBox());
  await expect(panel.cell('Issue 9')).toBeVisible();
});

test('leaves nothing behind once it is removed', async ({ panel, page }) => {
  const html = await page.content();
  const mounted = await page.evaluateHandle(() => ({
    remove: app.mount({ ...app.connect(), open: true }) as (() => void) | undefined,
    host: new WeakRef(document.querySelector('rowdex-devtools')!),
  }));
  // Driven from inside, because a locator would hold on to the elements.
  await mounted.evaluate(own => {
    const root = own.host.deref()!.shadowRoot!;
    for (const name of ['Queries', 'Indexes', 'Commits', 'Storage', 'Sync', 'Rows'])
      root.getElementById(`tab-${name}`)!.click();
    root.querySelector<HTMLElement>('[role=columnheader]:last-child')!.click();
    own.remove!();
    own.remove!();
    own.remove = undefined;
  });
  expect(await page.content()).toBe(html);
  await expect(panel.launcher).toHaveCount(0);
  // A timer, a subscription or a watcher that was left would keep it alive.
  await expect
    .poll(async () => (await page.requestGC(), mounted.evaluate(own => !!own.host.deref())))
    .toBe(false);
});
