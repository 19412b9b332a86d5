import { expect } from '@playwright/test';
import { Atlas } from './atlas-page.ts';
import { peopleIn, written } from './expected.ts';
import { test, visit } from './fixtures.ts';

test('imports once with progress, after a failed download, and keeps an edit through a reload', async ({
  host,
  launch,
  errors,
}) => {
  const { url } = await host.files('/in/a/folder/');
  const atlas = await launch({ imported: false });
  const { page } = atlas;
  await page.route('**/cities.json', route => route.abort(), { times: 1 });
  await page.goto(url);
  await expect(page.getByRole('alert')).toContainText('The cities could not be downloaded');
  await atlas.expectAccessible();
  errors.allowFailedRequests();

  const steps = await page.evaluateHandle(() => {
    const seen: number[] = [];
    const note = () =>
      seen.push(Number(document.querySelector('[aria-label="Importing cities"]')?.ariaValueNow));
    new MutationObserver(note).observe(document, { subtree: true, attributeFilter: ['aria-valuenow'] });
    return seen;
  });
  await atlas.button('Try again').click();
  await atlas.loaded();
  expect(new Set((await steps.jsonValue()).filter(share => share > 0 && share < 100)).size).toBeGreaterThan(
    5,
  );
  await expect(atlas.count).toHaveText('135,233 cities');
  await expect(atlas.button('Undo')).toBeDisabled();
  await atlas.saved();

  const requests: string[] = [];
  page.on('request', request => requests.push(request.url()));
  await atlas.setPopulation('Mumbai', '40000000');
  await atlas.reload();
  await expect(atlas.population('Mumbai')).toHaveText('40,000,000');
  await expect(atlas.count).toHaveText('135,233 cities');
  expect(requests.filter(address => /cities\.json|api/.test(address))).toEqual([]);
});

test('exports and imports a backup, refuses a bad file, and resets the cities', async ({ atlas }) => {
  const { page } = atlas;
  async function choose(name: string) {
    await atlas.button('Backup').click();
    await page.getByRole('dialog').getByRole('button', { name }).click();
  }
  async function restore(file: string | { name: string; mimeType: string; buffer: Buffer }) {
    const [picker] = await Promise.all([page.waitForEvent('filechooser'), choose('Import')]);
    await picker.setFiles(file);
  }

  await atlas.setPopulation('Mumbai', '40000000');
  await atlas.addStops('Beijing');
  const [download] = await Promise.all([page.waitForEvent('download'), choose('Export')]);
  await atlas.button('Delete Mumbai').click();
  await atlas.addStops('Shanghai');

  for (const [name, text] of Object.entries({
    'cut.json': '{"collections": {"cit',
    'other.json': '[1, 2]',
    'stop.json': '{"format":"rowdex-backup","version":1,"collections":{"cities":[],"stops":[{"id":"a"}]}}',
  })) {
    await restore({ name, mimeType: 'application/json', buffer: Buffer.from(text) });
    await expect(atlas.notice).toHaveText(new RegExp(`^${name} cannot be used.+Nothing was imported`));
  }
  await expect(atlas.count).toHaveText('135,232 cities');

  await restore(await download.path());
  await expect(atlas.notice).toHaveText('Restored 135,233 cities and 1 stop.');
  await expect(atlas.population('Mumbai')).toHaveText('40,000,000');

  await choose('Reset cities');
  await expect(atlas.total('India')).toHaveText(written(peopleIn('India')), { timeout: 120_000 });
  await atlas.tab('Trip');
  await expect(atlas.stops).toHaveText(['Beijing']);
});

test('warns and still works while storage cannot be opened, and loses no earlier edit', async ({ atlas }) => {
  const { page } = atlas;
  await atlas.setPopulation('Beijing', '30000000');
  await atlas.saved();
  await page.addInitScript(() => {
    // An own property, so that deleting it brings the real method back.
    indexedDB.open = () => {
      throw new DOMException('The disk is busy.', 'UnknownError');
    };
  });
  await atlas.reload();
  await expect(page.getByRole('alert')).toContainText('Your changes are not being saved');
  await atlas.setPopulation('Mumbai', '40000000');
  await expect(atlas.names.first()).toHaveText('Mumbai');

  await page.evaluate(() => Reflect.deleteProperty(indexedDB, 'open'));
  const later = await visit(new Atlas(await page.context().newPage()), page.url());
  await page.close();
  await later.reload();
  await expect(later.population('Beijing')).toHaveText('30,000,000');
  await expect(later.page.getByRole('alert')).toBeHidden();
});
