import { expect, type Page } from '@playwright/test';
import { test } from './fixtures.ts';

test.describe('the move from Dexie', () => {
  const GUIDE = 'docs/guides/from-dexie.md';
  /** The release before the move is at /old, and the one after it at any other path. */
  const MAIN = `
    window.app = location.pathname !== '/old' ? import('./store.ts') : import('dexie').then(({ Dexie }) => {
      const old = new Dexie('app');
      old.version(1).stores({ lists: '++id, &name', todos: '++id, [listId+title]' });
      return old;
    });`;
  /** Runs the body of an async function, with the page's store in `app`. */
  const inApp = (page: Page, body: string) => page.evaluate(`app.then(async app => { ${body} })`);
  const STATE = 'await app.saved.ready; return [app.saved.status().state, app.lists.size, app.todos.size]';

  test('brings the rows over once, with two tabs starting together', async ({ page, context, serve }) => {
    const url = await serve(GUIDE, MAIN);
    await page.goto(`${url}/old`);
    await inApp(
      page,
      `const listId = await app.lists.add({ name: 'Home' });
       await app.todos.bulkAdd(Array.from({ length: 500 }, (_, i) => ({ listId, title: 'Do ' + i, due: new Date(i) })))`,
    );
    const other = await context.newPage();
    await Promise.all([page.goto(url), other.goto(url)]);
    for (const tab of [page, other]) expect(await inApp(tab, STATE)).toEqual(['ready', 1, 500]);
    expect(await inApp(page, `return app.todos.get('8')`)).toEqual({
      id: '8',
      listId: '1',
      title: 'Do 7',
      due: new Date(7),
    });

    await inApp(page, `app.lists.delete('1'); await app.saved.flush()`);
    await page.reload();
    expect(await inApp(page, STATE)).toEqual(['ready', 0, 0]);
    expect(
      await page.evaluate(`performance.getEntriesByType('resource').map(each => each.name).join()`),
    ).not.toMatch(/dexie|old-db/);
    await page.goto(`${url}/old`);
    expect(await inApp(page, 'return app.todos.count()')).toBe(500);
  });

  test('stores nothing while an old row is refused, and all once it is mended', async ({ page, serve }) => {
    const url = await serve(GUIDE, MAIN);
    await page.goto(`${url}/old`);
    await inApp(
      page,
      `await app.lists.add({ name: 'Home' }); await app.todos.add({ listId: 1, title: new DOMPoint() })`,
    );
    await page.goto(url);
    expect(await inApp(page, STATE)).toEqual(['failed', 0, 0]);
    expect(await inApp(page, 'return app.saved.status().error.code')).toBe('SEED_FAILED');

    await page.goto(`${url}/old`);
    await inApp(page, `await app.todos.update(1, { title: 'Cook' })`);
    await page.goto(url);
    expect(await inApp(page, STATE)).toEqual(['ready', 1, 1]);
  });

  test('makes no Dexie database for a new user', async ({ page, serve }) => {
    await page.goto(await serve(GUIDE, MAIN));
    expect(await inApp(page, STATE)).toEqual(['ready', 0, 0]);
    expect(
      await page.evaluate(async () => (await indexedDB.databases()).map(each => each.name)),
    ).not.toContain('app');
  });
});

test('a server-rendered page hydrates, and then gives way to the stored rows', async ({ page, serve }) => {
  const title = '</script><b>Served</b>';
  const main = `
    import { bodyOf } from './server.tsx';
    import * as app from './app.tsx';
    document.body.innerHTML = bodyOf([{ id: 1, title: ${JSON.stringify(title)}, due: new Date(5) }]);
    window.served = document.querySelector('p');
    window.started = import('./client.tsx').then(({ store }) => {
      Object.assign(window, { app, todos: store.todos, first: store.todos.all() });
    });`;
  await page.goto(await serve('docs/guides/server-rendering.md', main));
  await page.evaluate('started');
  expect(await page.evaluate('[served.textContent, first]')).toEqual([
    title,
    [{ id: 1, title, due: new Date(5) }],
  ]);
  await expect(page.locator('p')).toHaveCount(0);

  await page.evaluate(
    `todos.put({ id: 1, title: 'Edited offline', due: new Date(5) }); app.connection.flush()`,
  );
  await page.reload();
  await expect(page.locator('p')).toHaveText(['Edited offline']);
  await expect(page.locator('fieldset')).toHaveJSProperty('disabled', false);
  expect(await page.evaluate('served.isConnected')).toBe(true);
});
