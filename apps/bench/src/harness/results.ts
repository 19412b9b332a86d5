import type { Medians } from '../suite.ts';
import { median } from '../timing.ts';

/** Samples by `keyOf`. */
export type Results = Record<string, number[]>;

export const keyOf = (suite: string, measure: string, contender: string): string =>
  `${suite}/${measure}/${contender}`;

export function mediansOf(results: Results, suite: string): Medians {
  return (measure, contender) => {
    const samples = results[keyOf(suite, measure, contender)];
    return samples && median(samples);
  };
}
