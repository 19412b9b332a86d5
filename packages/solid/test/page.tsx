import { cache } from 'rowdex/cache';
import { For } from 'solid-js';
import { createCached, createLive, createRows } from '../src/index.ts';
import { type Town, createTowns } from './towns.ts';

/** A page that uses every binding, over a store that starts the same on the server and in the browser. */
export function createPage() {
  const { towns } = createTowns();
  const cached = cache(towns, { load: () => [] });
  const isLarge = (town: Town) => town.people > 320;

  function Name(props: { town: Town }) {
    const people = createLive(() => towns.get(props.town.id)?.people);
    return (
      <li onClick={() => towns.update(props.town.id, { people: props.town.people + 100 })}>
        {props.town.name} {people()}
      </li>
    );
  }
  function Page() {
    const rows = createRows(() => towns.where({ country: 'FR' }).orderBy('name'));
    const large = createLive(() => towns.where(isLarge).count());
    const chosen = createCached(cached, () => 3);
    return (
      <main>
        <h1>{chosen.data()?.name}</h1>
        <ul>
          <For each={rows()}>{town => <Name town={town} />}</For>
        </ul>
        <p>{large()} large</p>
      </main>
    );
  }
  return { towns, Page, dispose: cached.dispose };
}
