import { expect } from '@playwright/test';
import { largestFirst } from './expected.ts';
import { test } from './fixtures.ts';

test('browses and edits all cities in the devtools, under the stream', async ({ atlas }) => {
  const { devtools, page } = atlas;
  await atlas.toggle('Stream');
  await devtools.open('Rows');
  await expect(devtools.root).toContainText('135,233 rows');
  await devtools.grid.press('End');
  await expect(devtools.rows.last()).toHaveAttribute('aria-rowindex', '135234');
  expect(await devtools.rows.count()).toBeLessThan(20);

  await devtools.filter(`id = ${largestFirst()[0]!.id}`);
  await devtools.cell('Shanghai').dblclick();
  // The page's own shortcut for undo must leave the field alone.
  await page.keyboard.type('Hu');
  await page.keyboard.press('Control+z');
  await expect(devtools.editor).toHaveValue('Shanghai');
  await devtools.save('');
  await expect(devtools.root.getByRole('alert')).toContainText('INVALID_ROW');
  await devtools.save('Hu');
  await expect(atlas.names.first()).toHaveText('Hu');

  await devtools.tab('Commits');
  await expect(devtools.items('Commits').first()).toHaveText(/stream\s*cities \d+ updated population/);
  await devtools.root.getByRole('combobox', { name: 'Origin' }).selectOption('local');
  await expect(devtools.items('Commits')).toHaveText([/cities 1 updated name/]);
  await devtools.close();
  await atlas.button('Undo').click();
  await expect(atlas.names.first()).toHaveText('Shanghai');
});
