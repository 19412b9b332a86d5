import { nextTask } from '../timing.ts';

/** The browser reports only the tasks that are longer than this. */
const LONG_TASK_MS = 50;

/**
 * Starts watching the main thread. The function returned stops, and gives the longest task in milliseconds.
 * Below 50 ms that is an upper bound: the longest gap between the beats of a 4 ms timer.
 */
export function watchTasks(): () => Promise<number> {
  const tasks: PerformanceEntry[] = [];
  const observer = new PerformanceObserver(list => tasks.push(...list.getEntries()));
  observer.observe({ type: 'longtask' });

  const start = performance.now();
  let lastBeat = start;
  let longestGap = 0;
  const beat = () => {
    const now = performance.now();
    longestGap = Math.max(longestGap, now - lastBeat);
    lastBeat = now;
  };
  const timer = setInterval(beat, 4);

  return async () => {
    beat();
    clearInterval(timer);
    const end = lastBeat;
    // The task that is running now is reported only when it has ended.
    await nextTask();
    const during = [...tasks, ...observer.takeRecords()].filter(
      ({ startTime, duration }) => startTime < end && startTime + duration > start,
    );
    observer.disconnect();
    return Math.max(Math.min(longestGap, LONG_TASK_MS), ...during.map(task => task.duration));
  };
}
