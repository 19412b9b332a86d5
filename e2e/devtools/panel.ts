import type { Locator, Page } from '@playwright/test';

/** The devtools as their user sees them. */
export class Panel {
  readonly page: Page;
  readonly root: Locator;
  readonly launcher: Locator;
  readonly grid: Locator;
  readonly rows: Locator;
  readonly details: Locator;
  readonly editor: Locator;

  constructor(page: Page) {
    this.page = page;
    this.root = page.getByRole('region', { name: 'Rowdex devtools' });
    this.launcher = page.getByRole('button', { name: 'Open Rowdex devtools' });
    this.grid = this.root.getByRole('grid');
    this.rows = this.grid.locator('[aria-selected]');
    this.details = this.root.getByRole('region', { name: 'Row', exact: true });
    this.editor = this.details.getByRole('textbox');
  }

  button = (name: string | RegExp): Locator => this.root.getByRole('button', { name, exact: true });
  cell = (name: string): Locator => this.grid.getByRole('gridcell', { name, exact: true });
  header = (name: string): Locator => this.grid.getByRole('columnheader', { name, exact: true });
  items = (name: string): Locator => this.root.getByRole('list', { name }).locator('> li');
  fact = (term: string, within = this.root): Locator => within.locator(`dt:text-is("${term}") + dd`);
  tab = (name: string): Promise<void> => this.root.getByRole('tab', { name }).click();
  browse = (name: string): Promise<void> => this.root.getByTitle(name, { exact: true }).click();
  filter = (text: string): Promise<void> => this.root.getByRole('searchbox').fill(text);
  close = (): Promise<void> => this.button('Close devtools').click();

  async open(tab: string): Promise<void> {
    await this.launcher.click();
    await this.tab(tab);
  }

  async save(text: string): Promise<void> {
    await this.editor.fill(text);
    await this.editor.press('Enter');
  }
}
