import { Loading } from '#solid';
import { Router, useNavigate, useParams } from '#solid-router';
import { For } from 'solid-js';
import { describe, expect, test } from 'vitest';
import { mount, settled, texts } from '../test/mount.ts';
import { Names } from '../test/names.tsx';
import { slowTitles } from '../test/slow-titles.ts';
import { type Town, createTowns } from '../test/towns.ts';
import { createLive, createRows } from './index.ts';

const kiel = { id: 5, name: 'Kiel', country: 'DE', people: 250 };

describe.each(['a field', 'a predicate'])('with a route parameter in %s', filter => {
  async function open(url: string) {
    const { db, towns } = createTowns();
    const { createTitle, arrive } = slowTitles();
    let navigate!: (to: string) => void;

    function Home() {
      const rows = createRows(towns.where({ id: 1 }));
      return <For each={rows()}>{town => <li>{town.name}</li>}</For>;
    }
    function Country() {
      const params = useParams();
      const title = createTitle(() => params.country!);
      const isInCountry = (town: Town) => town.country === params.country;
      const rows = createRows(() =>
        towns.where(filter === 'a field' ? { country: params.country! } : isInCountry),
      );
      return (
        <>
          <h1>{title()}</h1>
          <Names rows={rows()} />
        </>
      );
    }
    function Layout(props: { children?: any }) {
      navigate = useNavigate();
      const size = createLive(() => towns.size);
      return (
        <main>
          <Loading fallback={<h1>waiting</h1>}>{props.children}</Loading>
          <p>of {size()}</p>
        </main>
      );
    }
    const routes = [
      { path: '/', component: Home },
      { path: '/in/:country', component: Country },
    ];
    const { host } = mount(() => Router({ url, routes, layout: Layout }));
    await arrive();
    return {
      db,
      towns,
      arrive,
      async go(to: string): Promise<void> {
        navigate(to);
        await settled();
      },
      async shown(): Promise<string> {
        await settled();
        return texts(host, 'h1, li, p').join(' ');
      },
    };
  }

  test('a page stays live until its next parameter has loaded', async () => {
    const { towns, go, arrive, shown } = await open('/in/FR');
    await go('/in/DE');
    towns.insert(kiel);
    towns.update(1, { name: 'Lugdunum' });
    expect(await shown()).toBe('FR Lugdunum Nice of 4');
    await arrive();
    expect(await shown()).toBe('DE Bonn Kiel of 4');
    towns.delete(3);
    expect(await shown()).toBe('DE Kiel of 3');
  });

  test('a page stays live until the next page has loaded, which sees what was written meanwhile', async () => {
    const { db, towns, go, arrive, shown } = await open('/in/FR');
    // From now on the router knows the parameter, and has it as undefined while home is on the screen.
    await go('/');
    await go('/in/DE');
    db.transaction(() => {
      towns.insert(kiel);
      towns.update(1, { name: 'Lugdunum' });
    });
    expect(await shown()).toBe('Lugdunum of 4');
    towns.update(3, { name: 'Bonna' });
    towns.update(2, { country: 'DE' });
    towns.update(1, { name: 'Lion' });
    expect(await shown()).toBe('Lion of 4');
    await arrive();
    expect(await shown()).toBe('DE Nice Bonna Kiel of 4');
    towns.delete(3);
    expect(await shown()).toBe('DE Nice Kiel of 3');
  });

  test('the last of two navigations wins', async () => {
    const { towns, go, arrive, shown } = await open('/in/FR');
    await go('/in/IT');
    towns.insert(kiel);
    await go('/in/DE');
    towns.update(2, { country: 'DE' });
    await arrive();
    expect(await shown()).toBe('DE Nice Bonn Kiel of 4');
  });
});
