import { expect, test } from 'vitest';
import type { Server } from '../../../packages/postgres/test/server.ts';
import { everyone, openApp } from '../app.ts';

const upTo = (count: number) => Array.from({ length: count }, (_, i) => i + 1);

export function uploadTests(server: Server): void {
  const table = (name: string) => server.rows(`select * from ${name} order by id`);

  test('uploads every valid row through a small body limit, and rejects the others one by one', async () => {
    await server.exec(`create table things (id int primary key, text text check (text <> 'bad'))`);
    const handle = await server.handler({ tables: { things: everyone }, limits: { bodyBytes: 3000 } });
    const text = (id: number) => (id === 7 ? 'x'.repeat(3000) : id === 90 ? 'bad' : 'fine');
    const { things, link } = openApp(
      handle,
      { things: 'id' },
      { before: app => app.things.insertMany(upTo(150).map(id => ({ id, text: text(id) }))) },
    );
    await link.settled();
    expect(link.rejected()).toMatchObject([
      { code: 'TOO_LARGE', changes: [{ key: 7 }] },
      { code: 'CONSTRAINT_VIOLATION', changes: [{ key: 90 }] },
    ]);
    expect([things.size, things.all()]).toEqual([148, await table('things')]);
  });

  test('finds a bad row by halving', async () => {
    await server.exec('create table things (id int primary key check (id <> 6))');
    const { link, net } = openApp(
      await server.handler({ tables: { things: everyone } }),
      { things: 'id' },
      { before: app => app.things.insertMany(upTo(200).map(id => ({ id }))) },
    );
    await link.settled();
    expect(link.rejected()).toMatchObject([{ changes: [{ key: 6 }] }]);
    expect(await table('things')).toHaveLength(199);
    expect(net.posts.flatMap(post => post.commits).length).toBeLessThan(3 * Math.log2(200));
  });

  test('uploads children, chains and cycles, however they are cut into commits', async () => {
    await server.exec(`create table teams (id int primary key, lead int);
      create table people (id int primary key, team int not null references teams, boss int references people);
      alter table teams add foreign key (lead) references people;
      create table pairs (id int primary key, other int not null references pairs deferrable)`);
    const tables = { teams: everyone, people: everyone, pairs: everyone };
    const rows = {
      people: upTo(30).map(id => ({ id, team: (id % 3) + 1, boss: ((id * 7) % 30) + 1 })),
      pairs: upTo(10).map(id => ({ id, other: 11 - id })),
      teams: upTo(3).map(id => ({ id, lead: id + 2 })),
    };
    const { link, people } = openApp(
      await server.handler({ tables, limits: { changes: 2 } }),
      { people: 'id', pairs: 'id', teams: 'id' },
      { before: app => Object.entries(rows).forEach(([name, all]) => app[name as 'teams'].insertMany(all)) },
    );
    await link.settled();
    expect(link.rejected()).toEqual([]);
    for (const [name, all] of Object.entries(rows)) expect(await table(name)).toEqual(all);
    expect(people.all()).toEqual(rows.people);
  });

  test('tries a row again after the others, for a dependency that only a trigger knows', async () => {
    await server.exec(`create table prices (id int primary key); create table lines (id int primary key);
      create function look() returns trigger language plpgsql as
        $$ begin select id into strict new.id from prices where id = new.id; return new; end $$;
      create trigger look before insert on lines for each row execute function look()`);
    const { link } = openApp(
      await server.handler({ tables: { lines: everyone, prices: everyone } }),
      { lines: 'id', prices: 'id' },
      { before: app => [app.lines.insertMany([{ id: 1 }, { id: 2 }]), app.prices.insert({ id: 1 })] },
    );
    await link.settled();
    expect(await table('lines')).toEqual([{ id: 1 }]);
    expect(link.rejected()).toMatchObject([{ code: 'REFUSED', changes: [{ key: 2 }] }]);
  });

  test('uploads rows as they were before the commits that wait', async () => {
    await server.exec('create table things (id int primary key, parent int references things)');
    const { things, link } = openApp(
      await server.handler({ tables: { things: everyone } }),
      { things: 'id' },
      { before: app => app.things.insertMany([{ id: 1 }, { id: 2 }]) },
    );
    things.insert({ id: 3 });
    things.update(1, { parent: 3 });
    things.update(2, { parent: 3 });
    things.delete(2);
    await link.settled();
    expect([link.rejected(), await table('things')]).toEqual([
      [],
      [
        { id: 1, parent: 3 },
        { id: 3, parent: null },
      ],
    ]);
  });
}
