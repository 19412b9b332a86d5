import { Loading, major, startTransition } from '#solid';
import { For, createSignal } from 'solid-js';
import { expect, test, vi } from 'vitest';
import { openObservers } from '../test/count-observers.ts';
import { mount, settled, texts } from '../test/mount.ts';
import { slowTitles } from '../test/slow-titles.ts';
import { type Town, createTowns } from '../test/towns.ts';
import { createLive, createRows } from './index.ts';

vi.mock('rowdex', async original =>
  (await import('../test/count-observers.ts')).countingObservers(await original()),
);

const COUNTRIES = ['FR', 'DE', 'IT'];
const SEEDS = Array.from({ length: 10 }, (_, at) => at + 1);

test.each(SEEDS)(
  'the page agrees with the store through random writes and transitions, seed %i',
  async seed => {
    const random = (below: number) => ((seed = (seed * 48_271) % 2_147_483_647) >> 4) % below;
    const { towns } = createTowns();
    const { createTitle, arrive } = slowTitles();
    const [country, setCountry] = createSignal('FR');
    const [least, setLeast] = createSignal(0);
    const matches = (town: Town) => town.people >= least() && town.country === country();

    function Page() {
      const title = createTitle(country);
      const byField = createRows(() => towns.where({ country: country(), people: { gte: least() } }));
      const byPredicate = createRows(() => towns.where(matches));
      const count = createLive(() => towns.where(matches).count());
      // Each list has its own parent: in a transition, Solid 1's `<For>` overwrites the array that is on the screen.
      return (
        <>
          <h1>{title()}</h1>
          <ul>
            <For each={byField()}>{town => <li>{town.name}</li>}</For>
          </ul>
          <p>{count()}</p>
          <ul>
            <For each={byPredicate()}>{town => <li>{town.name}</li>}</For>
          </ul>
        </>
      );
    }
    const { host, unmount } = mount(() => (
      <Loading fallback={<h1>waiting</h1>}>
        <Page />
      </Loading>
    ));
    await arrive();

    const wanted = { country: 'FR', least: 0 };
    /** Of the transition that waits. One that is redirected may bring back rows whose nodes `<For>` has disposed. */
    let navigations = 0;

    function expectShown(title: string): void {
      const rows = towns.where({ country: title, people: { gte: wanted.least } }).all();
      const names = rows.map(town => town.name);
      expect(texts(host, 'h1, li, p')).toEqual([title, ...names, `${rows.length}`, ...names]);
    }
    function navigate(to: string): void {
      navigations++;
      wanted.country = to;
      void startTransition(() => setCountry(to));
    }
    async function finish(): Promise<void> {
      await arrive();
      navigations = 0;
      expectShown(wanted.country);
    }

    for (let step = 0; step < 40; step++) {
      const [action, id, to] = [random(11), random(6), COUNTRIES[random(3)]!];
      if (action < 2) navigate(to);
      else if (action < 5) towns.put({ id, name: `put ${step}`, country: to, people: random(3) });
      else if (action < 7) towns.where({ id }).update({ name: `renamed ${step}` });
      else if (action < 8) towns.delete(id);
      else if (action < 9) setLeast((wanted.least = random(2)));
      else await finish();
      // The next step comes at once, a microtask later, or when all is quiet.
      const pause = random(3);
      if (pause === 1) await Promise.resolve();
      if (pause < 2) continue;
      await settled();
      if (navigations === 0 || (major === 1 && navigations === 1)) expectShown(texts(host, 'h1')[0]!);
    }
    await finish();
    unmount();
    expect(openObservers.size).toBe(0);
  },
);
