import { watchTasks } from '../store/longest-task.ts';
import { timeOnce } from '../timing.ts';
import { Answers } from './answers.ts';
import type { Load, Store, View } from './contender.ts';
import type { EditName } from './edits.ts';
import { timeEdits, type Screen } from './time-edits.ts';
import { makeTracker } from './tracker.ts';

const rowdex = () => import('./contenders/rowdex.ts');
const CONTENDERS: Record<string, () => Promise<{ load: Load }>> = {
  Rowdex: rowdex,
  'TanStack DB': () => import('./contenders/tanstack-db.ts'),
  Zero: () => import('./contenders/zero.ts'),
};

let size: number;
let store: Store;
let answers: Answers | undefined;
const screen: Screen = { rows: [] };
const show = (rows: readonly object[]) => void (screen.rows = rows);

/** Made on first use, so that it is not on the heap while a view is opened or weighed. */
const getAnswers = () => (answers ??= new Answers(makeTracker(size)));

export async function load(contender: string, issues: number): Promise<void> {
  size = issues;
  store = await (await CONTENDERS[contender]!()).load(makeTracker(size));
}

export async function open(view: View): Promise<number> {
  return (await timeOnce(() => store.views[view]!(show))).ms;
}

export function check(view: View): void {
  getAnswers().check(view, screen.rows);
}

export function edit(name: EditName): Promise<number[]> {
  return timeEdits(name, store, screen, getAnswers());
}

export async function save(issues: number): Promise<void> {
  await (await rowdex()).save(makeTracker(issues));
}

/** Loads the saved tracker behind the open list. */
export async function warmUp(issues: number): Promise<{ ms: number; longestTask: number }> {
  size = issues;
  const { reopen } = await rowdex();
  const { ms, result } = await timeOnce(async () => {
    const stop = watchTasks();
    await reopen(show);
    return { longestTask: stop() };
  });
  return { ms, longestTask: await result.longestTask };
}
