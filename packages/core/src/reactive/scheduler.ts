import { reportError, RowdexError } from '../errors.ts';

// Listeners run in rounds: what one round's writes wake runs in the next. Both limits are needed, because
// listeners that each write on every commit multiply, and would never get as far as the last round.
const MAX_ROUNDS = 1000;
const EARLY_ROUNDS = 3;
const MAX_LATE_WRITES = 100_000;

let queue: (() => void)[] = [];
const urgent: (() => void)[] = [];
let holds = 0;
let transactions = 0;
let round = 0;
let lateWrites = 0;
let runaway: RowdexError | undefined;

/** Keeps tasks waiting until the matching `release`, so that none sees a half-made change. */
export function hold(): void {
  holds++;
}

export function release(): void {
  if (--holds === 0 && queue.length > 0) drain();
}

/** Counts transactions, of any database, as they open (1) and close (-1). */
export function countTransaction(step: 1 | -1): void {
  transactions += step;
}

export function isUncommitted(): boolean {
  return transactions > 0;
}

/**
 * Runs a task where it is safe to write and only committed state shows: now if Rowdex is idle,
 * otherwise once the open transaction, watched read or round of listeners has ended.
 */
export function afterCommit(task: () => void): void {
  queue.push(task);
  if (holds === 0) drain();
}

/** Like `afterCommit`, but ahead of every waiting listener, so that none sees the state before this task. */
export function beforeListeners(task: () => void): void {
  if (urgent.push(task) === 1) afterCommit(() => {});
}

/** The derived collection whose function is running. */
export let deriving: string | undefined;

/** Names the derived collection whose function is about to run, or none, and returns the last. */
export function forbidWrites(name: string | undefined): string | undefined {
  const outer = deriving;
  deriving = name;
  return outer;
}

/** Refuses a write by listeners that never settle. The queue then empties, so no listener misses a commit. */
export function checkProgress(): void {
  if (round <= EARLY_ROUNDS || (round <= MAX_ROUNDS && ++lateWrites <= MAX_LATE_WRITES)) return;
  throw (runaway ??= new RowdexError(
    'LISTENER_LOOP',
    'Listeners keep writing in answer to each other, so further writes were refused. Write from a listener only when something has to change.',
  ));
}

function drain(): void {
  holds++;
  for (round = 1; queue.length > 0; round++) {
    const tasks = queue;
    queue = [];
    for (const task of tasks) {
      while (urgent.length > 0) attempt(urgent.shift()!);
      attempt(task);
    }
  }
  holds--;
  round = lateWrites = 0;
  const loop = runaway;
  runaway = undefined;
  if (loop) throw loop;
}

function attempt(task: () => void): void {
  try {
    task();
  } catch (error) {
    if (!runaway || error !== runaway) reportError(error);
  }
}
