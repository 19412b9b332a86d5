import { expect } from '@playwright/test';
import { test } from './fixtures.ts';

for (const [framework, web] of [
  ['Solid 1', 'solid-js/web'],
  ['Solid 2', '@solidjs/web'],
] as const) {
  /** An entry that runs some code, and then renders. */
  const main = (code: string, jsx: string) =>
    `import { render } from '${web}'; ${code}; render(() => ${jsx}, document.body);`;

  test.describe(`on ${framework}`, () => {
    test('the README lists issues by assignee, and saves', async ({ page, serve }) => {
      const code = `import * as app from './issues.tsx'; Object.assign(window, app)`;
      await page.goto(await serve('README.md', main(code, '<app.OpenIssues />'), framework));
      await page.evaluate(`
        users.putMany([{ id: 1, name: 'Kim' }, { id: 2, name: 'Lee' }]);
        issues.putMany([1, 2].map(id => ({ id, title: 'Bug ' + id, userId: id, done: false })));
        users.update(2, { name: 'Ada' })`);
      await expect(page.getByRole('button')).toHaveText(['Ada: Bug 2', 'Kim: Bug 1']);
      await page.getByText('Bug 2').click();
      await page.evaluate('saved.flush()');
      await page.reload();
      await expect(page.getByRole('button')).toHaveText(['Kim: Bug 1']);
    });

    test('the loading screen says "no notes" only when storage has said so', async ({ page, serve }) => {
      const code = `import { Notes } from './notes.tsx'`;
      await page.goto(await serve('docs/guides/loading.md', main(code, '<Notes />'), framework));
      await expect(page.getByText('No notes yet.')).toBeVisible();

      await page.addInitScript(`IDBFactory.prototype.open = () => { throw new Error('Denied') }`);
      await page.reload();
      await expect(page.getByRole('alert')).toContainText('Storage is not working');
      await expect(page.getByText('No notes yet.')).toBeHidden();
      await page.getByText('Add').click();
      await expect(page.getByText('New note')).toBeVisible();
    });

    test('the form shows faults, and saves only what was touched', async ({ page, serve }) => {
      const code = `
        import { PersonForm } from './person-form.tsx';
        import { people } from './store.ts';
        import { history as steps, notes, NoteText } from './note-text.tsx';
        people.putMany([{ id: 1, name: 'Kim', email: 'a@example.com' }, { id: 2, name: 'Lee', email: 'b@example.com' }]);
        notes.put({ id: 1, text: '' });
        Object.assign(window, { people, steps })`;
      const jsx = '<><PersonForm id={1} /><NoteText id={1} /></>';
      await page.goto(await serve('docs/guides/forms.md', main(code, jsx), framework));
      const [name, email] = [page.getByLabel(/^name/), page.getByLabel(/^email/)];
      for (const [typed, fault] of [
        ['nothing', 'Enter an email address.'],
        ['B@example.com', 'Someone else has this address.'],
        [' C@example.com', ''],
      ] as const) {
        await email.fill(typed);
        await page.evaluate(`people.update(1, { name: 'Kim ${typed.length}' })`);
        await email.press('Enter');
        await expect(page.getByRole('alert')).toHaveText(['', fault]);
        await expect(name).toHaveValue(`Kim ${typed.length}`);
      }
      await expect(email).toHaveValue('c@example.com');
      await name.fill('Unwanted');
      await page.getByText('Cancel').click();
      await expect(name).toHaveValue('Kim 14');
      await page.evaluate('people.delete(1)');
      await expect(page.getByText('This person was deleted.')).toBeVisible();

      await page.locator('textarea').fill('Tea');
      await page.evaluate('steps.undo()');
      await expect(page.locator('textarea')).toHaveValue('');
    });

    test('the board moves cards by dragging and by choosing', async ({ page, serve }) => {
      const code = `
        import { Board } from './board.tsx';
        import { cards } from './store.ts';
        cards.insertMany(['Ant', 'Bee', 'Cat'].map(title => ({ title, column: 'todo' })))`;
      await page.goto(await serve('docs/guides/kanban.md', main(code, '<Board />'), framework));
      const lane = (name: string) => page.getByRole('region', { name });
      const card = (hasText: string) => page.getByRole('article').filter({ hasText });
      await card('Cat').dragTo(card('Ant'));
      await expect(lane('todo').getByRole('article')).toHaveText([/Cat/, /Ant/, /Bee/]);
      await card('Ant').dragTo(lane('done'));
      await card('Bee').getByLabel('Column').selectOption('done');
      await card('Cat').dragTo(card('Bee'));
      await expect(lane('done').getByRole('article')).toHaveText([/Ant/, /Cat/, /Bee/]);
      await expect(card('Cat').getByLabel('Column')).toHaveValue('done');
    });
  });
}
