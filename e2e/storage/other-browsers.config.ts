import { fileURLToPath } from 'node:url';
import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import type { BrowserProviderOption } from 'vitest/node';
import { fromSource } from '../../vitest.shared.ts';
import { type Driver, firefox, webkit } from './drivers.ts';

/** Vitest only needs a browser to be pointed at its page; the tests then run and report from there. */
function providerOf(driver: Driver): BrowserProviderOption {
  const closers: (() => Promise<void>)[] = [];
  return {
    name: 'driver',
    options: {},
    serverFactory: playwright().serverFactory,
    providerFactory: () => ({
      name: 'driver',
      supportsParallelism: false,
      getCommandsContext: () => ({}),
      openPage: async (_, url) => void closers.push(await driver(url)),
      close: async () => void (await Promise.all(closers.splice(0).map(close => close()))),
    }),
  };
}

const root = fileURLToPath(new URL('../..', import.meta.url));

export default defineConfig({
  root,
  test: {
    projects: Object.entries({ firefox, webkit }).map(([name, driver]) => ({
      ...fromSource,
      root,
      optimizeDeps: { include: ['idb', 'fractional-indexing', 'fast-check'] },
      test: {
        include: ['packages/idb/**/*.browser.test.ts'],
        testTimeout: 120_000,
        browser: {
          enabled: true,
          headless: true,
          screenshotFailures: false,
          connectTimeout: 180_000,
          provider: providerOf(driver),
          instances: [{ browser: name as 'firefox', name }],
        },
      },
    })),
  },
});
