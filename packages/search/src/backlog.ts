/** Short enough that a key pressed during a slice still reaches the screen within a frame or two. */
const SLICE_MS = 6;
/** Reading the clock costs as much as filing a short text, so it is read once in this many characters. */
const CLOCK_EVERY = 500;

interface Placed {
  /** Its position in `waiting`, or -1. */
  place: number;
}

/** Work that is done in short tasks of its own. */
export interface Backlog<Item> {
  readonly waiting: readonly Item[];
  add(item: Item): void;
  /** Returns whether the item was still waiting. */
  cancel(item: Item): boolean;
  /** Does so many items now. */
  advance(items: number): void;
}

/** `process` returns the number of characters that it went through. */
export function createBacklog<Item extends Placed>(process: (item: Item) => number): Backlog<Item> {
  const waiting: Item[] = [];
  let isScheduled = false;

  function next(): number {
    const item = waiting.pop()!;
    item.place = -1;
    return process(item);
  }

  function slice(): void {
    isScheduled = false;
    const end = performance.now() + SLICE_MS;
    while (waiting.length > 0 && performance.now() < end) {
      for (let done = 0; done < CLOCK_EVERY && waiting.length > 0;) done += next() + 1;
    }
    if (waiting.length > 0) schedule();
  }

  // A timer, because Safari has no idle callbacks, and elsewhere none comes while rows are loading.
  function schedule(): void {
    if (isScheduled) return;
    isScheduled = true;
    const timer: unknown = setTimeout(slice);
    // In Node, this is no reason for the process to stay.
    (timer as { unref?(): void }).unref?.();
  }

  return {
    waiting,
    add(item) {
      item.place = waiting.push(item) - 1;
      schedule();
    },
    cancel(item) {
      if (item.place < 0) return false;
      const last = waiting.pop()!;
      if (last !== item) waiting[(last.place = item.place)] = last;
      item.place = -1;
      return true;
    },
    advance(items) {
      for (let done = 0; done < items && waiting.length > 0; done++) next();
    },
  };
}
