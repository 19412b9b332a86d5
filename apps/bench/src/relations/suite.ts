import { setTimeout } from 'node:timers/promises';
import { ALL_CITIES } from '../city.ts';
import { againstRivals } from '../report/rivals.ts';
import type { Measure, Run, Suite, Target } from '../suite.ts';
import type { View } from './contender.ts';
import { EDITS, type EditName } from './edits.ts';
import type * as page from './page.ts';
import { ISSUES } from './tracker.ts';

const PAGE = new URL('./page.ts', import.meta.url);
/** Long enough for a page to note what it shows, as any real visit is. */
const STAY_MS = 1500;

const better = (reach: number, aim: number): Target => ({ reach: { ratio: reach }, aim: { ratio: aim } });
const time = (name: string, title: string, target?: Target): Measure => ({ name, title, unit: 'ms', target });

/** Each view has a browser of its own, so that its edits pay for no other. */
async function measureView(run: Run, view: View, issues: number): Promise<void> {
  const edits = (Object.keys(EDITS) as EditName[]).filter(
    name => EDITS[name].view === view && run.wants(name),
  );
  if (edits.length === 0 && !run.wants(`${view}-open`, `${view}-heap`)) return;
  await run.visit<typeof page>(PAGE, async page => {
    await page.call('load', run.contender, issues);
    const before = await page.heapSize();
    run.record(`${view}-open`, await page.call('open', view));
    run.record(`${view}-heap`, ((await page.heapSize()) - before) / issues);
    await page.call('check', view);
    for (const name of edits) run.record(name, ...(await page.call('edit', name)));
  });
}

/** The slower of a first visit and a returning one, which loads the list's own rows first. */
async function measureWarmup(run: Run, issues: number): Promise<void> {
  const profile = run.newProfile();
  const warmUp = (stayMs: number) =>
    run.visit<typeof page, Awaited<ReturnType<typeof page.warmUp>>>(
      PAGE,
      async page => {
        const figures = await page.call('warmUp', issues);
        await page.call('check', 'list');
        return setTimeout(stayMs, figures);
      },
      profile,
    );
  await run.visit<typeof page>(PAGE, page => page.call('save', issues), profile);
  const [first, second] = [await warmUp(STAY_MS), await warmUp(0)];
  run.record('list-warmup', Math.max(first.ms, second.ms));
  run.record('list-task', Math.max(first.longestTask, second.longestTask));
}

export async function measureTracker(run: Run, issues: number): Promise<void> {
  const views: View[] = run.contender === 'Zero' ? ['newest'] : ['list', 'lean', 'ranking', 'newest'];
  for (const view of views) await measureView(run, view, issues);
  if (run.contender === 'Rowdex' && run.wants('list-warmup', 'list-task')) await measureWarmup(run, issues);
}

export const relations: Suite = {
  name: 'relations',
  title: 'Relations in an issue tracker',
  contenders: ['Rowdex', 'TanStack DB', 'Zero'],
  measures: [
    time('list-open', 'open the list by assignee', better(20, 50)),
    { name: 'list-heap', title: 'heap per issue for it', unit: 'B', target: better(5, 12) },
    time('comment', 'add a comment', better(8, 20)),
    time('comment-shown', 'add one to an issue that it shows'),
    time('reassign', 'reassign an issue', better(1000, 3000)),
    time('rename', 'rename a user', better(50, 100)),
    time('lean-open', 'open the lean list'),
    { name: 'lean-heap', title: 'heap per issue for the lean list', unit: 'B' },
    time('lean-comment', 'add a comment under it'),
    time('lean-reassign', 'reassign an issue under it'),
    time('lean-rename', 'rename a user under it'),
    time('ranking-open', 'open the top 10 of a group-by across a join'),
    time('ranking-edit', 'one edit under that top 10', better(10, 100)),
    time('newest-open', 'open the newest 50, nested'),
    time('newest-edit', 'an edit enters those 50', { reach: { ratio: 5 }, against: 'Zero' }),
    time('list-warmup', 'cold start behind the list by assignee'),
    time('list-task', 'longest main-thread task in that start', { reach: { atMost: 50 } }),
  ],
  verdict: againstRivals,
  // The default of `--rows` is the number of cities.
  run: run => measureTracker(run, run.rows === ALL_CITIES ? ISSUES : run.rows),
};
