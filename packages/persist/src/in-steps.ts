/** Regroups chunks of rows into steps, each in its own task, and sizes each by how long the last one took. */
export async function inSteps(
  chunks: AsyncIterable<readonly object[]>,
  step: (rows: object[]) => void,
): Promise<void> {
  // Indexes take a large step more cheaply than many small ones, so a step is as large as keeps the page responsive.
  const STEP_MS = 20;
  /** Below this a row costs more to index, which would shrink the next step further. */
  const FEWEST_ROWS = 2048;
  const MOST_ROWS = 8192;
  /** Rows from a slow backend are not held back for longer than this to fill a step. */
  const PATIENCE_MS = 100;
  // The first step runs code that the engine has yet to compile, that of a derived collection too.
  let size = FEWEST_ROWS / 8;
  let rows: object[] = [];
  let ended = performance.now();

  async function take(): Promise<void> {
    await nextTask();
    const began = performance.now();
    step(rows);
    ended = performance.now();
    const fitting = (rows.length * STEP_MS) / (ended - began);
    size = Math.max(FEWEST_ROWS, Math.min(fitting, 2 * size, MOST_ROWS));
    rows = [];
  }

  for await (const chunk of chunks) {
    for (const row of chunk) if (rows.push(row) >= size) await take();
    if (rows.length > 0 && performance.now() - ended > PATIENCE_MS) await take();
  }
  if (rows.length > 0) await take();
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
