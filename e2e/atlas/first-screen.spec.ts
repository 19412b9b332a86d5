import { expect } from '@playwright/test';
import type { Atlas } from './atlas-page.ts';
import { test } from './fixtures.ts';

interface Screen {
  names: string[];
  cities: number;
}

/** Reloads, and gives each different top of the table that the page has had, with how many cities it held by then. */
async function screensOnReturn(atlas: Atlas): Promise<Screen[]> {
  await atlas.page.addInitScript(() => {
    const screens: Screen[] = [];
    Object.assign(window, { screens });
    new MutationObserver(() => {
      const links = document.querySelectorAll('[role="table"] .body .link');
      const names = Array.from(links, link => link.textContent).slice(0, 10);
      const cities = Number(document.querySelector('[role="table"]')?.ariaRowCount) - 1;
      if (names.length > 0 && `${names}` !== `${screens.at(-1)?.names}`) screens.push({ names, cities });
    }).observe(document, { subtree: true, childList: true, characterData: true });
  });
  await atlas.reload();
  return atlas.page.evaluate<Screen[]>('screens');
}

const topOf = async (atlas: Atlas): Promise<string[]> => (await atlas.names.allTextContents()).slice(0, 10);

test('a returning visitor sees the right list first, before the rest has loaded, and it stays', async ({
  atlas,
}) => {
  const names = await topOf(atlas);
  expect(names[0]).toBe('Shanghai');
  const screens = await screensOnReturn(atlas);
  expect(screens.map(screen => screen.names)).toEqual([names]);
  expect(screens[0]!.cities).toBeLessThanOrEqual(200);
  await expect(atlas.count).toHaveText('135,233 cities');
});

test('it is right also after an edit that changed the top, made far from it', async ({ atlas }) => {
  const before = await topOf(atlas);
  await atlas.search('Reykjav');
  await atlas.setPopulation('Reykjavík', '90000000');
  await atlas.search('Lisbon');
  await expect(atlas.names.first()).toHaveText('Lisbon');
  const screens = await screensOnReturn(atlas);
  expect(screens.map(screen => screen.names)).toEqual([['Reykjavík', ...before.slice(0, 9)]]);
});
