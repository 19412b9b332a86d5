import { playwright } from '@vitest/browser-playwright';
import { defaultClientConditions, defaultServerConditions } from 'vite';
import { launchOptions } from './scripts/browser.js';

/** Resolves `rowdex` and its entries to their sources, so that tests need no build. */
export const fromSource = {
  resolve: { conditions: ['rowdex-source', ...defaultClientConditions] },
  ssr: { resolve: { conditions: ['rowdex-source', ...defaultServerConditions] } },
};

/** Vitest's `browser` setting for headless Chromium. */
export const inChromium = () => ({
  enabled: true,
  headless: true,
  screenshotFailures: false,
  provider: playwright({ launchOptions: launchOptions() }),
  instances: [{ browser: 'chromium' as const }],
});
