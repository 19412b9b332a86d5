// Timers for a page or for Node. Each marks its work with `console.profile`, which is free until
// `--profile` attaches a profiler.

/** Thousands of ticks of the 5 µs clock of an isolated page, and long enough to include minor collections. */
const BATCH_MS = 20;
const WARMUP_MS = 250;
const SAMPLING_MS = 1000;
const MAX_SAMPLES = 25;

export const nextTask = (): Promise<void> => new Promise(resolve => setTimeout(resolve));

async function profiled<T>(work: () => Promise<T>): Promise<T> {
  // The garbage of the preparation is not this work's to collect.
  globalThis.gc?.();
  await nextTask();
  console.profile?.();
  try {
    return await work();
  } finally {
    console.profileEnd?.();
  }
}

/** Times work that an app does once, so with no warm-up. */
export function timeOnce<T>(work: () => T | Promise<T>): Promise<{ ms: number; result: T }> {
  return profiled(async () => {
    const start = performance.now();
    const result = await work();
    return { ms: performance.now() - start, result };
  });
}

/** Repeats work that times itself, and drops the samples of the warm-up. */
export function sample(take: () => Promise<number>): Promise<number[]> {
  async function takeFor(ms: number, most: number): Promise<number[]> {
    const samples: number[] = [];
    const end = performance.now() + ms;
    do {
      samples.push(await take());
      await nextTask();
    } while (performance.now() < end && samples.length < most);
    return samples;
  }
  return profiled(async () => {
    const warmup = await takeFor(WARMUP_MS, Infinity);
    // One operation that takes this long has warmed itself up.
    return warmup[0]! > SAMPLING_MS ? warmup : takeFor(SAMPLING_MS, MAX_SAMPLES);
  });
}

export interface Timed {
  /** Milliseconds per operation, one figure for each batch. */
  samples: number[];
  /** How many operations ran, warm-up included. */
  count: number;
  /** The 32-bit sum of what they returned: it can be checked, and it keeps the compiler from dropping them. */
  checksum: number;
}

/** Times `operation(0)`, `operation(1)`, … in batches. One that returns a promise is awaited before the next. */
export async function timeEach(operation: (index: number) => number | Promise<number>): Promise<Timed> {
  let batch = 1;
  let count = 0;
  let checksum = 0;

  async function runBatch(from: number, to: number): Promise<number> {
    let sum = 0;
    for (let index = from; index < to; index++) {
      const answer = operation(index);
      sum = (sum + (typeof answer === 'number' ? answer : await answer)) | 0;
    }
    return sum;
  }

  const samples = await sample(async () => {
    const size = batch;
    const start = performance.now();
    checksum = (checksum + (await runBatch(count, count + size))) | 0;
    const ms = performance.now() - start;
    count += size;
    if (ms < BATCH_MS) batch *= ms < BATCH_MS / 8 ? 8 : 2;
    return ms / size;
  });
  return { samples, count, checksum };
}

/** The samples, provided that the operations returned what `expected` does. */
export function checked({ samples, count, checksum }: Timed, expected: (index: number) => number): number[] {
  let sum = 0;
  for (let index = 0; index < count; index++) sum = (sum + expected(index)) | 0;
  if (sum !== checksum) throw new Error(`Wrong answer: at least one of ${count} timed operations.`);
  return samples;
}

export function median(samples: readonly number[]): number {
  const sorted = samples.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2;
}
