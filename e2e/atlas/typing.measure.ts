import { expect, type Page } from '@playwright/test';
import { test } from './fixtures.ts';

const WORD = 'san';
const KEY_GAP_MS = 150;
const ROUNDS = 5;

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]!;

/** For each letter, the milliseconds from pressing its key until a frame has been drawn with the answer. */
async function type(page: Page, word: string): Promise<number[]> {
  const box = page.getByRole('searchbox');
  const times = await box.evaluateHandle((input: HTMLInputElement) => {
    const taken: number[] = [];
    input.focus();
    input.onkeydown = ({ timeStamp }) => {
      input.oninput = () => {
        input.oninput = null;
        requestAnimationFrame(() => {
          // A message that is sent as the frame begins arrives once it is drawn.
          const { port1, port2 } = new MessageChannel();
          port1.onmessage = () => taken.push(performance.now() - timeStamp);
          port2.postMessage(0);
        });
      };
    };
    return taken;
  });
  await page.keyboard.type(word, { delay: KEY_GAP_MS });
  await expect.poll(() => times.evaluate(taken => taken.length)).toBe(word.length);
  return times.jsonValue();
}

test('times the first sort by name, for which there is no index yet', async ({ atlas }) => {
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    await atlas.page.reload();
    await atlas.page.waitForFunction(() => document.querySelector('[role=switch]:enabled'));
    const taken = atlas.button('City').evaluate(async (button: HTMLElement) => {
      const start = performance.now();
      button.click();
      await new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve)));
      return performance.now() - start;
    });
    times.push(await taken);
    await expect(atlas.page.getByRole('columnheader', { name: 'City' })).toHaveAttribute(
      'aria-sort',
      'ascending',
    );
  }
  console.log(`sorting by name: ${median(times).toFixed(0)} ms`);
});

test('times typing, just after a reload and once the text index is built', async ({ atlas }) => {
  const { page } = atlas;
  const rounds = { 'just after a reload': [] as number[][], 'three seconds later': [] as number[][] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const [when, samples] of Object.entries(rounds)) {
      await page.reload();
      // Not `loaded`, which polls at growing intervals.
      await page.waitForFunction(() => document.querySelector('[role=switch]:enabled'));
      if (when === 'three seconds later') await page.waitForTimeout(3000);
      samples.push(await type(page, WORD));
      await expect(atlas.names.first()).toHaveText('Santiago');
    }
  }
  for (const [when, samples] of Object.entries(rounds)) {
    const keys = [...WORD].map(
      (_, i) => `${WORD.slice(0, i + 1)} ${median(samples.map(each => each[i]!)).toFixed(0)} ms`,
    );
    console.log(`${when}: ${keys.join(', ')}`);
  }
});
