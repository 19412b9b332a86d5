import { render } from 'solid-js/web';
import { fetchCities } from '../city.ts';
import { editsOf } from '../store/workload.ts';
import { checked, nextTask, timeEach } from '../timing.ts';
import { List, LIST_LENGTH, type Binding } from './list.tsx';

const CONTENDERS: Record<string, () => Promise<{ bind: Binding }>> = {
  Rowdex: () => import('./contenders/rowdex.ts'),
  'TanStack DB': () => import('./contenders/tanstack-db.ts'),
  'Solid store': () => import('./contenders/solid-store.ts'),
};

/** Times an edit from the call until the DOM holds it. Layout and paint, the same for all, are left out. */
export async function edit(contender: string, rows: number): Promise<number[]> {
  const { bind } = await CONTENDERS[contender]!();
  const cities = await fetchCities(rows);
  const expected = structuredClone(cities.toSorted((a, b) => a.id - b.id).slice(0, LIST_LENGTH));

  let binding!: ReturnType<Binding>;
  render(() => {
    binding = bind(cities);
    return <List cities={binding.list()} />;
  }, document.body);
  await nextTask();
  const cells = [...document.querySelectorAll('output')];

  const edits = editsOf(expected, index => index);
  const timed = await timeEach(index => {
    const position = index % expected.length;
    binding.setPopulation(edits.idOf(index), edits.populationOf(index), position);
    return Number(cells[position]!.textContent);
  });

  for (let index = 0; index < timed.count; index++) {
    expected[index % expected.length]!.population = edits.populationOf(index);
  }
  if (document.body.textContent !== expected.map(city => city.name + city.population).join('')) {
    throw new Error('Wrong answer: the rendered list differs from the rows.');
  }
  return checked(timed, edits.populationOf);
}
