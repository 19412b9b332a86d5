import { afterEach, expect, it, vi } from 'vitest';
import { numbered } from '../test/tab.ts';
import { inSteps } from './in-steps.ts';

afterEach(() => void vi.restoreAllMocks());

async function stepsAt(msPerRow: number): Promise<number[]> {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const sizes: number[] = [];
  const chunks = async function* () {
    for (let i = 0; i < 4; i++) yield numbered(10_000);
  };
  await inSteps(chunks(), rows => (now += sizes[sizes.push(rows.length) - 1]! * msPerRow));
  return sizes;
}

it('takes larger steps while rows are cheap to index', async () => {
  expect(await stepsAt(0)).toEqual([256, 2048, 4096, 8192, 8192, 8192, 8192, 832]);
});

it('takes steps of about 10 ms when they are costly', async () => {
  expect((await stepsAt(1 / 512)).slice(0, 5)).toEqual([256, 2048, 4096, 5120, 5120]);
});
