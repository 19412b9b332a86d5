import { expect, type Page } from '@playwright/test';
import { startDatabase, statusOf, test as base } from './fixtures.ts';

declare function collectGarbage(): Promise<void>;

const QUOTA = 30_000_000;

const test = base.extend<{ limited: Page }>({
  /** A tab on a disk with room for `QUOTA` bytes. */
  async limited({ launch, origin }, use) {
    const browser = await launch();
    const page = browser.pages()[0]!;
    await page.goto(origin);
    // Before the first write, because Chromium remembers for a while how much room it found.
    await (
      await browser.newCDPSession(page)
    ).send('Storage.overrideQuotaForOrigin', { origin, quotaSize: QUOTA });
    await page.exposeFunction('collectGarbage', () => page.requestGC());
    await use(await startDatabase(page));
  },
});

interface Photos {
  bytes: number;
  asBlob?: boolean;
  /** Long enough for a fold, or not. */
  pause: number;
  /** How many one flush stores. */
  each?: number;
}

/** Stores rows that do not compress until one is refused, which it gives up. Returns how many bytes fitted. */
function fill(page: Page, photos: Photos, prefix: string): Promise<number> {
  return page.evaluate(
    async ([{ bytes, asBlob, pause, each = 1 }, start]) => {
      for (let count = 0; ; count += each) {
        const rows = Array.from({ length: each }, (_, i) => {
          const noise = new Uint8Array(bytes);
          for (let at = 0; at < bytes; at += 65_536) crypto.getRandomValues(noise.subarray(at, at + 65_536));
          return { id: `${start} ${1e6 + count + i}`, image: asBlob ? new Blob([noise]) : noise };
        });
        // Chromium keeps the file of a deleted value until the page's last handle to it has been collected.
        await collectGarbage();
        tab.items.putMany(rows);
        const flush = () => tab.saved.flush().catch(error => error.code);
        let failure = await flush();
        // Even then it takes up to five seconds over the copy of a Blob that was in the log.
        if (failure && asBlob) failure = await new Promise(resolve => setTimeout(resolve, 6000)).then(flush);
        if (!failure) await new Promise(resolve => setTimeout(resolve, pause));
        else if (failure !== 'QUOTA_EXCEEDED') throw new Error(failure);
        else {
          tab.items.deleteMany(rows.map(row => row.id));
          return count * bytes;
        }
      }
    },
    [photos, prefix] as const,
  );
}

async function usageOf(page: Page): Promise<number> {
  await page.requestGC();
  return page.evaluate(async () => (await rowdex.estimateStorage())!.usage);
}

const KINDS: [string, Photos][] = [
  ['Blobs', { bytes: 3_000_000, asBlob: true, pause: 500 }],
  ['bytes that come in a rush', { bytes: 2_000_000, pause: 0 }],
  ['rows that share pages', { bytes: 30_000, pause: 450, each: 100 }],
];

for (const [kind, photos] of KINDS) {
  test(`deleting every other row frees room at the quota, for ${kind}`, async ({ limited: page }) => {
    expect(await fill(page, photos, 'old')).toBeGreaterThan(QUOTA / 2);
    const kept = await page.evaluate(async () => {
      tab.items.deleteMany(tab.items.keys().filter((_, i) => i % 2 === 0));
      await tab.saved.flush();
      return tab.items.keys();
    });
    await expect.poll(() => usageOf(page)).toBeLessThan(0.7 * QUOTA);
    expect(await fill(page, photos, 'then')).toBeGreaterThan(QUOTA / 6);
    await page.reload();
    await startDatabase(page);
    expect(await page.evaluate(() => tab.items.prefix('old').keys())).toEqual(kept);
  });
}

for (const how of ['delete', 'clear']) {
  test(`a ${how} is stored, and makes room, when not one byte is left`, async ({ limited: page }) => {
    await fill(page, { bytes: 3_000_000, pause: 500 }, 'large');
    await fill(page, { bytes: 200_000, pause: 0 }, 'medium');
    await fill(page, { bytes: 10_000, pause: 0 }, 'small');
    await fill(page, { bytes: 10, pause: 0 }, 'tiny');
    await page.evaluate(async clears => {
      if (clears) tab.items.clear();
      else tab.items.deleteMany(tab.items.prefix('large').limit(4).keys());
      await tab.saved.flush();
    }, how === 'clear');
    await expect.poll(() => usageOf(page)).toBeLessThan(0.7 * QUOTA);
    expect(await fill(page, { bytes: 3_000_000, pause: 0 }, 'then')).toBeGreaterThan(0);
  });
}

for (const how of ['delete', 'clear']) {
  test(`a ${how} is stored when usage is far beyond the quota`, async ({ launch, openTab, origin }) => {
    const first = await launch();
    await (
      await openTab({}, first)
    ).evaluate(async () => {
      const photos = Array.from({ length: 10 }, (_, id) => ({ id, image: new Blob([new Uint8Array(4e6)]) }));
      tab.items.putMany([...photos, { id: 'small' }]);
      await tab.saved.close();
    });
    await first.close();

    const browser = await launch();
    const page = browser.pages()[0]!;
    await page.goto(origin);
    await (
      await browser.newCDPSession(page)
    ).send('Storage.overrideQuotaForOrigin', { origin, quotaSize: QUOTA });
    await startDatabase(page, { warmup: { items: 'lazy' } });
    await page.evaluate(async clears => {
      if (clears) tab.items.clear();
      else tab.items.deleteMany([0, 2, 4, 6, 8, 'small']);
      await tab.saved.flush();
    }, how === 'clear');
    await page.reload();
    await startDatabase(page);
    expect(await page.evaluate(() => tab.items.keys())).toEqual(how === 'clear' ? [] : [1, 3, 5, 7, 9]);
    expect(await statusOf(page)).toEqual({ state: 'ready', pending: 0 });
  });
}
