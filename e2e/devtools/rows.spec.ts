import { expect } from '@playwright/test';
import { test } from './fixtures.ts';

test.beforeEach(({ panel }) => panel.page.evaluate(() => void app.mount({ open: true })));

test('scrolls, sorts and filters a collection, and follows its writes', async ({ panel, page }) => {
  await panel.grid.evaluate(grid => grid.scrollTo(0, grid.scrollHeight));
  await expect(panel.cell('Issue 2999')).toBeInViewport({ ratio: 1 });
  expect(await panel.rows.count()).toBeLessThan(15);
  await panel.tab('Indexes');
  await panel.tab('Rows');
  await expect(panel.cell('Issue 2999')).toBeInViewport({ ratio: 1 });

  await panel.header('votes').click();
  await panel.header('votes').click();
  await expect(panel.header('votes')).toHaveAttribute('aria-sort', 'descending');
  await expect(panel.rows.first()).toContainText('2999');
  await panel.filter('votes < 30 idea');
  await expect(panel.root).toContainText('8 of 3,000 rows');
  await page.evaluate(() => app.issues.update(4, { title: 'Renamed' }));
  await expect(panel.rows.first()).toContainText('Renamed');
  await panel.filter('nowhere');
  await expect(panel.root).toContainText('No row matches');
});

test('shows derived collections as they come and go, and offers no edit of them', async ({ panel, page }) => {
  await panel.browse('derive(issues)');
  await panel.cell('Issue 1').dblclick();
  await expect(panel.details).toContainText('"Ben"');
  await expect(panel.button(/^(Edit|Delete|New row)/)).toHaveCount(0);

  await page.evaluate(() => void app.derive(app.issues, () => undefined));
  await expect(panel.items('Collections').last()).toHaveText('derive(issues) 2 0');
  await page.evaluate(() => app.named.dispose());
  await expect(panel.items('Collections')).toHaveCount(6);
  await expect(panel.header('votes')).toBeVisible();
});

test('shows every kind of value, and damages none by an edit of it or beside it', async ({ panel, page }) => {
  const isIntactBut = (changes: string) =>
    page.evaluate(`app.equal(app.samples.get('kinds'), { ...app.sample, ${changes} })`);
  await panel.browse('samples');
  await panel.cell('kinds').click();
  for (const text of [
    '"two\\r\\nlines"',
    '1970-01-01T00:00:00.000Z',
    'Map(1) {{a: 1} → Set(2) {1n, NaN}}',
    'Uint8Array(1,000,000) [7, 7',
    'File("a.txt", text/plain, 5 B)',
    'undefined',
    '-0',
  ])
    await expect(panel.details).toContainText(text);

  await panel.button('map').click();
  await panel.button('Edit map[{a: 1}]').click();
  await expect(panel.editor).toHaveValue('Set([1n, NaN])');
  await panel.save('Set([2n, NaN])');
  await panel.button('Edit text').click();
  await panel.save(`${(await panel.editor.inputValue()).slice(0, -1)}!"`);
  const edits = `map: new Map([[{ a: 1 }, new Set([2n, NaN])]]), text: 'two\\r\\nlines!'`;
  expect(await isIntactBut(edits)).toBe(true);

  await panel.button('many').click();
  await panel.button('Show more of 9,900').click();
  await expect(panel.button('Edit many[199]')).toBeAttached();
  await page.evaluate(() => app.samples.update('kinds', { many: [] }));
  await expect(panel.button('many')).toBeHidden();

  // What the app writes while the editor is open stays.
  await panel.button('Edit row').click();
  await page.evaluate(() => app.samples.update('kinds', { many: 1 }));
  await panel.save((await panel.editor.inputValue()).replace('1970', '1999'));
  expect(await isIntactBut(`${edits}, many: 1, date: new Date('1999-01-01')`)).toBe(true);
});

test('inserts and deletes, and shows each refusal with the text kept', async ({ panel, page }) => {
  const alert = panel.root.getByRole('alert');
  await panel.browse('users');
  await panel.cell('Ben').dblclick();
  await panel.save('Ada');
  await expect(alert).toContainText('UNIQUE_VIOLATION');
  await expect(panel.editor).toHaveValue('Ada');
  await panel.button('Cancel').click();
  await panel.button('Delete').click();
  await panel.button('Really delete?').click();
  await expect(alert).toContainText('REFERENCED');

  await panel.button('New row').click();
  await panel.save('{ id: 7, name: Di }');
  await expect(alert).toContainText('text needs quotes');
  await panel.save('{ id: 7, name: "Di" }');
  await expect(panel.details.getByRole('heading')).toHaveText('Row 7');
  await panel.cell('Cy').click();
  await panel.button('Delete').click();
  await panel.button('Really delete?').click();
  expect(await page.evaluate(() => app.users.all().map(user => user.name))).toEqual(['Ada', 'Ben', 'Di']);
});

test('edits a cell on a double click, even one that the opened row then covers', async ({ panel, page }) => {
  await page.setViewportSize({ width: 1000, height: 720 });
  await panel.cell('["ui", "idea"]').first().dblclick();
  await expect(panel.editor).toHaveValue('["ui", "idea"]');
});

test('is used by keyboard alone', async ({ panel, page }) => {
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await panel.button('Close devtools').press('Enter');
  await press('Enter', 'ArrowLeft');
  await expect(panel.root.getByRole('tab', { name: 'Sync', selected: true })).toBeFocused();
  await press('Shift+Tab', 'ArrowUp');
  await expect(panel.root.getByRole('separator')).toHaveAttribute('aria-valuenow', '51');

  // Past the closing button, six collections, the filter and New row.
  await press('Tab', 'Home', ...Array(10).fill('Tab'));
  await expect(panel.grid).toBeFocused();
  await press('ArrowUp', 'Enter', 'Enter', 'End', 'ArrowUp', 'ArrowRight', 'Enter');
  await page.keyboard.type('Typed');
  await press('Enter');
  expect(await page.evaluate(() => app.issues.get(1)!.title)).toBe('Typed');
  await expect(panel.grid).toBeFocused();

  await press('Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'Enter', 'Escape');
  await expect(panel.button('Edit title')).toBeFocused();
  await press('Escape');
  await expect(panel.details).toBeHidden();
  await press('Escape');
  await expect(panel.launcher).toBeFocused();
});
