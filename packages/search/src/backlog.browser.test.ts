import { expect, test, vi } from 'vitest';
import { createBacklog } from './backlog.ts';

test('works through its items once each while the page is idle, without those that were cancelled', async () => {
  const done = [];
  const backlog = createBacklog(item => done.push(item));
  for (const item of [1, 2, 3]) backlog.add(item, item);
  expect([backlog.cancel(2), done]).toEqual([true, []]);
  await vi.waitUntil(() => done.length > 0, { timeout: 60_000 });
  backlog.finish();
  expect([backlog.cancel(1), done]).toEqual([false, [1, 3]]);
});
