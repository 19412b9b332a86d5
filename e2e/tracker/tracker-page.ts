import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, type Page } from '@playwright/test';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** The app as its user sees it. */
export function trackerOn(page: Page) {
  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
  const field = (name: string) => page.getByLabel(name, { exact: true });
  const column = (name: string) => page.getByRole('region', { name });
  return {
    page,
    button,
    field,
    column,
    dialog: page.getByRole('dialog'),
    titles: page.locator('tbody .title'),
    projects: page.getByRole('navigation', { name: 'Projects' }).getByRole('button', { name: /open$/ }),
    description: page.getByRole('textbox', { name: 'Description' }),
    cards: (name: string) => column(name).locator('.title'),
    card: (title: string) => page.getByRole('listitem').filter({ hasText: title }),
    row: (title: string) => page.getByRole('row').filter({ hasText: title }),
    alert: (text: string) => page.getByRole('alert').filter({ hasText: text }),
    choose: (name: string, label: string) => field(name).selectOption({ label }),
    async add(kind: 'project' | 'issue' | 'label' | 'comment', text: string) {
      await field(`New ${kind}`).fill(text);
      await field(`New ${kind}`).press('Enter');
    },
    says: (status: string) => expect(page.locator('header').getByText(status, { exact: true })).toBeVisible(),
    async expectAccessible() {
      await page.evaluate(AXE);
      const { violations } = await page.evaluate<import('axe-core').AxeResults>(
        'axe.run({ resultTypes: ["violations"] })',
      );
      expect(violations.flatMap(({ id, nodes }) => nodes.map(node => `${id}: ${node.html}`))).toEqual([]);
    },
  };
}

export type Tracker = ReturnType<typeof trackerOn>;
