import type { Page } from '@playwright/test';
import { test } from './fixtures.ts';

const SECONDS = 4;

/** The gaps between frames, and the processor time that the page's thread took, which other load affects less. */
async function frames(page: Page): Promise<string> {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busy = async (): Promise<number> =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')!.value;
  const before = await busy();
  const gaps = await page.evaluate(async seconds => {
    const times = [await new Promise(requestAnimationFrame)];
    while (times.at(-1)! - times[0]! < seconds * 1000) times.push(await new Promise(requestAnimationFrame));
    return times.slice(1).map((time, i) => time - times[i]!);
  }, SECONDS);
  const perSecond = ((await busy()) - before) / (gaps.reduce((sum, gap) => sum + gap) / 1e6);
  await session.detach();
  const at = (share: number): string =>
    gaps.toSorted((a, b) => a - b)[Math.floor(gaps.length * share)]!.toFixed(1);
  return `median frame ${at(0.5)} ms, 95th percentile ${at(0.95)} ms, busy ${perSecond.toFixed(0)} ms a second`;
}

test('times frames under the stream, with the devtools closed and on each tab', async ({ atlas }) => {
  const { page, devtools } = atlas;
  await atlas.toggle('Stream');
  // The first seconds go to building the text index.
  await frames(page);
  console.log(`closed: ${await frames(page)}`);
  await devtools.open('Rows');
  await devtools.header('population').click();
  await devtools.header('population').click();
  for (const tab of ['Rows', 'Queries', 'Commits', 'Storage']) {
    await devtools.tab(tab);
    console.log(`${tab}: ${await frames(page)}`);
  }
  await devtools.close();
  console.log(`closed again: ${await frames(page)}`);
});
