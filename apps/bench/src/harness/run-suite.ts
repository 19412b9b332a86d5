import type { Suite } from '../suite.ts';
import type { Chromium } from './chromium.ts';
import type { Options } from './options.ts';
import { keyOf, type Results } from './results.ts';

/** A contender that takes longer than this per round sits out rounds. Some need a minute to save the rows once. */
const ROUND_MS = 45_000;

/**
 * Runs the contenders in turn, round after round, so that a slow spell of the machine falls on all of them.
 * One that fails is reported and gets no figures, and the others still run.
 */
export async function runSuite(
  suite: Suite,
  { rows, rounds }: Options,
  { visit, newProfile }: Chromium,
): Promise<{ results: Results; failed: boolean }> {
  const wants = (...names: string[]) => suite.measures.some(({ name }) => names.includes(name));
  const running = new Map(suite.contenders.map(name => [name, { own: {} as Results, spent: 0 }]));

  for (let round = 0; round < rounds; round++) {
    for (const [contender, state] of running) {
      if (state.spent > round * ROUND_MS) continue;
      const record = (measure: string, ...samples: number[]) => {
        if (!wants(measure) || samples.length === 0) return;
        (state.own[keyOf(suite.name, measure, contender)] ??= []).push(...samples);
      };
      const start = performance.now();
      try {
        await suite.run({ contender, rows, wants, record, visit, newProfile });
        const ms = performance.now() - start;
        state.spent += ms;
        console.error(`${suite.name}, round ${round + 1}: ${contender} took ${Math.round(ms / 1000)} s`);
      } catch (error) {
        running.delete(contender);
        console.error(`${suite.name}: ${contender} FAILED\n${error instanceof Error ? error.stack : error}`);
      }
    }
  }
  const results: Results = Object.assign({}, ...Array.from(running.values(), ({ own }) => own));
  return { results, failed: running.size < suite.contenders.length };
}
