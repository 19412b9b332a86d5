import { defineConfig } from 'vitest/config';
import { reactProjects } from './packages/react/test/projects.ts';
import { solid1 } from './packages/solid/test/solid-1/projects.ts';
import { solid2 } from './packages/solid/test/solid-2/projects.ts';
import { findNats } from './scripts/nats.js';
import { findRedis } from './scripts/redis.js';
import { fromSource, inChromium } from './vitest.shared.ts';

// Generous, because a timeout here only catches a hang: speed is the benchmark's concern.
const patience = { testTimeout: 120_000, hookTimeout: 120_000 };
const exclude = ['**/node_modules/**', 'packages/solid/**'];
// scripts/test.js says loudly that these are not run.
if (!findRedis() && process.env.CI !== 'true') exclude.push('packages/redis/**');
if (!findNats() && process.env.CI !== 'true') exclude.push('packages/nats/**');

export default defineConfig({
  test: {
    maxWorkers: 2,
    browser: { connectTimeout: 300_000 },
    projects: [
      {
        ...fromSource,
        test: {
          ...patience,
          name: 'node',
          include: ['{packages,apps,e2e}/**/*.test.ts'],
          exclude: [...exclude, '**/*.browser.test.ts'],
          execArgv: ['--expose-gc'],
        },
      },
      {
        ...fromSource,
        optimizeDeps: { include: ['idb', 'fractional-indexing', 'fast-check'] },
        test: {
          ...patience,
          name: 'browser',
          include: ['packages/**/*.browser.test.ts'],
          exclude,
          browser: inChromium(),
        },
      },
      ...solid1,
      ...solid2,
      ...reactProjects,
    ],
  },
});
