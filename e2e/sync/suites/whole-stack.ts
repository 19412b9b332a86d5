import { createHistory, references, RowdexError } from 'rowdex';
import { memoryStorage, type Storage } from 'rowdex/persist';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { seeded, SEEDS } from '../../../packages/postgres/test/seeded.ts';
import { owned, type Server } from '../../../packages/postgres/test/server.ts';
import { TEAM_TABLES, teamRules, VISIBLE } from '../../../packages/postgres/test/teams.ts';
import { openApp } from '../app.ts';
import type { Handle } from '../device.ts';

const STEPS = Number(process.env.ROWDEX_STEPS ?? 150);
/** The first two are tabs of one device. */
const USERS = ['a', 'a', 'a', 'b', 'c'];

// No client edits `kept`, which their schema lacks, or `secret`, which they never see.
const SETUP = `${TEAM_TABLES}
  alter table issues add kept text default md5(random()::text), add secret text default md5(random()::text), add rank int default 0;
  create table damage (id text);
  create function report() returns trigger language plpgsql as $$ begin insert into damage values (new.id); return null; end $$;
  create trigger report after update on issues for each row
    when ((old.kept, old.secret) is distinct from (new.kept, new.secret)) execute function report();
  insert into members values (0, 'a'), (0, 'b'), (1, 'b'), (1, 'c');
  insert into projects select 'p' || n, n % 2 from generate_series(0, 3) n;
  insert into issues select 'i' || n, 'p' || n % 4, '' from generate_series(0, 15) n;
  insert into notes (id, owner) values ('a', 'a'), ('b', 'b'), ('c', 'c');`;

const TABLES = { ...teamRules, issues: { ...teamRules.issues, hidden: ['secret'] }, notes: { scope: owned } };

const ISSUE = z.object({
  id: z.string(),
  project: z.string(),
  title: z.string(),
  votes: z.number().default(0),
});

function openDevice(route: Handle, user: string, disk: Storage) {
  const app = openApp(
    route,
    { issues: 'id', projects: 'id', notes: 'id' },
    {
      disk,
      user,
      schemas: { issues: ISSUE },
      counters: { issues: ['votes'], notes: ['stars'] },
      stream: true,
      takeoverAfter: 100,
      pollInterval: 200,
    },
  );
  references(app.issues, 'project', app.projects, { onDelete: 'cascade' });
  return { ...app, history: createHistory(app.db, { collections: [app.issues, app.projects] }) };
}

export function wholeStackTests(server: Server): void {
  test.each(SEEDS)('every device ends with what SQL lets its user see (seed %i)', async seed => {
    const [pick, fault] = [seeded(seed), seeded(seed + 1000)];
    await server.exec(SETUP);
    const serve = () => server.handler({ tables: TABLES, pageSize: 8, pollInterval: 50 });
    let handle = await serve();
    let calm = false;
    const route: Handle = async request => {
      const kind = calm || request.method === 'GET' ? -1 : fault(12);
      if (kind === 0) throw new TypeError('The request was lost');
      const response = await handle(request);
      if (kind === 1) throw new TypeError('The answer was lost');
      return response;
    };
    const shared = memoryStorage();
    const tabs = USERS.map((user, i) => openDevice(route, user, i < 2 ? shared : memoryStorage()));
    await Promise.all(tabs.map(tab => tab.link.settled()));
    /** The tab that made each commit, by the commit's id. */
    const made = new Map<string, number>();
    /** The commits that add one to their user's counter, which so tells how often they were applied. */
    const counted = new Set<string>();

    function write(client: number, step: number): void {
      const { db, issues, projects, notes, history, link } = tabs[client]!;
      const [kind, place, user] = [pick(12), pick(1000), USERS[client]!];
      const issue = issues.keys()[place % issues.size];
      const project = projects.keys()[place % projects.size];
      const edits = [
        () => issue && issues.update(issue, { title: step % 5 ? `title ${step}` : 'bad' }),
        () => issue && issues.update(issue, { votes: Number(issues.get(issue)?.votes) + 1 }),
        () => issue && project && issues.update(issue, { project }),
        () => issue && issues.rekey(issue, `i${step}m`),
        () => issue && issues.delete(issue),
        () => project && issues.insert({ id: `i${step}n`, project, title: '' }),
        () => [
          projects.insert({ id: `p${step}n`, team: place % 3 }),
          issues.insert({ id: `i${step}n`, project: `p${step}n`, title: '' }),
        ],
        () =>
          project && projects.update(project, place % 2 ? { team: place % 3 } : { public: place % 4 === 0 }),
        () => project && (place % 2 ? projects.rekey(project, `p${step}m`) : projects.delete(project)),
      ];
      const known = new Set(link.pending().map(({ id }) => id));
      const tally = notes.get(user);
      try {
        if (kind < edits.length)
          db.transaction(() => [
            edits[kind]!(),
            tally && notes.update(user, { stars: Number(tally.stars) + 1 }),
          ]);
        else history[kind === 9 ? 'redo' : 'undo']();
      } catch (error) {
        // Another device may have taken away the parent that an undo needs.
        if (!(error instanceof RowdexError && error.code === 'MISSING_REFERENCE')) throw error;
      }
      for (const { id } of link.pending().filter(commit => !known.has(commit.id))) {
        made.set(id, client);
        if (kind < edits.length && tally) counted.add(id);
      }
    }

    for (let step = 0; step < STEPS; step++) {
      const [client, action, team] = [pick(5), pick(40), pick(3)];
      const [tab, user] = [tabs[client]!, USERS[client]!];
      if (action < 27) write(client, step);
      else if (action < 30) tab.net.online = action > 27;
      else if (action < 32) {
        await tab.close();
        tabs[client] = openDevice(route, user, tab.disk);
        await tabs[client].saved.ready;
      } else if (action < 35)
        await server.exec(`insert into members values (${team}, '${user}') on conflict do nothing`);
      else if (action < 37)
        await server.exec(`delete from members where team = ${team} and person = '${user}'`);
      else if (action === 37) await handle.prune({ olderThan: 0 });
      else if (action === 38) await server.exec('alter table issues alter rank type int using rank + 1');
      else {
        await handle.close();
        await server.exec(`alter table projects add added${step} int default ${step}`);
        handle = await serve();
      }
      await server.rows('select 1');
      await new Promise(resolve => setTimeout(resolve, 10));
    }

    calm = true;
    for (const tab of tabs) tab.net.online = true;
    // Once to empty every outbox, once to pull what the others sent.
    for (let round = 0; round < 2; round++) await Promise.all(tabs.map(tab => tab.link.settled()));

    const receipts = await server.rows<{ commit_id: string; refusal: string | null }>(
      'table rowdex.receipts',
    );
    const applied = new Set(receipts.filter(({ refusal }) => !refusal).map(receipt => receipt.commit_id));
    for (const [client, { issues, projects, notes, link }] of tabs.entries()) {
      const user = USERS[client]!;
      const expected = await server.rows(VISIBLE.issues, [user]);
      expect(issues.all(), `tab ${client}`).toEqual(expected.map(row => ({ ...row, secret: undefined })));
      expect(projects.all(), `tab ${client}`).toEqual(await server.rows(VISIBLE.projects, [user]));
      const rejected = new Set(link.rejected().map(({ id }) => id));
      const own = [...made.keys()].filter(id => made.get(id) === client);
      expect(own.filter(id => applied.has(id) === rejected.has(id))).toEqual([]);
      const added = [...counted].filter(id => USERS[made.get(id)!] === user && applied.has(id));
      expect(notes.get(user)?.stars).toBe(added.length);
    }
    expect(await server.rows('table damage')).toEqual([]);
    expect(applied.size).toBeGreaterThan(STEPS / 10);
  });
}
