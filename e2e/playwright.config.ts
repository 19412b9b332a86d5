import { defineConfig } from '@playwright/test';
import { launchOptions } from '../scripts/browser.js';

// Each suite starts the servers it needs on free loopback ports, so any one can run alone.
export default defineConfig({
  testMatch: '**/*.spec.ts',
  timeout: 180_000,
  expect: { timeout: 30_000 },
  workers: 2,
  forbidOnly: true,
  reporter: 'list',
  use: { launchOptions: launchOptions() },
});
