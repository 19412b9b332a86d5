import { expect, type Page } from '@playwright/test';
import { startDatabase, test as base } from './fixtures.ts';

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

test('deleting large rows frees their room at the quota', async ({ limited: page }) => {
  const photos = { bytes: 3_000_000, asBlob: true, pause: 500 };
  expect(await fill(page, photos, 'old')).toBeGreaterThan(QUOTA / 2);
  await page.evaluate(() => (tab.items.deleteMany(tab.items.keys()), tab.saved.flush()));
  await expect.poll(() => usageOf(page)).toBeLessThan(QUOTA / 10);
  expect(await fill(page, photos, 'then')).toBeGreaterThan(QUOTA / 2);
});
