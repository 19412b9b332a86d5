import type { Suite } from '../suite.ts';
import type { Chromium } from './chromium.ts';
import type { Options } from './options.ts';
import { keyOf, type Results } from './results.ts';

/** How long each round asked for may take. Some peers need a minute to save the rows once. */
const ROUND_MS = 3000;

/** Runs each contender in turn. One that fails is reported and gets no figures, and the others still run. */
export async function runSuite(
  suite: Suite,
  { rows, rounds }: Options,
  { visit, newProfile }: Chromium,
): Promise<{ results: Results; failed: boolean }> {
  const wants = (...names: string[]) => suite.measures.some(({ name }) => names.includes(name));
  const results: Results = {};
  let failed = false;

  async function repeat(round: () => Promise<void>): Promise<void> {
    const end = performance.now() + rounds * ROUND_MS;
    let done = 0;
    do await round();
    while (++done < rounds && performance.now() < end);
  }

  for (const contender of suite.contenders) {
    const own: Results = {};
    const record = (measure: string, ...samples: number[]) => {
      if (wants(measure) && samples.length > 0)
        (own[keyOf(suite.name, measure, contender)] ??= []).push(...samples);
    };
    const start = performance.now();
    try {
      await suite.run({ contender, rows, wants, record, repeat, visit, newProfile });
      Object.assign(results, own);
      console.error(`${suite.name}: ${contender} took ${Math.round((performance.now() - start) / 1000)} s`);
    } catch (error) {
      failed = true;
      console.error(`${suite.name}: ${contender} FAILED\n${error instanceof Error ? error.stack : error}`);
    }
  }
  return { results, failed };
}
