import { Loading, createAsync, flush, major, startTransition } from '#solid';
import { cache } from 'rowdex/cache';
import { For, type JSX, Show, createSignal } from 'solid-js';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { openObservers } from '../test/count-observers.ts';
import { Names } from '../test/names.tsx';
import { mount, settled, texts } from '../test/mount.ts';
import { slowTitles } from '../test/slow-titles.ts';
import { type Town, createTowns } from '../test/towns.ts';
import { createCached, createLive, createRows } from './index.ts';

vi.mock('rowdex', async original =>
  (await import('../test/count-observers.ts')).countingObservers(await original()),
);

const metz = { id: 4, name: 'Metz', country: 'FR', people: 100 };
const kiel = { id: 5, name: 'Kiel', country: 'DE', people: 250 };

/** Shows `view` for France, under a title that holds back each change of country until it arrives. */
async function open(view: (country: () => string) => JSX.Element) {
  const { createTitle, arrive } = slowTitles();
  const [country, setCountry] = createSignal('FR');
  function Page() {
    const title = createTitle(country);
    const content = view(country);
    return (
      <>
        <h1>{title()}</h1>
        {content}
      </>
    );
  }
  const { host, unmount } = mount(() => (
    <Loading fallback={<h1>waiting</h1>}>
      <Page />
    </Loading>
  ));
  await arrive();
  return {
    host,
    unmount,
    arrive,
    async go(to: string): Promise<void> {
      void startTransition(() => setCountry(to));
      await settled();
    },
    async shown(): Promise<string> {
      await settled();
      return texts(host, 'h1, li, p').join(' ');
    },
  };
}

describe.each([
  ['a field', (country: () => string) => () => ({ country: country() })],
  [
    'a predicate that is declared once',
    (country: () => string) => {
      const isInCountry = (town: Town) => town.country === country();
      return () => isInCountry;
    },
  ],
])('filtered by %s', (_, filterBy) => {
  async function openList() {
    const { db, towns } = createTowns();
    const page = await open(country => {
      const filter = filterBy(country);
      const rows = createRows(() => towns.where(filter()));
      const size = createLive(() => towns.size);
      return (
        <>
          <Names rows={rows()} />
          <p>of {size()}</p>
        </>
      );
    });
    return { db, towns, ...page };
  }

  test('a list ends with the rows of the new filter, whatever is written while it waits', async () => {
    const { towns, go, arrive, shown } = await openList();
    await go('DE');
    for (const write of [
      () => towns.update(1, { people: 1 }),
      () => towns.update(3, { name: 'Bonna' }),
      () => towns.insert(kiel),
      () => towns.insert(metz),
    ]) {
      write();
      await settled();
    }
    await arrive();
    expect(await shown()).toBe('DE Bonna Kiel of 5');
    towns.update(2, { country: 'DE' });
    towns.update(5, { name: 'Kyl' });
    expect(await shown()).toBe('DE Nice Bonna Kyl of 5');
  });

  test('the rows on the screen follow the store while it waits', async () => {
    const { db, towns, go, shown } = await openList();
    await go('DE');
    towns.update(1, { name: 'Lugdunum' });
    expect(await shown()).toBe('FR Lugdunum Nice of 3');
    db.transaction(() => {
      towns.insert(kiel);
      towns.update(2, { name: 'Nizza' });
    });
    expect(await shown()).toBe('FR Lugdunum Nizza of 4');
    towns.insert(metz);
    // Solid 2 keeps one pending value for a memo, and cannot compute the one on the screen again.
    expect(await shown()).toBe(major === 1 ? 'FR Lugdunum Nizza Metz of 5' : 'FR Lugdunum Nizza of 5');
  });

  test('a list that turns back is current', async () => {
    const { towns, go, arrive, shown } = await openList();
    await go('DE');
    towns.insertMany([metz, kiel]);
    await go('FR');
    await arrive();
    towns.update(1, { name: 'Lugdunum' });
    expect(await shown()).toBe('FR Lugdunum Nice Metz of 5');
  });

  test('only what is on the screen is watched afterwards, and nothing after an unmount midway', async () => {
    const { towns, go, arrive, unmount } = await openList();
    await go('DE');
    towns.insertMany([metz, kiel]);
    await arrive();
    // The keys, the size and the two rows.
    expect(openObservers.size).toBe(4);
    await go('FR');
    towns.delete(4);
    unmount();
    await settled();
    expect(openObservers.size).toBe(0);
  });

  test.each([
    ['from the start', false],
    ['only since a commit', true],
  ])('a count that is equal under both filters ends right, if it reads the filter %s', async (_, late) => {
    const { towns } = createTowns();
    if (!late) towns.insert(kiel);
    const { go, arrive, shown } = await open(country => {
      const filter = filterBy(country);
      const count = createLive(() => (towns.has(5) ? towns.where(filter()).count() : 0));
      return <p>{count()}</p>;
    });
    towns.put(kiel);
    await settled();
    await go('DE');
    towns.insert(metz);
    expect(await shown()).toBe(major === 1 ? 'FR 3' : 'FR 2');
    await arrive();
    expect(await shown()).toBe('DE 2');
  });

  test('a transition can wait for a row to reach the store', async () => {
    const { towns } = createTowns();
    const { go, arrive, shown } = await open(country => {
      const filter = filterBy(country);
      const first = createLive(() => towns.where(filter()).first());
      const name = createAsync(() => (first() ? Promise.resolve(first()!.name) : new Promise(() => {})));
      return <p>{name()}</p>;
    });
    await go('IT');
    await arrive();
    expect(await shown()).toBe('FR Lyon');
    towns.insert({ id: 6, name: 'Pisa', country: 'IT', people: 90 });
    expect(await shown()).toBe('IT Pisa');
  });
});

test('a write that is flushed before the transition starts is no part of it', async () => {
  const { towns } = createTowns();
  const { go, shown } = await open(() => {
    const size = createLive(() => towns.size);
    return <p>of {size()}</p>;
  });
  towns.insert(metz);
  flush();
  await go('DE');
  towns.insert(kiel);
  expect(await shown()).toBe('FR of 5');
});

test('a row under both filters keeps its node', async () => {
  const { towns } = createTowns();
  const { host, go, arrive, shown } = await open(country => {
    const rows = createRows(() => towns.where({ country: { in: ['FR', country()] } }));
    return <For each={rows()}>{town => <li>{town.name}</li>}</For>;
  });
  const node = host.querySelector('li');
  await go('DE');
  towns.update(1, { name: 'Lugdunum' });
  towns.insert(kiel);
  expect(await shown()).toBe('FR Lugdunum Nice');
  await arrive();
  expect(await shown()).toBe('DE Lugdunum Nice Bonn Kiel');
  expect(host.querySelector('li')).toBe(node);
});

describe('createCached', () => {
  async function openCapital() {
    const { towns } = createTowns();
    let answer!: (rows: Town[]) => void;
    const cached = cache(towns, { load: () => new Promise<Town[]>(resolve => (answer = resolve)) });
    onTestFinished(cached.dispose);
    const ids: Record<string, number> = { FR: 1, DE: 5 };
    const page = await open(country => {
      const town = createCached(cached, () => ids[country()]);
      const size = createLive(() => towns.size);
      return (
        <>
          <Show when={town.data()} fallback={<p>{town.loading() ? 'loading' : 'none'}</p>}>
            <p>{town.data()?.name}</p>
          </Show>
          <p>of {size()}</p>
        </>
      );
    });
    return { towns, answer: (rows: Town[]) => answer(rows), ...page };
  }

  test('the page follows the store while the next row loads, and in Solid 1 so does the old row', async () => {
    const { towns, answer, go, arrive, shown } = await openCapital();
    await go('DE');
    towns.update(1, { name: 'Lugdunum' });
    const name = major === 1 ? 'Lugdunum' : 'Lyon';
    expect(await shown()).toBe(`FR ${name} of 3`);
    answer([kiel]);
    expect(await shown()).toBe(`FR ${name} of 4`);
    await arrive();
    expect(await shown()).toBe('DE Kiel of 4');
  });

  test('a row that loads while the transition waits shows, although there was none before', async () => {
    const { answer, go, arrive, shown } = await openCapital();
    await go('IT');
    await arrive();
    await go('DE');
    answer([kiel]);
    expect(await shown()).toBe('IT none of 4');
    await arrive();
    expect(await shown()).toBe('DE Kiel of 4');
  });
});
