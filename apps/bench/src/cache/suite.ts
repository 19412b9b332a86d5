import { againstRivals } from '../report/rivals.ts';
import type { Suite, Target } from '../suite.ts';
import type * as page from './page.ts';

const HOUR = 3_600_000;
const rival: Target = { against: 'lru-cache', reach: { ratio: 1 / 2 } };

const HITS = [
  { name: 'hit', title: 'a hit', setup: {} },
  { name: 'hit-text', title: 'a hit on a string key', setup: { textKeys: true } },
  {
    name: 'hit-ttl',
    title: 'a hit with a deadline, both reading the clock',
    setup: { ttl: HOUR, exactClock: true },
  },
  {
    name: 'hit-ttl-coarse',
    title: 'a hit with a deadline, lru-cache reusing its clock reading',
    setup: { ttl: HOUR },
  },
];

export const cache: Suite = {
  name: 'cache',
  title: 'A full cache of 10,000 rows',
  contenders: ['Rowdex', 'Rowdex LRU', 'lru-cache'],
  measures: [
    ...HITS.map(({ name, title }) => ({ name, title, unit: 'ms', target: rival })),
    {
      name: 'put-evict',
      title: 'a put that evicts a row',
      unit: 'ms',
      target: { against: 'lru-cache', reach: { ratio: 1 / 20 } },
    },
  ],
  verdict: againstRivals,
  async run(run) {
    // A page for each measure, so that none runs on code that was compiled for another.
    const visit = (use: Parameters<typeof run.visit<typeof page, number[]>>[1]) =>
      run.visit(new URL('./page.ts', import.meta.url), use);
    for (const { name, setup } of HITS) {
      if (run.wants(name))
        run.record(name, ...(await visit(tab => tab.call('timeHits', run.contender, setup))));
    }
    if (run.wants('put-evict'))
      run.record('put-evict', ...(await visit(tab => tab.call('timePuts', run.contender))));
  },
};
