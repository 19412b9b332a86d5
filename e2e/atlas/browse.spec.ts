import { expect } from '@playwright/test';
import type { Atlas } from './atlas-page.ts';
import { citiesOf, largestFirst, peopleIn, written } from './expected.ts';
import { test } from './fixtures.ts';

test('filters, sorts and scrolls to the right cities', async ({ atlas }) => {
  const all = largestFirst();
  const byName = (cities: typeof all) =>
    cities.toSorted((a, b) => alphabet.compare(a.name, b.name) || a.id - b.id);
  const alphabet = new Intl.Collator('en');

  await expect(atlas.count).toHaveText('135,233 cities');
  await atlas.expectFirst(all);
  await expect(atlas.total('India')).toHaveText(written(peopleIn('India')));

  await atlas.table.evaluate(table => table.scrollTo(0, table.scrollHeight));
  await expect(atlas.names.last()).toHaveText(all.at(-1)!.name);
  await expect(atlas.rows.last()).toHaveAttribute('aria-rowindex', '135234');
  await expect(atlas.rows.last()).toBeInViewport({ ratio: 0.9 });
  expect(await atlas.rows.count()).toBeLessThan(40);

  await atlas.button('City').click();
  await expect(atlas.page.getByRole('columnheader', { name: 'City' })).toHaveAttribute(
    'aria-sort',
    'ascending',
  );
  await atlas.expectFirst(byName(all));
  await atlas.button('Country').click();
  await atlas.expectFirst(citiesOf('Afghanistan'));

  await atlas.choose('Country', 'France');
  await expect(atlas.count).toHaveText(`${written(citiesOf('France').length)} cities`);
  await expect(atlas.total('France')).toHaveText(written(peopleIn('France')));

  await atlas.choose('Population', '100,000 or more');
  const large = citiesOf('France').filter(city => city.population >= 100_000);
  await expect(atlas.count).toHaveText(`${large.length} cities`);
  await atlas.button('City').click();
  await atlas.button('City').click();
  await atlas.expectFirst(byName(large).reverse());
});

test('searches as you type, blind to accents, and says when nothing matches', async ({ atlas }) => {
  await atlas.page.getByRole('searchbox').pressSequentially('sao pau');
  await expect(atlas.names.first()).toHaveText('São Paulo');
  await atlas.search('ZURICH');
  await expect(atlas.names.first()).toHaveText('Zürich');

  await atlas.search('paris');
  await atlas.choose('Country', 'Canada');
  await expect(atlas.names).toHaveText(['Paris']);

  await atlas.search('qqqq');
  await expect(atlas.page.getByText('No city matches')).toBeVisible();
  await atlas.expectAccessible();
  await atlas.button('Clear filters').click();
  await expect(atlas.count).toHaveText('135,233 cities');
  await expect(atlas.page.getByRole('searchbox')).toHaveValue('');
});

const litPixels = (atlas: Atlas): Promise<number> =>
  atlas.page.locator('canvas').evaluate((canvas: HTMLCanvasElement) => {
    const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((red, at) => at % 4 === 0 && red > 200).length;
  });

test('lights the matching cities on the map, and explains the query in the devtools', async ({ atlas }) => {
  await expect.poll(() => litPixels(atlas)).toBeGreaterThan(10_000);
  await atlas.page.locator('.totals').getByRole('button', { name: 'Japan' }).click();
  await atlas.expectFirst(citiesOf('Japan'));

  const { devtools } = atlas;
  await devtools.open('Queries');
  const onScreen = devtools.items('Live queries').filter({ hasText: /'Japan'.*'desc'\)\.limit/ });
  await expect(devtools.fact('Plan', onScreen)).toHaveText('sorted(country, desc(population))');
  expect(Number(await devtools.fact('Rows examined', onScreen).innerText())).toBeLessThan(100);
  await expect(devtools.fact('Time', onScreen)).toHaveText(/\d ms/);
  await devtools.tab('Indexes');
  await expect(devtools.root.getByRole('table')).toContainText('sorted(country, desc(population))');
  await devtools.tab('Storage');
  await expect(devtools.fact('State')).toHaveText('ready');
  await devtools.close();

  await atlas.choose('Country', 'Turkiye');
  await atlas.choose('Population', '10 million or more');
  await expect(atlas.names).toHaveText(['Istanbul']);
  // One disc, in the middle.
  await expect.poll(() => litPixels(atlas)).toBeLessThan(1000);
  await atlas.page.getByRole('img', { name: 'Map' }).click();
  await expect(atlas.page.getByRole('dialog', { name: 'Istanbul' })).toContainText('need the atlas’s server');
});

test('works by keyboard, and passes axe in both themes and on a phone', async ({ atlas }) => {
  const { page } = atlas;
  const all = largestFirst();
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };

  await atlas.button('Population').focus();
  await press('Tab', 'ArrowDown');
  await expect(atlas.button(all[1]!.name)).toBeFocused();
  await press('End');
  await expect(atlas.names.last()).toHaveText(all.at(-1)!.name);
  await expect(atlas.names.last()).toBeFocused();
  await press('Home', 'Enter');
  await expect(page.getByRole('dialog', { name: 'Shanghai' })).toBeVisible();
  await atlas.expectAccessible();
  await press('Escape', 'Tab', 'Tab', 'Enter');
  await page.keyboard.type('30000000');
  await press('Enter');
  await expect(atlas.population('Shanghai')).toHaveText('30,000,000');

  // One row is in the tab order, so a few presses lead past all of them.
  await press('Tab', 'Enter', 'Tab', 'Tab');
  await expect(page.getByRole('tab', { name: 'Countries' })).toBeFocused();
  await atlas.expectAccessible();
  await press('ArrowRight');
  await expect(atlas.stops).toHaveText(['Shanghai']);

  await page.emulateMedia({ colorScheme: 'dark' });
  await atlas.expectAccessible();
  await press('ArrowRight');
  await page.setViewportSize({ width: 360, height: 740 });
  await atlas.expectAccessible();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});
