import { expect, test, vi } from 'vitest';
import { owned, type Server } from '../../../packages/postgres/test/server.ts';
import { eventually, gate, never, openTab, type Handle, type TabOptions } from '../device.ts';

export function tabTests(server: Server): void {
  const table = () => server.rows('select * from notes order by id');

  async function twoTabs(handle: Handle, options?: TabOptions) {
    const leader = openTab(handle, { stream: false });
    await leader.link.settled();
    await leader.saved.flush();
    const follower = openTab(handle, { disk: leader.disk, stream: false, ...options });
    await follower.link.settled();
    return { leader, follower };
  }

  test('lets one tab send for all, and tells the others its status and refusals', async () => {
    const { leader, follower } = await twoTabs(await server.handler());
    follower.notes.insert({ id: '1' });
    follower.notes.insert({ id: '2', title: 'bad' });
    await server.exec(`insert into notes (id, owner) values ('3', 'a')`);
    await follower.link.settled();
    expect(follower.notes.keys()).toEqual(['1', '3']);
    expect(follower.link.rejected()).toMatchObject([{ code: 'CONSTRAINT_VIOLATION' }]);
    leader.net.online = false;
    follower.notes.insert({ id: '4' });
    await eventually(follower.link.status).toMatchObject({
      state: 'offline',
      pending: 1,
      error: { code: 'OFFLINE' },
    });
    expect(follower.net.posts).toEqual([]);
  });

  test('applies an offline commit once, however often it is resent and by whichever tab', async () => {
    const beforeWrite = vi.fn();
    const handle = await server.handler({ tables: { notes: { scope: owned, beforeWrite } } });
    const { leader, follower } = await twoTabs(handle);
    const loseReply: Handle = request => handle(request).then(() => Promise.reject(new TypeError('Reset')));
    const sends = ({ net }: typeof leader) => net.posts.filter(post => post.commits.length > 0).length;
    leader.net.online = false;
    leader.net.route = follower.net.route = loseReply;
    follower.notes.insert({ id: '1', title: 'first' });
    await eventually(leader.link.status).toMatchObject({ state: 'offline', pending: 1 });
    leader.net.online = true;
    await eventually(() => sends(leader)).toBeGreaterThan(2);
    await server.exec(`update notes set title = 'edited since'`);
    await leader.close();
    await eventually(() => sends(follower)).toBeGreaterThan(2);
    follower.net.route = handle;
    await follower.link.settled();
    expect(beforeWrite).toHaveBeenCalledOnce();
    expect(follower.notes.all()).toMatchObject([{ title: 'edited since' }]);
  });

  test.each(['kill', 'freeze'] as const)(
    "sends another tab's commits after a %s of the leader",
    async end => {
      const { leader, follower } = await twoTabs(await server.handler(), { takeoverAfter: 200 });
      leader.net.route = never;
      await leader[end]();
      follower.notes.insert({ id: '1' });
      await eventually(table).toMatchObject([{ id: '1' }]);
      leader.thaw();
    },
  );

  test('mends what a thawed leader writes from an answer that has gone stale', async () => {
    await server.exec(`insert into notes (id, owner) values ('1', 'a'), ('2', 'a')`);
    const handle = await server.handler();
    const { leader, follower } = await twoTabs(handle, { takeoverAfter: 200 });
    await eventually(() => leader.saved.status().pending).toBe(0);
    leader.freeze();
    await server.exec(`update notes set title = 'stale'; insert into notes (id, owner) values ('gone', 'a')`);
    // The frozen tab still believes that it leads, and its write of this page waits.
    leader.link.resume();
    await eventually(() => leader.notes.has('gone')).toBe(true);
    leader.net.route = never;

    await server.exec(`update notes set title = 'fresh'; delete from notes where id = 'gone'`);
    await follower.link.settled();
    expect(follower.notes.all()).toEqual(await table());
    leader.net.route = handle;
    leader.thaw();
    await leader.saved.flush();
    await follower.saved.refresh();
    await follower.link.settled();
    expect(follower.notes.all()).toEqual(await table());
    await eventually(() => leader.notes.all()).toEqual(await table());
  });

  test('drops an answer that arrives after its tab has stopped sending', async () => {
    await server.exec(`insert into notes (id, owner, title) values ('1', 'a', 'old')`);
    const handle = await server.handler();
    const { notes, link, net } = openTab(handle, { stream: false });
    const [answered, late] = [gate(), gate()];
    net.route = async request => {
      const response = await handle(request);
      answered.open();
      return late.opened.then(() => response);
    };
    await answered.opened;
    link.pause();
    await server.exec(`update notes set title = 'new'`);
    net.route = handle;
    link.resume();
    await link.settled();
    late.open();
    await link.settled();
    expect(notes.get('1')?.title).toBe('new');
  });

  test('pauses every tab, also after a restart, until one resumes', async () => {
    const handle = await server.handler();
    const { leader, follower } = await twoTabs(handle);
    follower.link.pause();
    follower.notes.insert({ id: '1' });
    await eventually(leader.link.status).toMatchObject({ state: 'paused', pending: 1 });
    await Promise.all([leader.close(), follower.close()]);
    const next = openTab(handle, { disk: leader.disk, takeoverAfter: 20 });
    await eventually(next.link.status).toMatchObject({ state: 'paused', pending: 1 });
    expect([next.net.posts, await table()]).toEqual([[], []]);
    next.link.resume();
    await next.link.settled();
    expect(await table()).toHaveLength(1);
  });
}
