import { createBacklog } from 'rowdex';

/**
 * Regroups chunks of rows into steps, each in its own task, and sizes each by how long the last one took.
 * Resolves once the indexes have caught up with them.
 */
export async function inSteps(
  chunks: AsyncIterable<readonly object[]>,
  step: (rows: object[]) => void,
): Promise<void> {
  // Watchers run after each step, so a step is as large as leaves room in a short task for them and the garbage collector.
  const STEP_MS = 10;
  /** Below this a row costs more to index, which would shrink the next step further. */
  const FEWEST_ROWS = 2048;
  const MOST_ROWS = 8192;
  /** Rows from a slow backend are not held back for longer than this to fill a step. */
  const PATIENCE_MS = 100;
  // The first step runs code that the engine has yet to compile, that of a derived collection too.
  let size = FEWEST_ROWS / 8;
  let rows: object[] = [];
  /** When the running task began, or the last one that did any work. */
  let began = performance.now();
  const backlog = createBacklog();
  const spent = (): number => performance.now() - began;

  async function pause(): Promise<void> {
    await nextTask();
    began = performance.now();
  }

  async function index(all?: boolean): Promise<void> {
    for (const _ of backlog.pieces(all)) if (spent() > STEP_MS / 2) await pause();
    // The backend is about to make more rows.
    if (spent() > STEP_MS) await pause();
  }

  async function take(): Promise<void> {
    await pause();
    backlog.during(() => step(rows));
    const fitting = (rows.length * STEP_MS) / spent();
    size = Math.max(FEWEST_ROWS, Math.min(fitting, 2 * size, MOST_ROWS));
    rows = [];
    await index();
  }

  for await (const chunk of chunks) {
    for (const row of chunk) if (rows.push(row) >= size) await take();
    if (rows.length > 0 && spent() > PATIENCE_MS) await take();
  }
  if (rows.length > 0) await take();
  await index(true);
}

/** Lets the page handle input and paint. A timer would do, were timers not throttled in hidden tabs. */
function nextTask(): Promise<void> {
  // jsdom has no channels. A timer would never fire under a test's fake clock, and there is no page to yield to.
  if (!globalThis.MessageChannel) return Promise.resolve();
  const { port1, port2 } = new MessageChannel();
  return new Promise(resolve => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}
