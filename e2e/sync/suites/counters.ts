import type { ClientWrite } from 'rowdex/postgres';
import { expect, test } from 'vitest';
import type { Server } from '../../../packages/postgres/test/server.ts';
import { everyone, openApp } from '../app.ts';

export function counterTests(server: Server): void {
  async function twoDevices(options = {}) {
    await server.exec(`create table posts (id text primary key, votes int, cost numeric, big bigint, title text);
      insert into posts values ('p', 5, 0.1, null, '')`);
    const handle = await server.handler({
      tables: { posts: { ...everyone, numbers: ['cost'], ...options } },
    });
    const open = () =>
      openApp(handle, { posts: 'id' }, { counters: { posts: ['votes', 'cost', 'big', 'title'] } });
    const [one, two] = [open(), open()];
    await Promise.all([one.link.settled(), two.link.settled()]);
    return { one, two, handle };
  }

  test("adds up two devices' edits exactly, and shows a hook the sum", async () => {
    const seen: unknown[] = [];
    const { one, two } = await twoDevices({
      beforeWrite: ({ fields }: ClientWrite<string>) => void seen.push(fields.votes),
    });
    for (const { posts, link } of [one, two]) {
      posts.update('p', { votes: 6, cost: 0.3, big: 2n ** 60n + 1n });
      await link.settled();
    }
    expect([two.posts.get('p'), seen]).toMatchObject([{ votes: 7, cost: 0.5, big: 2n ** 61n + 2n }, [6, 7]]);
    one.db.transaction(() => [one.posts.update('p', { votes: 4, cost: null }), one.posts.rekey('p', 'q')]);
    one.posts.update('q', { title: 'no number' });
    await one.link.settled();
    expect(one.posts.all()).toMatchObject([{ id: 'q', votes: 5, cost: null }]);
    expect(one.link.rejected()).toMatchObject([{ code: 'INVALID_VALUE' }]);
  });

  test('lays a pending difference on a pulled row, and takes back just its own on discard', async () => {
    const { one, handle } = await twoDevices();
    const { posts, link, net } = one;
    await server.exec('update posts set votes = 10');
    net.route = async request => {
      const page = await handle(request);
      for (const votes of [6, 8]) posts.update('p', { votes });
      net.online = false;
      return page;
    };
    link.resume();
    await expect.poll(() => posts.get('p')?.votes, { timeout: 60_000 }).toBe(13);
    link.discard(link.pending()[1]!.id);
    expect(posts.get('p')?.votes).toBe(6);
    Object.assign(net, { online: true, route: handle });
    await link.settled();
    expect(posts.get('p')?.votes).toBe(11);
  });
}
