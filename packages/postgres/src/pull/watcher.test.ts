import { expect, onTestFinished, test, vi } from 'vitest';
import { createWatcher } from './watcher.ts';

test('tries again after a failed look, however often the handler writes meanwhile', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const query = vi.fn(async () => [{ now: '1:1:', touches: null }]).mockRejectedValueOnce(new Error('down'));
  const [onError, wake] = [vi.fn(), vi.fn()];
  const watcher = createWatcher({ query }, 1000, onError);
  onTestFinished(watcher.add({ accesses: new Map() }, wake));
  for (let write = 0; write < 15; write++) {
    await vi.advanceTimersByTimeAsync(100);
    watcher.look(1);
  }
  expect([onError.mock.calls.length, wake.mock.calls.length]).toEqual([1, 1]);
});
