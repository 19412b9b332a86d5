import { createHistory, watch } from 'rowdex';
import { expect, test } from 'vitest';
import type { Server } from '../../../packages/postgres/test/server.ts';
import { everyone, openApp } from '../app.ts';

export function undoTests(server: Server): void {
  async function twoDevices(mergeWithin = 0) {
    await server.exec(`create table posts (id serial primary key, title text check (title <> 'bad'), votes int, big bigint);
      insert into posts (title, votes) values ('first', 5)`);
    const handle = await server.handler({ tables: { posts: everyone } });
    const open = (options = {}) =>
      openApp(handle, { posts: 'id' }, { counters: { posts: ['votes', 'big'] }, ...options });
    const [one, two] = [open(), open()];
    const settle = async () => {
      for (const { link } of [one, two, one]) await link.settled();
    };
    await settle();
    return { one, two, open, settle, history: createHistory(one.db, { mergeWithin }) };
  }
  const titles = async () => (await server.rows('select title from posts order by id')).map(row => row.title);

  test("forgets a refused insert, whose undo would delete another user's row", async () => {
    const { one, two, settle, history } = await twoDevices();
    const states: boolean[] = [];
    watch(history.canUndo, can => states.push(can));
    two.posts.insert({ id: 2, title: 'theirs' });
    await two.link.settled();
    one.posts.insert({ id: 2, title: 'mine' });
    await settle();
    expect([one.link.rejected().length, history.undo(), states]).toEqual([1, false, [false, true, false]]);
    await settle();
    expect(await titles()).toEqual(['first', 'theirs']);
  });

  test('forgets a refused or discarded edit, and keeps the steps around it', async () => {
    const { one, two, settle, history } = await twoDevices();
    one.link.pause();
    one.posts.insert({ id: 7, title: 'kept' });
    one.posts.update(1, { title: 'bad' });
    one.posts.update(1, { title: 'discarded' });
    one.link.discard(one.link.pending()[2]!.id);
    one.link.resume();
    await settle();
    two.posts.update(1, { title: 'theirs' });
    await settle();
    expect([history.undo(), history.undo()]).toEqual([true, false]);
    await settle();
    expect(await titles()).toEqual(['theirs']);
  });

  test('forgets a commit that another tab sent and had refused', async () => {
    const { one, open } = await twoDevices();
    const tab = open({ disk: one.disk });
    await tab.link.settled();
    const history = createHistory(tab.db);
    tab.posts.update(1, { title: 'bad' });
    await tab.link.settled();
    expect([tab.link.rejected().length, history.canUndo()]).toEqual([1, false]);
  });

  test('keeps a step of typing of which only a part was refused', async () => {
    const { one, settle, history } = await twoDevices(600_000);
    for (const title of ['ba', 'bad']) one.posts.update(1, { title });
    await settle();
    expect([await titles(), history.undo()]).toEqual([['ba'], true]);
    await settle();
    expect(await titles()).toEqual(['first']);
  });

  test('takes back only its own part of a counter, and redoes only that', async () => {
    const { one, two, settle, history } = await twoDevices();
    const counts = async () => (await settle(), [two.posts.get(1)?.votes, two.posts.get(1)?.big]);
    one.posts.update(1, { votes: 6, big: 2n ** 60n });
    two.posts.update(1, { votes: 10, big: 2n ** 61n });
    expect(await counts()).toEqual([11, 3n * 2n ** 60n]);
    history.undo();
    expect(await counts()).toEqual([10, 2n ** 61n]);
    history.redo();
    expect(await counts()).toEqual([11, 3n * 2n ** 60n]);
  });
}
