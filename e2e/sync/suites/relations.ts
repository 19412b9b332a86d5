import { count, createDb, createHistory, derive, references, sum, summarize } from 'rowdex';
import { sync } from 'rowdex/sync';
import { expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import type { Server } from '../../../packages/postgres/test/server.ts';
import { type Handle, network } from '../device.ts';

const TRACKER = `
  create table people (id int primary key, name text not null);
  create table issues (id int primary key, title text, votes int, due timestamptz,
    person int references people on delete set null);
  create table comments (id int primary key, issue int not null references issues on delete cascade);
  insert into people select i, 'P' || i % 4 from generate_series(1, 6) i;
  insert into issues select i, 'I' || i, i * 7 % 5, null, nullif(i % 7, 0) from generate_series(1, 30) i;
  insert into comments select i, i * i % 23 + 1 from generate_series(1, 60) i;`;

function openDevice(handle: Handle, schema?: z.ZodType<object>) {
  const db = createDb();
  const people = db.collection('people');
  const issues = db.collection('issues', { schema });
  const comments = db.collection('comments');
  const net = network(handle);
  const link = sync(db, {
    url: 'http://localhost/sync',
    collections: [people, issues, comments],
    headers: { authorization: 'a' },
    fetch: net.fetch,
    stream: false,
  });
  onTestFinished(() => link.close());
  // Declared after the link, which must see their cascades all the same.
  references(issues, 'person', people, { onDelete: 'clear' });
  references(comments, 'issue', issues, { onDelete: 'cascade' });
  return { db, people, issues, comments, link, net };
}

export function relationTests(server: Server): void {
  async function serve() {
    await server.exec(TRACKER);
    const everything = { scope: () => ({}) };
    return server.handler({ tables: { people: everything, issues: everything, comments: everything } });
  }
  const tables = () =>
    Promise.all(
      ['people', 'issues', 'comments'].map(name => server.rows(`select * from ${name} order by id`)),
    );

  test('changes no column that an edit did not touch, whatever the schema strips or coerces', async () => {
    const schema = z.object({ id: z.number(), title: z.string(), due: z.coerce.date().optional() });
    const { issues, link } = openDevice(await serve(), schema);
    await link.settled();
    issues.update(1, { title: 'new' });
    await link.settled();
    expect(await server.rows('select * from issues where id = 1')).toEqual([
      { id: 1, title: 'new', votes: 2, due: null, person: 1 },
    ]);
  });

  test("sends a cascade, and its undo, as one commit that agrees with the server's own", async () => {
    const { db, people, issues, comments, link, net } = openDevice(await serve());
    const local = () => [people.all(), issues.all(), comments.all()];
    await link.settled();
    const [before, history] = [await tables(), createHistory(db)];
    const bySql = await server.rows('select id from comments where issue <> 2 order by id');

    db.transaction(() => [issues.delete(2), people.delete(3)]);
    const shown = local();
    await link.settled();
    expect(net.posts.flatMap(post => post.commits)).toHaveLength(1);
    expect([await tables(), local(), link.rejected()]).toEqual([shown, shown, []]);
    expect(comments.keys()).toEqual(bySql.map(row => row.id));

    history.undo();
    await link.settled();
    expect([await tables(), local(), link.rejected()]).toEqual([before, before, []]);
  });

  test('refuses a missing parent only once the first load has ended', async () => {
    const { comments, link } = openDevice(await serve());
    comments.insert({ id: 100, issue: 1 });
    await link.settled();
    expect([comments.size, link.rejected()]).toEqual([61, []]);
    expect(() => comments.insert({ id: 101, issue: 99 })).toThrow('MISSING_REFERENCE');
  });

  test('keeps joins equal to those of SQL while either side writes', async () => {
    const { people, issues, comments, link } = openDevice(await serve());
    const commentsOf = issue => comments.where({ issue: issue.id }).count();
    const list = derive(issues, issue => ({
      votes: issue.votes,
      name: people.get(issue.person)?.name ?? null,
      n: commentsOf(issue),
    }));
    const joins = {
      [`select i.id, votes, name, (select count(*)::int from comments where issue = i.id) n
        from issues i left join people p on p.id = person order by i.id`]: list.query(),
      'select i.id, name from issues i join people p on p.id = person order by i.id': derive(
        issues,
        ({ person }) => people.get(person) && { name: people.get(person).name },
      ).query(),
      'select id from issues i where not exists (select from comments where issue = i.id) order by id':
        derive(issues, issue => (commentsOf(issue) ? undefined : {})).query(),
      [`select name, count(*)::int issues, sum(votes)::int votes from issues i left join people p on p.id = person
        group by name having count(*) > 3 order by name nulls last`]: summarize(list, 'name', {
        issues: count(),
        votes: sum('votes'),
      })
        .where({ issues: { gt: 3 } })
        .orderBy('name', 'asc', { missing: 'last' }),
    };
    for (const write of [
      () => {},
      () => server.exec(`update people set name = 'Z' where id < 3; delete from issues where id in (2, 5)`),
      () => [
        people.delete(4),
        issues.update(7, { person: 1, votes: 9 }),
        comments.insert({ id: 99, issue: 30 }),
      ],
    ]) {
      await write();
      await link.settled();
      for (const [sql, query] of Object.entries(joins)) {
        const rows = await server.rows(sql);
        expect(rows.length).toBeGreaterThan(1);
        expect(query.all()).toEqual(rows);
      }
    }
  });
}
