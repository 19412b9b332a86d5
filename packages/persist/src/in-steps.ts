import { createBacklog } from 'rowdex';

// Watchers run after each step, so a step is as large as leaves room in a short task for them and the garbage collector.
const STEP_MS = 10;
/** Below this a row costs more to index, which would shrink the next step further. */
const FEWEST_ROWS = 2048;
const MOST_ROWS = 8192;
/** Rows from a slow backend are not held back for longer than this to fill a step. */
const PATIENCE_MS = 100;

/**
 * Regroups chunks of rows into steps, each in its own task, and sizes each by how long the last one took.
 * Resolves once the indexes have caught up with them.
 */
export async function inSteps(
  chunks: AsyncIterable<readonly object[]>,
  step: (rows: object[]) => void,
): Promise<void> {
  const backlog = createBacklog();
  // jsdom has no channels. A timer would never fire under a test's fake clock, and there is no page to yield to.
  const channel = globalThis.MessageChannel && new MessageChannel();
  let size = FEWEST_ROWS;
  let rows: object[] = [];
  /** When the running task began, or the last one that did any work. */
  let began = performance.now();

  /** Lets the page handle input and paint. A timer would do, were timers not throttled in hidden tabs. */
  async function nextTask(): Promise<void> {
    if (channel) {
      await new Promise(resolve => {
        channel.port1.addEventListener('message', resolve, { once: true });
        channel.port1.start();
        channel.port2.postMessage(0);
      });
    }
    began = performance.now();
  }

  async function index(all?: boolean): Promise<void> {
    for (const _ of backlog.pieces(all)) if (performance.now() - began > STEP_MS / 2) await nextTask();
    // The backend is about to make more rows.
    if (performance.now() - began > STEP_MS) await nextTask();
  }

  async function take(): Promise<void> {
    await nextTask();
    backlog.during(() => step(rows));
    const fitting = (rows.length * STEP_MS) / (performance.now() - began);
    size = Math.max(FEWEST_ROWS, Math.min(fitting, 2 * size, MOST_ROWS));
    rows = [];
    await index();
  }

  try {
    for await (const chunk of chunks) {
      for (let i = 0; i < chunk.length; i++) if (rows.push(chunk[i]!) >= size) await take();
      if (rows.length > 0 && performance.now() - began > PATIENCE_MS) await take();
    }
    if (rows.length > 0) await take();
    await index(true);
  } finally {
    channel?.port1.close();
  }
}
