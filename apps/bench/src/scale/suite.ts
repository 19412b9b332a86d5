import { threeDigits } from '../report/figures.ts';
import { measureListEdit, solid } from '../solid/suite.ts';
import { store } from '../store/suite.ts';
import type { Medians, Run, Suite } from '../suite.ts';

const [SMALL, LARGE] = [10_000, 1_000_000];
const LOGARITHMIC = Math.log(LARGE) / Math.log(SMALL);

/** Measures that touch every row, and so are compared per row. */
const BULK = ['load', 'save-all', 'cold-start'];

const columnOf = (contender: string, rows: number) => `${contender} at ${rows.toLocaleString('en')}`;
const COLUMNS = new Map(
  ['Rowdex', 'Map'].flatMap(contender =>
    [SMALL, LARGE].map(rows => [columnOf(contender, rows), { contender, rows }] as const),
  ),
);

function growthOf(measure: string, contender: string, medians: Medians): number | undefined {
  const [small, large] = [SMALL, LARGE].map(rows => medians(measure, columnOf(contender, rows)));
  if (small === undefined || large === undefined) return undefined;
  return large / small / (BULK.includes(measure) ? LARGE / SMALL : 1);
}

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
    heads: ['Growth (linear is 100×)', 'Logarithmic limit'],
    cells({ name }, medians) {
      const growth = growthOf(name, 'Rowdex', medians);
      if (growth === undefined) return [];
      const words = `${threeDigits(growth)}×${BULK.includes(name) ? ' per row' : ''}`;
      // `Map.get` is O(1), so its growth is what leaving the processor's caches costs on this machine.
      const caches = growthOf('get', 'Map', medians);
      if (caches === undefined) return [words];
      const limit = LOGARITHMIC * Math.max(1, caches);
      return [words, `${threeDigits(limit)}×: ${growth <= limit ? 'holds' : 'MISSED'}`];
    },
  },
  async run(whole) {
    const column = COLUMNS.get(whole.contender)!;
    const asked = (name: string) => column.contender === 'Rowdex' || name === 'get';
    const run: Run = { ...whole, ...column, wants: (...names) => whole.wants(...names.filter(asked)) };
    await store.run(run);
    if (run.wants('list-edit')) await measureListEdit(run);
  },
};
