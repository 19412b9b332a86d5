import { againstRivals } from '../report/rivals.ts';
import type { Measure, Page, Suite, Target } from '../suite.ts';
import type * as page from './page.ts';
import type { FilterName } from './tracker.ts';

const OPENING: Target = { against: 'Arrays', reach: { ratio: 1 / 4 }, aim: { ratio: 1 } };
const EDITING: Target = { against: 'Arrays', reach: { ratio: 2 }, aim: { ratio: 100 } };

const WORK: { name: string; title: string; filter: FilterName; edit?: page.EditName }[] = [
  { name: 'in-open', title: 'open with `in`, of 4,700 linked ids', filter: 'in' },
  { name: 'in-edit', title: 'edit a row that it shows', filter: 'in', edit: 'shown' },
  { name: 'in-link', title: 'remove or add a link', filter: 'in', edit: 'link' },
  { name: 'predicate-open', title: 'open with a predicate that reads the links', filter: 'predicate' },
  { name: 'predicate-edit', title: 'edit a row that it shows', filter: 'predicate', edit: 'shown' },
  { name: 'predicate-link', title: 'remove or add a link', filter: 'predicate', edit: 'link' },
  { name: 'search-open', title: "open with `search('s')`, 7,400 hits", filter: 'search' },
  { name: 'search-edit', title: 'edit a row that it shows', filter: 'search', edit: 'shown' },
  { name: 'search-miss', title: 'rename a row that does not match', filter: 'search', edit: 'unmatched' },
  { name: 'search-enter', title: 'rename a row into or out of it', filter: 'search', edit: 'entering' },
];

const WATCHED: Measure = {
  name: 'watched-reads',
  title: 'watch a function of 10,000 reads, and stop',
  unit: 'ms',
  target: { against: 'Unwatched', reach: { ratio: 1 / 4 }, aim: { ratio: 1 / 2 } },
};

const BUILDING: Measure = {
  name: 'text-task',
  title: 'longest task while the names of the cities are indexed',
  unit: 'ms',
  target: { reach: { atMost: 50 } },
};

export const screens: Suite = {
  name: 'screens',
  title: 'A list of 50 and four counts, over 20,000 issues with no index for them',
  contenders: ['Rowdex', 'Arrays', 'Unwatched'],
  measures: [
    ...WORK.map(({ name, title, edit }) => ({ name, title, unit: 'ms', target: edit ? EDITING : OPENING })),
    WATCHED,
    BUILDING,
  ],
  verdict: againstRivals,
  async run({ contender, rows, wants, record, visit }) {
    const work = contender === 'Unwatched' ? [] : WORK.filter(({ name }) => wants(name));
    const reads = contender !== 'Arrays' && wants(WATCHED.name);
    const building = contender === 'Rowdex' && wants(BUILDING.name);
    if (work.length === 0 && !reads && !building) return;
    await visit(new URL('./page.ts', import.meta.url), async (tab: Page<typeof page>) => {
      const store = contender as page.ContenderName;
      if (building) record(BUILDING.name, await tab.call('timeLongestTask', rows));
      for (const { name, filter, edit } of work) {
        const samples = edit
          ? tab.call('timeEdits', store, filter, edit)
          : tab.call('timeOpening', store, filter);
        record(name, ...(await samples));
      }
      if (reads) record(WATCHED.name, ...(await tab.call('timeReads', contender === 'Rowdex')));
    });
  },
};
