import { setTimeout } from 'node:timers/promises';
import { againstRivals } from '../report/rivals.ts';
import type { Measure, Page, Run, Suite, Target } from '../suite.ts';
import type * as page from './page.ts';

type StorePage = Page<typeof page>;

const PAGE = new URL('./page.ts', import.meta.url);
const IN_MEMORY = ['Rowdex', 'TanStack DB', 'TinyBase', 'LokiJS', 'Map'];
// Reads come first, so that every contender answers them on the same rows.
const OPERATIONS = ['get', 'largest', 'window', 'live-open', 'update', 'live-update', 'live-shown'] as const;
const FIRST_SCREEN = ['first-screen', 'wrong-lists', 'screen-load', 'screen-task'];
/** The others show nothing before their cold start has ended. */
const SHOWS_EARLY = ['Rowdex', 'Dexie'];
/** Long enough for a page to note what it shows, as any real visit is. */
const STAY_MS = 1500;
const SHORT_TASK: Target = { reach: { atMost: 50 } };
type Operation = (typeof OPERATIONS)[number];

const faster = (reach: number, aim: number): Target => ({ reach: { ratio: reach }, aim: { ratio: aim } });
const within = (times: number, against?: string): Target => ({ ...faster(1 / times, 1), against });
const time = (name: string, title: string, target?: Target): Measure => ({ name, title, unit: 'ms', target });

function visit<T>(run: Run, use: (page: StorePage) => Promise<T>, profile?: string): Promise<T> {
  const chooseAndUse = async (page: StorePage) => {
    await page.call('choose', run.contender, run.rows);
    return use(page);
  };
  return run.visit(PAGE, chooseAndUse, profile);
}

async function operate(run: Run, page: StorePage, names: readonly Operation[]): Promise<void> {
  for (const name of names) if (run.wants(name)) run.record(name, ...(await page.call('operate', name)));
}

async function measureMemory(run: Run): Promise<void> {
  const load = async (page: StorePage) => {
    const before = await page.heapSize();
    run.record('load', await page.call('load'));
    run.record('heap', ((await page.heapSize()) - before) / run.rows);
    await page.call('checkOpening');
    // A lookup mostly waits for memory, so it varies with the process, and its target is tight.
    await operate(run, page, ['get']);
  };
  if (run.wants('load', 'heap', 'get')) await visit(run, load);
  const others = OPERATIONS.filter(name => name !== 'get');
  if (!run.wants(...others)) return;
  await visit(run, async page => {
    await page.call('load');
    await operate(run, page, others);
  });
}

/** Times the second of two visits. */
async function measureFirstScreen(run: Run, profile: string): Promise<void> {
  await visit(run, page => page.call('showFirstScreen').then(() => setTimeout(STAY_MS)), profile);
  const { screen, ms, longestTask } = await visit(run, page => page.call('showFirstScreen'), profile);
  run.record('first-screen', screen.ms);
  run.record('wrong-lists', screen.wrong);
  if (run.contender !== 'Rowdex') return;
  run.record('screen-load', ms);
  run.record('screen-task', longestTask);
}

const wantsFirstScreen = (run: Run) => SHOWS_EARLY.includes(run.contender) && run.wants(...FIRST_SCREEN);

async function measureStorage(run: Run, operatesOnDisk: boolean): Promise<void> {
  const profile = run.newProfile();
  const saveAll = async (page: StorePage) => {
    run.record('save-all', await page.call('create'));
    await page.call('checkOpening');
  };
  // Each step is a new browser on the same profile, so a row that was not really saved is found missing.
  const reopen = <T>(use: (page: StorePage, opening: page.ColdStart) => Promise<T>) =>
    visit(run, async page => use(page, await page.call('reopen')), profile);

  await visit(run, saveAll, profile);
  if (run.wants('cold-start', 'longest-task')) {
    await reopen(async (page, { ms, longestTask }) => {
      run.record('cold-start', ms);
      run.record('longest-task', longestTask);
      await page.call('checkOpening');
    });
  }
  if (wantsFirstScreen(run)) await measureFirstScreen(run, profile);
  const edits = run.wants('save-edit') ? await reopen(page => page.call('saveEdits')) : undefined;
  if (edits) run.record('save-edit', ...edits.samples);
  await visit(
    run,
    async page => {
      await page.call('checkSaved', edits?.count ?? 0);
      if (operatesOnDisk) await operate(run, page, OPERATIONS);
    },
    profile,
  );
}

export const store: Suite = {
  name: 'store',
  title: 'The store and its storage',
  contenders: ['Rowdex', 'TanStack DB', 'TinyBase', 'LokiJS', 'Dexie', 'Map', 'idb'],
  measures: [
    time('load', 'load and index all rows', faster(3, 6)),
    time('get', 'get by key', within(1.3, 'Map')),
    time('largest', 'the 20 largest of a country', faster(20, 100)),
    time('window', 'a window at offset 100,000'),
    time('update', 'update an indexed field', faster(3, 10)),
    time('live-open', 'open 100 such live queries', faster(3, 10)),
    time('live-update', 'update under those 100', faster(25, 100)),
    time('live-shown', 'update a row that one of them shows'),
    { name: 'heap', title: 'heap per row, rows included', unit: 'B', target: within(1.1) },
    time('save-all', 'insert and save all rows', faster(4, 10)),
    time('cold-start', 'cold start to all rows indexed', { ...faster(1.1, 2), against: 'LokiJS' }),
    time('longest-task', 'longest main-thread task in it', SHORT_TASK),
    time('first-screen', 'the right top 50, on a returning visit', { ...faster(1.5, 3), against: 'Dexie' }),
    { name: 'wrong-lists', title: 'wrong lists on the way', unit: 'lists', target: { reach: { atMost: 0 } } },
    time('screen-load', 'all rows indexed behind that list'),
    time('screen-task', 'longest main-thread task in that', SHORT_TASK),
    time('save-edit', 'save one edit', within(1.5, 'idb')),
  ],
  verdict: againstRivals,
  async run(run) {
    const inMemory = IN_MEMORY.includes(run.contender);
    const operatesOnDisk = !inMemory && run.wants(...OPERATIONS);
    const wantsStorage =
      run.wants('save-all', 'cold-start', 'longest-task', 'save-edit') || wantsFirstScreen(run);
    if (inMemory) await measureMemory(run);
    if (run.contender !== 'Map' && (wantsStorage || operatesOnDisk))
      await measureStorage(run, operatesOnDisk);
  },
};
