import { afterCommit } from 'rowdex';
import { createMemo, createRoot, createSignal, onCleanup, runWithOwner, untrack } from 'solid-js';

/** A signal that wakes its readers at each write. Most have no value: the data stays in the store. */
export type Pulse<T = void> = [track: () => T | undefined, fire: (value: T) => void];

// Solid 2 refuses a write made under an owner unless the signal allows it. Solid 1 ignores the option.
export const createPulse = <T = void>(): Pulse<T> =>
  createSignal<T | undefined>(undefined, { equals: false, ownedWrite: true } as object) as Pulse<T>;

type Major = 0 | 1 | 2;
let major: Major | undefined;

/**
 * Tells Solid's builds apart by behaviour, because they share no export that does: a server signal
 * never looks at `equals`, and a write shows at once in Solid 1 but only after a flush in Solid 2.
 */
function probe(): Major {
  let reactive = false;
  const [seen, write] = createSignal<Major>(2, {
    get equals(): false {
      reactive = true;
      return false;
    },
  });
  // Solid 2 forbids a write on the server.
  if (!reactive) return 0;
  write(1);
  return untrack(seen);
}

/** The major version of Solid's reactive build, or 0 for either server build. */
export const clientMajor = (): Major => (major ??= runWithOwner(null, probe)!);

const queue: (() => void)[] = [];

function drain(): void {
  for (const task of queue.splice(0)) task();
}

function flush(): void {
  // Without the writer's owner, through which a task would see, and join, a transition.
  if (clientMajor() === 2) return runWithOwner(null, drain);
  const focused = globalThis.document?.activeElement as HTMLElement | undefined;
  // Solid 2 has no `batch` to import. In Solid 1, writes made by a memo that is being updated are
  // batched just the same. A bare root is not enough: it holds back effects, but not memos.
  createRoot(dispose => {
    const [isFired, fire] = createPulse<boolean>();
    createMemo(() => isFired() && untrack(drain));
    fire(true);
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

/**
 * `onCleanup` for a run of a memo, whose value stays on the screen while a transition waits. Solid 1 calls a
 * memo's own cleanups as soon as the transition runs it again, but those of its children only at the end.
 */
export function onRetired(cleanup: () => void): void {
  createMemo(() => onCleanup(cleanup));
}
