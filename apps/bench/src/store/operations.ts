import type { City } from '../city.ts';
import { checked, nextTask, sample, timeEach } from '../timing.ts';
import { checksumOf } from './answers.ts';
import type { Awaitable, Queries, Store } from './contender.ts';
import type { Edits, Workload } from './workload.ts';

/** Times one kind of operation and checks its answers. A floor has no samples for what needs a query. */
type Operation = (store: Store, workload: Workload) => Promise<number[]>;

/** `use(await value)`, without the cost of a promise for a synchronous store. */
const then = <T>(value: Awaitable<T>, use: (value: T) => number): Awaitable<number> =>
  value instanceof Promise ? value.then(use) : use(value);

const nothing = () => 0;
const populationOf = (city: City | undefined) => city!.population;

/** Checks every field of every list that the workload asks for. */
async function checkLists({ queries }: Store, { answers, countries }: Workload): Promise<void> {
  if (!queries) return;
  for (const country of countries) answers.checkList(await queries.largestIn(country), country);
  answers.checkList(await queries.window(0), undefined);
}

/** Records that the first `count` edits were made, and gives the ids that they touched. */
export function applyEdits({ answers }: Workload, edits: Edits, count: number): Set<number> {
  const touched = new Set<number>();
  for (let index = 0; index < count; index++) {
    answers.setPopulation(edits.idOf(index), edits.populationOf(index));
    touched.add(edits.idOf(index));
  }
  return touched;
}

async function timeEdits(store: Store, workload: Workload, edits: Edits): Promise<number[]> {
  const { samples, count } = await timeEach(index =>
    then(store.setPopulation(edits.idOf(index), edits.populationOf(index)), nothing),
  );
  for (const id of applyEdits(workload, edits, count)) workload.answers.checkRow(id, await store.get(id));
  return samples;
}

/** Opens a live query for each country, and resolves once all of them show rows. */
async function watchCountries(queries: Queries, { answers, countries }: Workload) {
  const shown = new Map<string, readonly City[]>();
  let stops: (() => unknown)[] = [];
  await new Promise<void>(resolve => {
    stops = countries.map(country =>
      queries.watchLargestIn(country, cities => {
        if (cities.length > 0) shown.set(country, cities);
        if (shown.size === countries.length) resolve();
      }),
    );
  });
  return {
    check: () => countries.forEach(country => answers.checkList(shown.get(country)!, country)),
    close: () => Promise.all(stops.map(stop => stop())),
  };
}

/** Retries a check for a while, because the live queries of a store on disk follow their writes later. */
async function eventually(check: () => void): Promise<void> {
  for (const end = performance.now() + 20_000; performance.now() < end; await nextTask()) {
    try {
      return check();
    } catch {
      continue;
    }
  }
  check();
}

async function timeWatchedEdits(store: Store, workload: Workload, edits: Edits): Promise<number[]> {
  if (!store.queries) return [];
  const live = await watchCountries(store.queries, workload);
  const samples = await timeEdits(store, workload, edits);
  await eventually(live.check);
  await live.close();
  return samples;
}

export const operations = {
  async get(store, { answers, ids }) {
    const idOf = (index: number) => ids[index % ids.length]!;
    const timed = await timeEach(index => then(store.get(idOf(index)), populationOf));
    for (const id of ids.slice(0, timed.count)) answers.checkRow(id, await store.get(id));
    const populations = ids.map(id => answers.get(id).population);
    return checked(timed, index => populations[index % ids.length]!);
  },

  async largest(store, workload) {
    const { queries } = store;
    const { answers, countries } = workload;
    if (!queries) return [];
    const timed = await timeEach(index =>
      then(queries.largestIn(countries[index % countries.length]!), checksumOf),
    );
    await checkLists(store, workload);
    const checksums = countries.map(country => checksumOf(answers.list(country)));
    return checked(timed, index => checksums[index % countries.length]!);
  },

  async window({ queries }, { answers, deepOffset }) {
    if (!queries) return [];
    // The window scrolls a little, so that no store can hand back its last answer.
    const offsets = Array.from({ length: 100 }, (_, step) => deepOffset + step);
    const timed = await timeEach(index => then(queries.window(offsets[index % offsets.length]!), checksumOf));
    answers.checkList(await queries.window(deepOffset), undefined, deepOffset);
    const checksums = offsets.map(offset => checksumOf(answers.list(undefined, offset)));
    return checked(timed, index => checksums[index % offsets.length]!);
  },

  async update(store, workload) {
    const samples = await timeEdits(store, workload, workload.randomEdits());
    await checkLists(store, workload);
    return samples;
  },

  async 'live-open'({ queries }, workload) {
    if (!queries) return [];
    return sample(async () => {
      const start = performance.now();
      const live = await watchCountries(queries, workload);
      const ms = performance.now() - start;
      live.check();
      await live.close();
      return ms;
    });
  },

  'live-update': (store, workload) => timeWatchedEdits(store, workload, workload.randomEdits()),

  'live-shown': (store, workload) => timeWatchedEdits(store, workload, workload.visibleEdits()),
} satisfies Record<string, Operation>;
