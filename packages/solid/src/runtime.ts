import { afterCommit } from 'rowdex';
import { createMemo, createRoot, createSignal, runWithOwner, untrack } from 'solid-js';

/** A signal without a value: the data stays in the store. */
export type Pulse = [track: () => void, fire: () => void];

// Solid 2 refuses a write made under an owner unless the signal allows it. Solid 1 ignores the option.
const pulseOptions = { equals: false as const, ownedWrite: true };

export const createPulse = (): Pulse => createSignal<void>(undefined, pulseOptions);

type Runtime = 'server' | 'immediate' | 'deferred';
let runtime: Runtime | undefined;

/**
 * Tells Solid's builds apart by behaviour, because they share no export that does: a server signal
 * never looks at `equals`, and a write shows at once in Solid 1 but only after a flush in Solid 2.
 */
function probe(): Runtime {
  let reactive = false;
  const [written, write] = createSignal(false, {
    get equals(): false {
      reactive = true;
      return false;
    },
  });
  // Solid 2 forbids a write on the server.
  if (!reactive) return 'server';
  write(true);
  return untrack(written) ? 'immediate' : 'deferred';
}

export const currentRuntime = (): Runtime => (runtime ??= runWithOwner(null, probe)!);

const queue: (() => void)[] = [];

function drain(): void {
  for (const task of queue.splice(0)) task();
}

function flush(): void {
  if (currentRuntime() === 'deferred') return drain();
  const focused = globalThis.document?.activeElement as HTMLElement | undefined;
  // Solid 2 has no `batch` to import. In Solid 1, writes made by a memo that is being updated are
  // batched just the same. A bare root is not enough: it holds back effects, but not memos.
  createRoot(dispose => {
    const [track, fire] = createPulse();
    let fired = false;
    createMemo(() => (fired ? untrack(drain) : track()));
    fired = true;
    fire();
    // Inside the caller's own batch, the memo has not run.
    drain();
    dispose();
  });
  // Solid 1 reorders a list by taking nodes out and putting them back, which drops their focus.
  if (focused && focused !== document.body && document.activeElement === document.body)
    focused.focus({ preventScroll: true });
}

/** Runs `task` together with all others of this commit, as one Solid update. */
export function schedule(task: () => void): void {
  if (queue.push(task) === 1) afterCommit(flush);
}
