import { expect, type Locator, type Page } from '@playwright/test';
import { Panel } from '../devtools/panel.ts';
import { expectAccessible } from './axe.ts';

/** The atlas as a visitor sees it. */
export class Atlas {
  readonly page: Page;
  readonly table: Locator;
  readonly rows: Locator;
  readonly names: Locator;
  readonly count: Locator;
  readonly stops: Locator;
  readonly notice: Locator;
  readonly devtools: Panel;

  constructor(page: Page) {
    this.page = page;
    this.devtools = new Panel(page);
    this.table = page.getByRole('table');
    this.rows = this.table.getByRole('rowgroup').last().getByRole('row');
    this.names = this.rows.locator('.link');
    this.count = page.getByRole('heading', { name: /^[\d,]+ cit/ });
    this.stops = page.getByRole('list', { name: 'Trip' }).locator('strong');
    this.notice = page.getByRole('status');
  }

  button = (name: string): Locator => this.page.getByRole('button', { name, exact: true });
  row = (name: string): Locator => this.rows.filter({ has: this.button(name) });
  population = (name: string): Locator => this.row(name).getByRole('cell').nth(2);
  total = (country: string): Locator =>
    this.page.locator('.totals li', { hasText: country }).locator('.number');
  fact = (term: string): Locator => this.page.locator(`dt:text-is("${term}") + dd`);
  tab = (name: string): Promise<void> => this.page.getByRole('tab', { name }).click();
  search = (words: string): Promise<void> => this.page.getByRole('searchbox').fill(words);
  toggle = (name: string): Promise<void> => this.page.getByRole('switch', { name }).click();

  async choose(filter: 'Country' | 'Population', option: string): Promise<void> {
    await this.page
      .locator('.filters')
      .getByRole('combobox', { name: filter })
      .selectOption({ label: option });
  }

  async loaded(): Promise<void> {
    await expect(this.page.getByRole('switch', { name: 'Stream' })).toBeEnabled({ timeout: 120_000 });
  }

  async reload(): Promise<void> {
    await this.page.reload();
    await this.loaded();
  }

  /** Waits until IndexedDB holds every write. */
  async saved(): Promise<void> {
    await this.devtools.open('Storage');
    await expect(this.fact('Unsaved writes')).toHaveText('0', { timeout: 120_000 });
    await this.devtools.close();
  }

  async setPopulation(name: string, text: string): Promise<void> {
    await this.population(name).getByRole('button').click();
    await this.page.getByRole('textbox', { name: `Population of ${name}` }).fill(text);
    await this.page.keyboard.press('Enter');
  }

  async addStops(...names: string[]): Promise<void> {
    for (const name of names) await this.button(`Add ${name} to trip`).click();
  }

  async setNote(stop: string, note: string): Promise<void> {
    await this.page.getByLabel(`Note for ${stop}`).fill(note);
    await this.page.keyboard.press('Enter');
  }

  async expectFirst(cities: { name: string }[]): Promise<void> {
    const expected = cities.slice(0, 10).map(city => city.name);
    await expect.poll(async () => (await this.names.allTextContents()).slice(0, 10)).toEqual(expected);
  }

  expectAccessible = (): Promise<void> => expectAccessible(this.page);
}
