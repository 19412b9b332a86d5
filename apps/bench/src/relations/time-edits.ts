import { sample } from '../timing.ts';
import type { Answers } from './answers.ts';
import type { Edit, Store } from './contender.ts';
import { EDITS, editsOf, type EditName } from './edits.ts';

/** What the open view showed last. */
export interface Screen {
  rows: readonly object[];
}

const BATCH_MS = 10;
/** Few enough that the answers which wait for their check do not burden the garbage collector. */
const MOST_IN_BATCH = 512;
/** The engine takes thousands of calls to compile a path fully. A slow contender stops at the time instead. */
const WARMUP = { edits: 5000, ms: 1500 };

/** Milliseconds per edit, until the view has shown it. Every answer is checked, between the timed batches. */
export async function timeEdits(
  name: EditName,
  store: Store,
  screen: Screen,
  answers: Answers,
): Promise<number[]> {
  const { view } = EDITS[name];

  async function run(edits: readonly Edit[]): Promise<number> {
    const shown: Screen['rows'][] = [];
    const start = performance.now();
    for (const edit of edits) {
      const pending = store.edit(edit);
      if (pending) await pending;
      shown.push(screen.rows);
    }
    const ms = performance.now() - start;
    edits.forEach((edit, i) => {
      answers.apply(edit);
      answers.check(view, shown[i]!);
    });
    return ms;
  }

  const next = editsOf(name, answers);
  let batch = 1;
  let count = 0;
  async function take(): Promise<number> {
    const size = batch;
    const ms = await run(Array.from({ length: size }, next));
    count += size;
    if (ms < BATCH_MS && batch < MOST_IN_BATCH) batch *= 2;
    return ms / size;
  }

  for (const end = performance.now() + WARMUP.ms; count < WARMUP.edits && performance.now() < end;)
    await take();
  const samples = await sample(take);
  // Few random edits reach the list, so a contender that ignored them all might get this far.
  const nextShown = editsOf(name, answers, true);
  for (let i = 0; i < 3; i++) await run([nextShown()]);
  return samples;
}
