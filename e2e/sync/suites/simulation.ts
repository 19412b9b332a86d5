import { memoryStorage, type Storage } from 'rowdex/persist';
import type { SyncHandler, ClientWrite } from 'rowdex/postgres';
import { expect, test } from 'vitest';
import { seeded, SEEDS } from '../../../packages/postgres/test/seeded.ts';
import { owned, type Server } from '../../../packages/postgres/test/server.ts';
import { openTab, type Handle, type Tab } from '../device.ts';

const STEPS = 200;

export function simulationTests(server: Server): void {
  test.each(SEEDS)(
    'five clients and two handlers converge through faults and restarts (seed %i)',
    async seed => {
      // The network has its own sequence, so that timing cannot change which steps the clients take.
      const [pick, fault] = [seeded(seed), seeded(seed + 1000)];
      // Each commit adds a mark. The hook records every time that one is applied, in the commit's transaction.
      await server.exec(`create table applied (n serial, mark text)`);
      const beforeWrite = async ({ key, query }: ClientWrite<string>) => {
        if (String(key.id).startsWith('mark'))
          await query('insert into applied (mark) values ($1)', [key.id]);
      };
      const startHandler = () =>
        server.handler({ tables: { notes: { scope: owned, beforeWrite } }, pageSize: 12 });
      const handlers: SyncHandler[] = [await startHandler(), await startHandler()];
      const met = new Set<string>();
      const delayed: Request[] = [];
      let calm = false;

      const balance: Handle = request => handlers[fault(2)]!(request);
      const faults: Record<string, Handle> = {
        'lost request': () => Promise.reject(new TypeError('Lost')),
        'lost reply': request => balance(request).then(() => Promise.reject(new TypeError('Lost'))),
        'cut reply': async request => new Response((await (await balance(request)).text()).slice(0, -9)),
        duplicate: async request => (await Promise.all([balance(request.clone()), balance(request)]))[1],
        'late duplicate': request => (delayed.push(request.clone()), balance(request)),
        overload: async () => new Response(null, { status: 503 }),
      };
      const route: Handle = request => {
        const name = !calm && request.method === 'POST' && Object.keys(faults)[fault(15)];
        if (!name) return balance(request);
        met.add(name);
        return faults[name]!(request);
      };

      const users = ['a', 'a', 'a', 'a', 'b'];
      const open = (user: string, disk: Storage) =>
        openTab(route, {
          disk,
          user,
          headers: { authorization: user },
          takeoverAfter: 50,
          pollInterval: 200,
        });
      // The first two are tabs of one device.
      const shared = memoryStorage();
      const tabs = users.map((user, i) => open(user, i < 2 ? shared : memoryStorage()));
      const marks: string[][] = users.map(() => []);

      function write({ db, notes }: Tab, client: number, step: number): void {
        const mark = `mark ${String(step).padStart(4, '0')}`;
        const edits = Array.from(
          { length: 1 + pick(2) },
          () => [`${users[client]}${pick(6)}`, pick(12)] as const,
        );
        db.transaction(() => {
          notes.insert({ id: mark });
          for (const [id, kind] of edits) {
            if (!notes.has(id)) notes.insert({ id, title: mark });
            else if (kind < 2) notes.delete(id);
            else if (kind < 4) notes.update(id, { title: kind === 2 ? 'bad' : mark });
            else notes.update(id, kind < 8 ? { body: mark } : { stars: step });
          }
        });
        marks[client]!.push(mark);
      }

      for (let step = 0; step < STEPS; step++) {
        const client = pick(5);
        const tab = tabs[client]!;
        const action = pick(34);
        if (action < 20) write(tab, client, step);
        // A tab that is cut off from storage takes the lead too, so two pull at once.
        else if (action >= 32) tabs[client % 2]!.freeze();
        else if (action >= 30) tabs[client % 2]!.thaw();
        else if (action < 22) tab.net.online = !tab.net.online;
        else if (action < 25) {
          tab.thaw();
          await tab.saved.flush();
          await (action === 22 ? tab.close() : tab.kill());
          tabs[client] = open(users[client]!, tab.disk);
        } else if (action === 25) {
          const [old] = handlers.splice(client % 2, 1, await startHandler());
          await old!.close();
        } else if (action === 26) await handlers[0]!.prune({ olderThan: 0 });
        else if (action === 27) await server.exec(`delete from notes where id = 'a${client}'`);
        else await server.exec(`update notes set stars = -${step} where id in ('a${client}', 'b${client}')`);
        const late = step % 10 === 0 && delayed.shift();
        if (late) await balance(new Request(late, { signal: null }));
        // Lets requests interleave with the steps. No result depends on how far they get.
        await server.rows('select 1');
        await new Promise(resolve => setTimeout(resolve, 5));
      }

      for (const tab of tabs) {
        tab.net.online = true;
        tab.thaw();
        await tab.saved.flush();
      }
      while (met.size < Object.keys(faults).length) await tabs[2]!.link.settled();
      calm = true;
      for (const late of delayed) await balance(new Request(late, { signal: null }));
      // Once to empty every outbox, once to pull what the others sent.
      for (let round = 0; round < 2; round++) await Promise.all(tabs.map(tab => tab.link.settled()));

      const applied = (await server.rows<{ mark: string }>('select mark from applied order by n')).map(
        row => row.mark,
      );
      for (const [client, { notes, link }] of tabs.entries()) {
        const table = await server.rows('select * from notes where owner = $1 order by id collate "C"', [
          users[client],
        ]);
        expect(notes.all(), `client ${client}`).toEqual(table);
        const reported = link.rejected().flatMap(({ changes }) => changes.map(change => change.key));
        const own = marks[client]!;
        // Each commit was applied once and in order, or else reported.
        expect(applied.filter(mark => own.includes(mark))).toEqual(
          own.filter(mark => !reported.includes(mark)),
        );
      }
      expect(applied.length).toBeGreaterThan(STEPS / 10);
    },
  );
}
