import { expect } from '@playwright/test';
import { Atlas } from './atlas-page.ts';
import { citiesOf, largestFirst, peopleIn, written } from './expected.ts';
import { test, visit } from './fixtures.ts';

test('changes only the edited cell and its country’s total, and keeps the node of a row that moves', async ({
  atlas,
}) => {
  const mumbai = citiesOf('India')[0]!;
  // The first edit also enables Undo.
  await atlas.setPopulation('Mumbai', String(mumbai.population + 1));
  const changed = await atlas.page.evaluateHandle(() => {
    const nodes = new Set<Node>();
    const options = { subtree: true, childList: true, attributes: true, characterData: true };
    new MutationObserver(records => records.forEach(record => nodes.add(record.target))).observe(
      document,
      options,
    );
    return nodes;
  });

  // The map is painted again a second after an edit, and that must change no node either.
  const map = await atlas.page.locator('canvas').evaluateHandle((canvas: HTMLCanvasElement) => {
    const context = canvas.getContext('2d')!;
    const put = context.putImageData.bind(context);
    const seen = { paints: 0 };
    context.putImageData = (image: ImageData) => {
      seen.paints++;
      put(image, 0, 0);
    };
    return seen;
  });

  await atlas.setPopulation('Mumbai', String(mumbai.population + 500));
  await expect.poll(() => map.evaluate(seen => seen.paints)).toBeGreaterThan(0);
  await expect(atlas.population('Mumbai')).toHaveText(written(mumbai.population + 500));
  await expect(atlas.total('India')).toHaveText(written(peopleIn('India') + 500));
  const allowed = [
    await atlas.population('Mumbai').elementHandle(),
    await atlas.total('India').locator('..').elementHandle(),
  ];
  const where = await changed.evaluate(
    (nodes, areas) =>
      [...new Set([...nodes].map(node => areas.findIndex(area => area!.contains(node))))].sort(),
    allowed,
  );
  expect(where).toEqual([0, 1]);

  const node = await atlas.row('Mumbai').elementHandle();
  await atlas.setPopulation('Mumbai', '50,000,000');
  await expect(atlas.names.first()).toHaveText('Mumbai');
  expect(await atlas.rows.first().evaluate((first, before) => first === before, node)).toBe(true);
  await expect(atlas.population('Mumbai').getByRole('button')).toBeFocused();
});

test('refuses a bad edit with a clear message, and changes nothing', async ({ atlas }) => {
  const { page } = atlas;
  for (const text of ['many', '', '-5', '1.5', '1,5', '1e3', '100000001']) {
    await atlas.setPopulation('Shanghai', text);
    await expect(page.getByRole('alert')).toHaveText(
      'Population must be a whole number from 0 to 100,000,000.',
    );
    if (text === 'many') await atlas.expectAccessible();
    await page.keyboard.press('Escape');
  }
  await atlas.button('Rename Shanghai').click();
  await page.getByLabel('Name of Shanghai').fill('  ');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toHaveText('A city needs a name.');
  await page.keyboard.press('Escape');

  await expect(atlas.population('Shanghai')).toHaveText(written(largestFirst()[0]!.population));
  await expect(atlas.total('China')).toHaveText(written(peopleIn('China')));
  await expect(atlas.button('Undo')).toBeDisabled();
});

test('adds, renames and deletes a city, with undo and redo, and keeps its name as text', async ({
  atlas,
}) => {
  const { page } = atlas;
  const name = '<img src=x onerror=alert(1)>';
  const form = page.getByRole('dialog');
  await atlas.button('Add city').click();
  await form.getByRole('textbox', { name: 'Name' }).fill('Newtown');
  await form.getByLabel('Country').selectOption('India');
  await form.getByLabel('Population').fill('54,321');
  await form.getByLabel('Latitude').fill('91');
  await form.getByLabel('Longitude').fill('77');
  await atlas.button('Add').click();
  await expect(form.getByRole('alert')).toHaveText('Latitude must be a number from -90 to 90.');
  await atlas.expectAccessible();
  await form.getByLabel('Latitude').fill('20');
  await atlas.button('Add').click();
  await expect(atlas.row('Newtown')).toBeInViewport();
  await expect(atlas.total('India')).toHaveText(written(peopleIn('India') + 54_321));

  await atlas.button('Rename Newtown').click();
  await page.getByLabel('Name of Newtown').fill(name);
  await atlas.count.click();
  await atlas.button(`Delete ${name}`).click();
  await expect(atlas.notice).toContainText(`Deleted ${name}.`);
  await expect(atlas.total('India')).toHaveText(written(peopleIn('India')));

  await atlas.button('Undo').click();
  await expect(atlas.row(name)).toBeVisible();
  await expect(page.locator('img[src=x]')).toHaveCount(0);
  await page.keyboard.press('Control+z');
  await expect(atlas.row('Newtown')).toBeVisible();
  await atlas.button('Redo').click();
  await page.keyboard.press('Control+Shift+z');
  await expect(atlas.count).toHaveText('135,233 cities');
  await expect(atlas.button('Redo')).toBeDisabled();
});

test('keeps two tabs in step', async ({ atlas }) => {
  const other = await visit(new Atlas(await atlas.page.context().newPage()), atlas.page.url());
  await other.setPopulation('Mumbai', '40000000');
  await expect(atlas.names.first()).toHaveText('Mumbai');
  await expect(atlas.total('India')).toHaveText(await other.total('India').innerText());

  await other.tab('Trip');
  await atlas.addStops('Beijing');
  await atlas.button('Delete Shanghai').click();
  await expect(other.stops).toHaveText(['Beijing']);
  await expect(other.count).toHaveText('135,232 cities');
});

test('streams updates while an edit is under way, and keeps them out of the undo history', async ({
  atlas,
}) => {
  const { page } = atlas;
  const updates = async () =>
    Number((await page.locator('.stream .number').innerText()).replaceAll(/\D/g, ''));
  await atlas.toggle('Stream');
  await atlas.population('Shanghai').getByRole('button').click();
  await page.keyboard.type('123');
  await expect.poll(updates).toBeGreaterThan(2000);
  await expect(atlas.total('India')).not.toHaveText(written(peopleIn('India')));
  await expect(page.getByLabel('Population of Shanghai')).toBeFocused();
  await expect(page.getByLabel('Population of Shanghai')).toHaveValue('123');
  await page.keyboard.press('Escape');
  await expect(atlas.button('Undo')).toBeDisabled();

  await atlas.toggle('Stream');
  const total = await atlas.total('India').innerText();
  await atlas.saved();
  await atlas.reload();
  await expect(atlas.total('India')).toHaveText(total);
});
