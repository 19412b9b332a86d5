import { cost } from '../src/query/cost.ts';

/** How many rows all queries look at while this runs. */
export function examined(run) {
  const start = cost.examined;
  run();
  return cost.examined - start;
}
