import { fetchCities, type City } from '../city.ts';
import { timeEach, timeOnce } from '../timing.ts';
import type { Awaitable, Contender, SavedStore, Store } from './contender.ts';
import { judgeScreens, type Shown } from './first-screen.ts';
import { watchTasks } from './longest-task.ts';
import { applyEdits, operations } from './operations.ts';
import { createWorkload, type Workload } from './workload.ts';

// A page loads one contender alone, so that the code they share here is compiled for that one.
const CONTENDERS: Record<string, () => Promise<{ contender: Contender }>> = {
  Rowdex: () => import('./contenders/rowdex.ts'),
  'TanStack DB': () => import('./contenders/tanstack-db.ts'),
  TinyBase: () => import('./contenders/tinybase.ts'),
  LokiJS: () => import('./contenders/lokijs.ts'),
  Dexie: () => import('./contenders/dexie.ts'),
  Map: () => import('./contenders/map.ts'),
  idb: () => import('./contenders/idb.ts'),
};

const FIRST_COUNTRY = 'FR';

let contender: Contender;
let rows: number;
let store: Store;
let saved: SavedStore;
let workload: Workload | undefined;
let firstLists: { country: readonly City[]; world: readonly City[] } | undefined;

/** Made on first use, so that it is not on the heap while a store is loaded or weighed. */
const getWorkload = async () => (workload ??= createWorkload(await fetchCities(rows)));

/** Lazy work counts: a store is open only when both of its indexes have answered a query. */
async function opened<T extends Store>(opening: Awaitable<T>): Promise<T> {
  const result = await opening;
  const { queries } = result;
  store = result;
  firstLists = queries && { country: await queries.largestIn(FIRST_COUNTRY), world: await queries.window(0) };
  return result;
}

export async function choose(name: string, size: number): Promise<void> {
  ({ contender } = await CONTENDERS[name]!());
  rows = size;
}

export async function load(): Promise<number> {
  const cities = await fetchCities(rows);
  return (await timeOnce(() => opened(contender.load!(cities)))).ms;
}

export async function create(): Promise<number> {
  const cities = await fetchCities(rows);
  return (await timeOnce(() => opened(contender.create!(cities)))).ms;
}

export interface ColdStart {
  ms: number;
  longestTask: number;
}

export async function reopen(): Promise<ColdStart> {
  const { ms, result } = await timeOnce(async () => {
    const stop = watchTasks();
    saved = await opened(contender.reopen!());
    return { longestTask: stop() };
  });
  return { ms, longestTask: await result.longestTask };
}

export interface Visit extends ColdStart {
  screen: { ms: number; wrong: number };
}

/** Opens the saved store behind a list of the largest cities. */
export async function showFirstScreen(): Promise<Visit> {
  const shown: Shown[] = [];
  const { ms, result } = await timeOnce(async () => {
    const stop = watchTasks();
    const start = performance.now();
    await contender.showFirstScreen!(cities => shown.push({ ms: performance.now() - start, cities }));
    return { longestTask: stop() };
  });
  const longestTask = await result.longestTask;
  return { ms, longestTask, screen: judgeScreens(shown, (await getWorkload()).answers) };
}

/** Checks what the store answered as it opened. */
export async function checkOpening(): Promise<void> {
  if (!firstLists) return;
  const { answers } = await getWorkload();
  answers.checkList(firstLists.country, FIRST_COUNTRY);
  answers.checkList(firstLists.world, undefined);
}

/** Reopens the store, untimed, and checks every row, given how many edits `saveEdits` made. */
export async function checkSaved(edits: number): Promise<void> {
  saved = await opened(contender.reopen!());
  const current = await getWorkload();
  applyEdits(current, current.randomEdits(), edits);
  current.answers.checkAll(await saved.all());
  await checkOpening();
}

export async function operate(name: keyof typeof operations): Promise<number[]> {
  return operations[name](store, await getWorkload());
}

export async function saveEdits(): Promise<{ samples: number[]; count: number }> {
  const { answers, randomEdits } = await getWorkload();
  const edits = randomEdits();
  return timeEach(async index => {
    await saved.save({ ...answers.get(edits.idOf(index)), population: edits.populationOf(index) });
    return 0;
  });
}
