import { threeDigits } from '../report/figures.ts';
import { measureListEdit, solid } from '../solid/suite.ts';
import { store } from '../store/suite.ts';
import type { Run, Suite } from '../suite.ts';

const [SMALL, LARGE] = [10_000, 1_000_000];

// A logarithmic cost grows 1.5× over this range, and a linear one 100×. Leaving the processor's caches adds a
// factor that even `Map.get` pays, so the limit lies between the two: the growth of a square root.
const GROWTH_LIMIT = Math.sqrt(LARGE / SMALL);

/** Measures that touch every row, and so are compared per row. */
const BULK = ['load', 'save-all', 'cold-start'];

const columnOf = (contender: string, rows: number) => `${contender} at ${rows.toLocaleString('en')}`;
const COLUMNS = new Map(
  ['Rowdex', 'Map'].flatMap(contender =>
    [SMALL, LARGE].map(rows => [columnOf(contender, rows), { contender, rows }] as const),
  ),
);

export const scale: Suite = {
  name: 'scale',
  title: 'From 10,000 rows to 1,000,000',
  contenders: [...COLUMNS.keys()],
  measures: [...store.measures, ...solid.measures].map(({ name, title, unit }) => ({
    name,
    title: name === 'window' ? 'a window three quarters down' : title,
    unit,
  })),
  verdict: {
    heads: ['Growth of Rowdex'],
    goals: [`Under ${GROWTH_LIMIT}×`],
    cells({ name }, medians) {
      const [small, large] = [SMALL, LARGE].map(rows => medians(name, columnOf('Rowdex', rows)));
      if (small === undefined || large === undefined) return [];
      const perRow = BULK.includes(name);
      const growth = large / small / (perRow ? LARGE / SMALL : 1);
      return [
        `${threeDigits(growth)}×${perRow ? ' per row' : ''}`,
        growth < GROWTH_LIMIT ? 'holds' : 'MISSED',
      ];
    },
  },
  async run(whole) {
    const column = COLUMNS.get(whole.contender)!;
    const asked = (name: string) => column.contender === 'Rowdex' || name === 'get';
    const run: Run = {
      ...whole,
      ...column,
      wants: (...names) => whole.wants(...names.filter(asked)),
      record: (name, ...samples) => asked(name) && whole.record(name, ...samples),
    };
    await store.run(run);
    if (run.wants('list-edit')) await measureListEdit(run);
  },
};
