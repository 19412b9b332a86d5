import { eviction } from './cache/eviction-suite.ts';
import { cache } from './cache/suite.ts';
import { relationsGrowth } from './relations/growth-suite.ts';
import { relations } from './relations/suite.ts';
import { scale } from './scale/suite.ts';
import { screens } from './screens/suite.ts';
import { size } from './size/suite.ts';
import { solid } from './solid/suite.ts';
import { store } from './store/suite.ts';
import type { Suite } from './suite.ts';
import { syncing } from './sync/suite.ts';

export const suites: readonly Suite[] = [
  store,
  relations,
  relationsGrowth,
  screens,
  solid,
  size,
  scale,
  cache,
  eviction,
  syncing,
];
