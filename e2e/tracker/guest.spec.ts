import { expect } from '@playwright/test';
import { test } from './fixtures.ts';
import { trackerOn } from './tracker-page.ts';

const CRASH = 'Crash when a photo is very large';
const THEME = 'Add a dark theme';
const EXPORT = 'Export a list as CSV';
const BUTTONS = 'Buttons are too small on phones';
const SEARCH = 'Search misses accented words';
const WELCOME = 'Write the welcome screen';

test('seeds once, and keeps what is added and deleted through a reload', async ({ guest }) => {
  await expect(guest.projects).toHaveText(['App 5 open', 'Website 1 open']);
  await expect(guest.button('Undo')).toBeDisabled();
  await guest.button('Delete project').click();
  await guest.add('issue', '  <b>Not bold</b> ');
  await guest.page.reload();
  await expect(guest.projects).toHaveText(['Website 2 open']);
  await expect(guest.titles).toHaveText(['<b>Not bold</b>', 'Update the pricing page']);

  await guest.button('Delete project').click();
  await guest.page.reload();
  await expect(guest.page.getByText('Add a project to begin.')).toBeVisible();
});

test('says why the schema refuses a row, and keeps what was typed', async ({ guest }) => {
  await guest.add('project', 'x'.repeat(41));
  await expect(guest.alert('Use at most 40 characters.')).toBeVisible();
  await expect(guest.field('New project')).toHaveValue('x'.repeat(41));

  await guest.button(CRASH).click();
  await guest.field('Title').fill(' ');
  await guest.button('Save').click();
  await expect(guest.alert('Write something first.')).toBeVisible();
  await guest.button('Close').click();
  await expect(guest.button(CRASH)).toBeFocused();
});

test('searches, filters and counts, in any combination', async ({ guest }) => {
  const statuses = guest.field('Filter by status').getByRole('option');
  await expect(statuses).toHaveText(['Any status', 'To do (3)', 'In progress (2)', 'Done (1)']);
  await guest.field('Search').fill('develop');
  await expect(guest.titles).toHaveText([SEARCH, CRASH]);
  await guest.choose('Filter by status', 'To do (1)');
  await expect(guest.titles).toHaveText([SEARCH]);
  await expect(statuses).toHaveText(['Any status', 'To do (1)', 'In progress (1)', 'Done (0)']);
  await expect(guest.field('Filter by status')).toHaveValue('todo');

  await guest.button('Clear').click();
  await expect(guest.field('Filter by status')).toHaveValue('');
  await guest.choose('Filter by label', 'design');
  await expect(guest.titles).toHaveText([BUTTONS, THEME]);
  await guest.choose('Filter by assignee', 'Developer');
  await expect(guest.page.getByText('No issues found.')).toBeVisible();
  await guest.choose('Filter by label', 'Any label');
  await expect(guest.titles).toHaveText([SEARCH, CRASH]);
});

test('sorts by the name of the assignee, with nobody last, and follows an edit', async ({ guest }) => {
  await guest.button('Assignee').click();
  await expect(guest.titles).toHaveText([THEME, BUTTONS, CRASH, SEARCH, WELCOME, EXPORT]);
  await guest.button(THEME).click();
  await guest.choose('Assignee', 'Nobody');
  await guest.button('Save').click();
  await expect(guest.titles).toHaveText([BUTTONS, CRASH, SEARCH, WELCOME, THEME, EXPORT]);
});

test('adds labels and comments, which the list and its filter then show', async ({ guest }) => {
  await guest.button(CRASH).click();
  await guest.add('label', ' Photos ');
  await guest.button('Remove urgent').click();
  await guest.add('comment', 'Seen it too.');
  await expect(guest.dialog.getByRole('article').last()).toHaveText(/^Guest .*Seen it too\.$/);
  await guest.page.keyboard.press('Escape');
  await expect(guest.row(CRASH).locator('.label')).toHaveText(['bug', 'photos']);
  await expect(guest.row(CRASH)).toContainText('3 comments');
  await guest.choose('Filter by label', 'photos');
  await expect(guest.titles).toHaveText([CRASH]);

  await guest.button(CRASH).click();
  await guest.button('Remove photos').click();
  await guest.button('Close').click();
  await expect(guest.field('Filter by label')).toHaveValue('photos');
});

test('undoes a whole cascade in one step, and redoes it', async ({ guest }) => {
  await guest.button('Delete project').click();
  await expect(guest.field('Filter by label').getByRole('option')).toHaveText(['Any label']);
  await guest.button('Undo').click();
  await expect(guest.titles).toHaveCount(6);
  await expect(guest.row(CRASH)).toContainText('bugurgent2 comments');
  await expect(guest.button('Undo')).toBeDisabled();
  await guest.button('Redo').click();
  await expect(guest.projects).toHaveText(['Website 1 open']);
});

test('moves cards by dragging, and keeps their order through a reload', async ({ guest }) => {
  await guest.button('Board').click();
  await guest.card(SEARCH).dragTo(guest.card(EXPORT), { targetPosition: { x: 20, y: 4 } });
  await expect(guest.cards('To do')).toHaveText([SEARCH, EXPORT, BUTTONS]);
  await guest.card(EXPORT).dragTo(guest.card(WELCOME), { targetPosition: { x: 20, y: 4 } });
  await guest.card(BUTTONS).dragTo(guest.column('Done'), { targetPosition: { x: 20, y: 200 } });
  await guest.page.reload();
  await guest.button('Board').click();
  await expect(guest.cards('To do')).toHaveText([SEARCH]);
  await expect(guest.cards('In progress')).toHaveText([CRASH, EXPORT, WELCOME]);
  await expect(guest.cards('Done')).toHaveText([THEME, BUTTONS]);
});

test('moves cards by keyboard, past those that a filter hides', async ({ guest }) => {
  const press = (arrow: string) => guest.page.keyboard.press(`Shift+Arrow${arrow}`);
  await guest.button('Board').click();
  await guest.button(EXPORT).focus();
  for (const arrow of ['Left', 'Up', 'Down']) await press(arrow);
  await expect(guest.cards('To do')).toHaveText([BUTTONS, EXPORT, SEARCH]);
  for (const arrow of ['Right', 'Up']) await press(arrow);
  await expect(guest.cards('In progress')).toHaveText([CRASH, EXPORT, WELCOME]);
  await expect(guest.button(EXPORT)).toBeFocused();
  await expect(guest.page.getByText('Card 2 in In progress.')).toBeVisible();

  await guest.field('Search').fill('developer');
  await guest.button(SEARCH).focus();
  for (const arrow of ['Right', 'Up']) await press(arrow);
  await guest.button('Clear').click();
  await expect(guest.cards('In progress')).toHaveText([SEARCH, CRASH, EXPORT, WELCOME]);
});

test('shows the edits of another tab', async ({ guest }) => {
  const tab = trackerOn(await guest.page.context().newPage());
  await tab.page.goto(guest.page.url());
  await tab.add('issue', 'From the other tab');
  await expect(guest.titles).toHaveText([
    'From the other tab',
    WELCOME,
    SEARCH,
    BUTTONS,
    EXPORT,
    THEME,
    CRASH,
  ]);
});

test('says that storage has failed, and loads once it is back', async ({ device }) => {
  const guest = await device('guest', {
    beforeLoad: () => {
      indexedDB.open = () => {
        throw new DOMException('Turned off.', 'SecurityError');
      };
    },
  });
  await expect(guest.alert('STORAGE_UNAVAILABLE')).toBeVisible();
  await guest.expectAccessible();
  await guest.page.evaluate('delete indexedDB.open');
  await expect(guest.titles).toHaveCount(6);
  await guest.says('Saved on this device');
});

test('says that it is loading while storage has not answered', async ({ device }) => {
  const guest = await device('guest', {
    beforeLoad: () => void (indexedDB.open = () => new EventTarget() as IDBOpenDBRequest),
  });
  await expect(guest.page.getByRole('heading', { level: 2 })).toHaveText('Loading…');
});

for (const [colorScheme, width] of [
  ['light', 1280],
  ['dark', 360],
] as const) {
  test(`passes axe and fits the screen in ${colorScheme} at ${width} px`, async ({ guest }) => {
    await guest.page.emulateMedia({ colorScheme });
    await guest.page.setViewportSize({ width, height: 800 });
    for (const name of ['List', 'Board', CRASH]) {
      await guest.button(name).click();
      await guest.expectAccessible();
      expect(await guest.page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(width);
    }
  });
}
