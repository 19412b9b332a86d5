import { gzippedSize, ROWDEX_APP } from '../../../../e2e/release/bundle-size.ts';
import { againstRivals } from '../report/rivals.ts';
import type { Suite } from '../suite.ts';

const APPS: Record<string, URL> = {
  Rowdex: ROWDEX_APP,
  'TanStack DB': new URL('./tanstack-db-app.ts', import.meta.url),
  TinyBase: new URL('./tinybase-app.ts', import.meta.url),
};

export const size: Suite = {
  name: 'size',
  title: 'Size of an app with indexes, live queries, IndexedDB and Solid bindings, without Solid itself',
  contenders: Object.keys(APPS),
  measures: [
    {
      name: 'gzipped',
      title: 'gzipped size of an app',
      unit: 'B',
      target: { reach: { atMost: 20_000 }, aim: { atMost: 15_000 } },
    },
  ],
  verdict: againstRivals,
  run: async run => run.record('gzipped', await gzippedSize(APPS[run.contender]!)),
};
