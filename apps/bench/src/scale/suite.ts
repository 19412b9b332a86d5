import { ALL_CITIES } from '../city.ts';
import { formatFigure, threeDigits } from '../report/figures.ts';
import { measureListEdit, solid } from '../solid/suite.ts';
import { store } from '../store/suite.ts';
import type { Measure, Medians, Run, Suite } from '../suite.ts';

const [SMALL, LARGE] = [10_000, 1_000_000];

// A logarithmic cost grows 1.5× over this range, and a linear one 100×. Leaving the processor's caches adds a
// factor that even `Map.get` pays, so the limit lies between the two: the growth of a square root.
const GROWTH_LIMIT = Math.sqrt(LARGE / SMALL);

/** Measures that touch every row, and so are compared per row. */
const BULK = ['load', 'save-all', 'cold-start', 'screen-load'];

const columnOf = (contender: string, rows: number) => `${contender} at ${rows.toLocaleString('en')}`;
/** Each column, with the only measure that it takes, if it does not take all. */
const COLUMNS = new Map(
  [
    { contender: 'Rowdex', rows: SMALL },
    { contender: 'Rowdex', rows: ALL_CITIES, only: 'first-screen' },
    { contender: 'Rowdex', rows: LARGE },
    { contender: 'Map', rows: SMALL, only: 'get' },
    { contender: 'Map', rows: LARGE, only: 'get' },
  ].map(column => [columnOf(column.contender, column.rows), column]),
);

const outcome = (holds: boolean) => (holds ? 'holds' : 'MISSED');

function growthCells(name: string, small: number, large: number): string[] {
  const perRow = BULK.includes(name);
  const growth = large / small / (perRow ? LARGE / SMALL : 1);
  return [`${threeDigits(growth)}×${perRow ? ' per row' : ''}`, outcome(growth < GROWTH_LIMIT)];
}

/** Reach and Aim at a million rows. A limit that needs no rival is the same as in the store's own table. */
function goalCells({ name, unit, target }: Measure, large: number, medians: Medians): string[] {
  if (target && 'atMost' in target.reach) {
    return [`${formatFigure(target.reach.atMost, unit)}: ${outcome(large <= target.reach.atMost)}`];
  }
  if (name !== 'first-screen') return [];
  const goal = (words: string, other: number | undefined, most: number) =>
    other
      ? `${threeDigits(large / other)}× ${words}, at most ${most}×: ${outcome(large / other <= most)}`
      : '';
  return [
    goal('the cold start', medians('cold-start', columnOf('Rowdex', LARGE)), 0.1),
    goal(`that at ${ALL_CITIES.toLocaleString('en')}`, medians(name, columnOf('Rowdex', ALL_CITIES)), 1),
  ];
}

export const scale: Suite = {
  name: 'scale',
  title: 'From 10,000 rows to 1,000,000',
  contenders: [...COLUMNS.keys()],
  measures: [...store.measures, ...solid.measures].map(measure =>
    measure.name === 'window' ? { ...measure, title: 'a window three quarters down' } : measure,
  ),
  verdict: {
    heads: ['Growth of Rowdex'],
    goals: [`Under ${GROWTH_LIMIT}×`, 'Reach', 'Aim'],
    cells(measure, medians) {
      const [small, large] = [SMALL, LARGE].map(rows => medians(measure.name, columnOf('Rowdex', rows)));
      if (large === undefined) return [];
      return [
        ...(small ? growthCells(measure.name, small, large) : ['', '']),
        ...goalCells(measure, large, medians),
      ];
    },
  },
  async run(whole) {
    const { only, ...column } = COLUMNS.get(whole.contender)!;
    const asked = (name: string) => !only || name === only;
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
