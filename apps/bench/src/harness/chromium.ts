import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, type Page as Tab } from 'playwright';
import { launchOptions } from '../../../../scripts/browser.js';
import type { Page, Run } from '../suite.ts';
import type { CpuProfile } from './cpu-profile.ts';
import { serveSite } from './site.ts';

export interface Chromium extends Pick<Run, 'visit' | 'newProfile'> {
  close(): void;
}

async function control<Module>(tab: Tab, path: string): Promise<Page<Module>> {
  const devtools = await tab.context().newCDPSession(tab);
  // As text, because the bundler that runs this file would rewrite an `import()` in a function.
  const module = await tab.evaluateHandle<Record<string, (...args: unknown[]) => never>>(
    `import(${JSON.stringify(path)}).then(module => ({ ...module }))`,
  );
  return {
    call: (name, ...args) =>
      module.evaluate((exports, call) => exports[call.name]!(...call.args), {
        name,
        args: args as unknown[],
      }),
    async heapSize() {
      await devtools.send('HeapProfiler.collectGarbage');
      const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
      return usedSize + backingStorageSize;
    },
  };
}

async function attachProfiler(tab: Tab, onProfile: (profile: CpuProfile) => void): Promise<void> {
  const devtools = await tab.context().newCDPSession(tab);
  devtools.on('Profiler.consoleProfileFinished', ({ profile }) => onProfile(profile));
  await devtools.send('Profiler.enable');
  await devtools.send('Profiler.setSamplingInterval', { interval: 200 });
}

/**
 * Every visit is a new browser process, so no contender inherits compiled code, a heap or an open database.
 * @param folder Where the profiles go. Not the system's temporary folder, which is often in memory.
 */
export async function prepareChromium(
  folder: string,
  onProfile?: (profile: CpuProfile) => void,
): Promise<Chromium> {
  const site = await serveSite();
  const profiles = mkdtempSync(join(folder, 'profiles-'));
  const newProfile = () => mkdtempSync(join(profiles, 'profile-'));
  const { executablePath, args } = launchOptions();

  return {
    newProfile,
    async visit(module, use, profile = newProfile()) {
      const path = await site.publish(module);
      const browser = await chromium.launchPersistentContext(profile, {
        executablePath,
        args: [...args, '--js-flags=--expose-gc'],
      });
      try {
        const tab = browser.pages()[0] ?? (await browser.newPage());
        const uncaught = new Promise<never>((_, reject) => tab.on('pageerror', reject));
        const work = async () => {
          await tab.goto(site.url);
          // A browser that has just started is busy for a while, on the cores that the page needs.
          await tab.waitForTimeout(1000);
          if (!(await tab.evaluate('crossOriginIsolated'))) throw new Error('The page has no precise clock.');
          if (onProfile) await attachProfiler(tab, onProfile);
          return use(await control(tab, path));
        };
        return await Promise.race([work(), uncaught]);
      } finally {
        await browser.close();
      }
    },
    close() {
      site.close();
      rmSync(profiles, { recursive: true, force: true });
    },
  };
}
