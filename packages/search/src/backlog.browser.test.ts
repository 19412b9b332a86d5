import { afterEach, expect, test, vi } from 'vitest';
import { createBacklog } from './backlog.ts';

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

test('works through its items once each in short tasks, with no idle callback, leaving out those cancelled', async () => {
  vi.stubGlobal('requestIdleCallback', undefined);
  const done = [];
  // By this clock each item takes a millisecond.
  vi.spyOn(performance, 'now').mockImplementation(() => done.length);
  const tasks = [];
  let inTask = 0;
  const backlog = createBacklog(item => {
    if (inTask++ === 0) queueMicrotask(() => (tasks.push(inTask), (inTask = 0)));
    done.push(item.id);
    return 1000;
  });
  const items = Array.from({ length: 40 }, (_, id) => ({ id, place: -1 }));
  items.forEach(backlog.add);
  expect([backlog.cancel(items[2]), done]).toEqual([true, []]);

  await vi.waitUntil(() => backlog.waiting.length === 0, { timeout: 60_000 });
  expect(done.toSorted((a, b) => a - b)).toEqual(items.map(item => item.id).toSpliced(2, 1));
  expect([Math.max(...tasks), backlog.cancel(items[1])]).toEqual([6, false]);
});
