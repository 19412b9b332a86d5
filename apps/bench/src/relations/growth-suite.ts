import { threeDigits } from '../report/figures.ts';
import type { Suite } from '../suite.ts';
import { measureTracker, relations } from './suite.ts';
import { ISSUES } from './tracker.ts';

const [SMALL, LARGE] = [ISSUES, 10 * ISSUES];
const N_LOG_N = (LARGE * Math.log(LARGE)) / (SMALL * Math.log(SMALL));

/** How much each measure may grow. */
const LIMITS: Record<string, number> = {
  'list-open': N_LOG_N,
  comment: 2,
  reassign: 2,
  rename: 2,
  'ranking-open': N_LOG_N,
  'ranking-edit': 2,
  'newest-edit': 2,
};

const columnOf = (issues: number) => `Rowdex at ${issues.toLocaleString('en')}`;

export const relationsGrowth: Suite = {
  name: 'relations-growth',
  title: 'From 50,000 issues to 500,000',
  contenders: [SMALL, LARGE].map(columnOf),
  measures: relations.measures.filter(({ name }) => name in LIMITS),
  verdict: {
    heads: ['Growth'],
    goals: ['Reach'],
    cells({ name }, medians) {
      const [small, large] = [SMALL, LARGE].map(issues => medians(name, columnOf(issues)));
      if (!small || !large) return [];
      const [growth, limit] = [large / small, LIMITS[name]!];
      return [
        `${threeDigits(growth)}×`,
        `within ${threeDigits(limit)}×: ${growth <= limit ? 'holds' : 'MISSED'}`,
      ];
    },
  },
  run: run =>
    measureTracker({ ...run, contender: 'Rowdex' }, run.contender === columnOf(SMALL) ? SMALL : LARGE),
};
