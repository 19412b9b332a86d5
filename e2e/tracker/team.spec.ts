import { createRequire } from 'node:module';
import { expect } from '@playwright/test';
import { findPostgres, startPostgres } from '../../scripts/postgres.js';
import { test } from './fixtures.ts';
import type { Tracker } from './tracker-page.ts';

const { Client } = createRequire(new URL('../../apps/tracker/', import.meta.url))('pg');

/** Two users of one team, who both look at a new project with one issue, `First`. */
async function shareProject(device: (user: string) => Promise<Tracker>, name: string) {
  const [designer, developer] = [await device('designer'), await device('developer')];
  await designer.add('project', name);
  await designer.add('issue', 'First');
  await developer.projects.filter({ hasText: name }).click();
  await expect(developer.titles).toHaveText(['First']);
  return [designer, developer] as const;
}

async function rename(user: Tracker, from: string, to: string) {
  await user.button(from).click();
  await user.field('Title').fill(to);
  await user.button('Save').click();
}

test('shares a project within a team, and nothing with another team or the guest', async ({ device }) => {
  const support = await device('support');
  await support.add('issue', 'For the help desk');
  const [designer] = await shareProject(device, 'Shared');
  await designer.button('First').click();
  await designer.add('label', 'secret');
  await designer.says('Synced');
  await support.page.reload();
  await support.says('Synced');
  await expect(support.projects).toHaveText(['Help desk 2 open']);
  await expect(support.field('Filter by label').getByRole('option')).toHaveText(['Any label']);
  await expect(support.field('Filter by assignee').getByRole('option')).toHaveText([
    'Any assignee',
    'Support',
  ]);

  await designer.button('Close').click();
  await expect(designer.projects.filter({ hasText: /Help desk|Website/ })).toHaveCount(0);
  await designer.page.getByRole('link', { name: 'guest' }).click();
  await expect(designer.projects).toHaveText(['App 5 open', 'Website 1 open']);
});

test('gives a second device the rows of the team as they are now, not the first ones', async ({ device }) => {
  const first = await device('designer');
  await first.projects.filter({ hasText: 'Launch' }).click();
  await rename(first, 'Draw the logo', 'Draw the icon');
  await first.button('Set up the domain').click();
  await first.button('Delete issue').click();
  await first.says('Synced');
  const second = await device('designer');
  await second.says('Synced');
  await second.projects.filter({ hasText: 'Launch' }).click();
  await expect(second.titles).toHaveText(['Draw the icon']);
});

test('keeps a draft while the edits of another user arrive, and saves both', async ({ device }) => {
  const [designer, developer] = await shareProject(device, 'Drafts');
  await designer.button('First').click();
  await designer.description.fill('Half a');
  await developer.button('First').click();
  await developer.description.fill('Loses to the later save');
  await developer.field('Title').fill('Renamed');
  await developer.choose('Assignee', 'Developer');
  await developer.button('Save').click();

  await expect(designer.field('Title')).toHaveValue('Renamed');
  await expect(designer.field('Assignee')).toHaveValue('developer');
  await designer.page.keyboard.type(' thought');
  await designer.button('Save').click();
  await developer.button('Renamed').click();
  await expect(developer.description).toHaveValue('Half a thought');

  await developer.description.fill('Worth keeping');
  await designer.button('Delete project').click();
  await expect(developer.alert('This issue has been deleted')).toBeVisible();
  await expect(developer.description).toHaveValue('Worth keeping');
});

test('undoes a cascade for the whole team, with the comments of others', async ({ device }) => {
  const [designer, developer] = await shareProject(device, 'Cascade');
  await developer.button('First').click();
  await developer.add('label', 'kept');
  await developer.add('comment', 'Mine');
  await developer.button('Close').click();
  await expect(designer.row('First')).toContainText('kept1 comment');
  await designer.button('Delete project').click();
  await expect(developer.projects.filter({ hasText: 'Cascade' })).toHaveCount(0);
  await designer.button('Undo').click();
  await expect(developer.row('First')).toContainText('kept1 comment');
});

test('passes over an undo that the delete of another user has made impossible', async ({ device }) => {
  const [designer, developer] = await shareProject(device, 'Overtaken');
  await developer.add('issue', 'Second');
  await developer.button('First').click();
  await developer.add('label', 'gone');
  await developer.button('Remove gone').click();
  await developer.button('Close').click();
  await developer.says('Synced');
  await designer.button('First').click();
  await designer.button('Delete issue').click();
  await expect(developer.titles).toHaveText(['Second']);
  await developer.button('Undo').click();
  await expect(developer.alert('MISSING_REFERENCE')).toBeVisible();
  // The steps before it: adding the label, and adding the issue.
  await developer.button('Undo').click();
  await developer.button('Undo').click();
  await expect(designer.titles).toHaveCount(0);
});

test('undoes an offline edit that the server refuses, and says so', async ({ device }) => {
  const [designer, developer] = await shareProject(device, 'Refusals');
  await developer.page.context().setOffline(true);
  await developer.button('First').click();
  await developer.add('comment', 'Too late');
  await developer.button('Close').click();
  await developer.says('Offline, 1 to send');
  await designer.button('First').click();
  await designer.button('Delete issue').click();
  await designer.says('Synced');
  await developer.page.context().setOffline(false);
  await expect(developer.alert('The server refused a change')).toBeVisible();
  await expect(developer.titles).toHaveCount(0);
  await developer.button('Dismiss').click();
  await expect(developer.alert('The server refused a change')).toHaveCount(0);
});

test('tells a user whom the server does not know', async ({ device }) => {
  const stranger = await device('stranger');
  await expect(stranger.alert('UNAUTHORIZED')).toBeVisible();
});

test('opens and works with the server gone, and merges when it is back', async ({ device, ownServer }) => {
  const server = await ownServer();
  const [designer, developer] = await shareProject(user => device(user, server), 'Away');
  await designer.page.evaluate('navigator.serviceWorker.ready.then(() => {})');
  await server.stop('SIGINT');

  await designer.page.reload();
  await rename(designer, 'First', 'Renamed offline');
  await designer.add('issue', 'Second');
  await designer.page.reload();
  await designer.says('Offline, 2 to send');
  await developer.button('Board').click();
  await developer.button('First').press('Shift+ArrowRight');

  await ownServer({ port: server.port });
  // A reload tries at once, instead of at the next retry.
  for (const { page } of [designer, developer]) await page.reload();
  for (const user of [designer, developer]) {
    await user.button('Board').click();
    await expect(user.cards('To do')).toHaveText(['Second']);
    await expect(user.cards('In progress')).toHaveText(['Renamed offline']);
  }
});

test('syncs through PostgreSQL when given its URL', async ({ device, ownServer }) => {
  test.skip(!findPostgres(), 'PostgreSQL is not installed.');
  const postgres = await startPostgres();
  try {
    const server = await ownServer({ env: { DATABASE_URL: postgres.url } });
    const [designer] = await shareProject(user => device(user, server), 'Stored');
    const client = new Client(postgres.url);
    await client.connect();
    await client.query(`update issues set title = 'By SQL' where title = 'First'`);
    await client.end();
    await expect(designer.titles).toHaveText(['By SQL']);
    await server.stop();
  } finally {
    await postgres.stop();
  }
});
