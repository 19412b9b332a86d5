/** Short enough that a key pressed during a slice is not noticeably late. */
const SLICE_MS = 10;

/** Work that is done while the page is idle, or else when its result is first needed. */
export interface Backlog<Item> {
  add(id: unknown, item: Item): void;
  /** Returns whether the item was still waiting. */
  cancel(id: unknown): boolean;
  finish(): void;
}

export function createBacklog<Item>(process: (item: Item) => void): Backlog<Item> {
  const waiting = new Map<unknown, Item>();
  let isScheduled = false;

  function work(until: number): void {
    for (const [id, item] of waiting) {
      waiting.delete(id);
      process(item);
      if (waiting.size % 64 === 0 && performance.now() > until) return schedule();
    }
  }

  function schedule(): void {
    if (isScheduled || typeof requestIdleCallback !== 'function') return;
    isScheduled = true;
    requestIdleCallback(() => {
      isScheduled = false;
      work(performance.now() + SLICE_MS);
    });
  }

  return {
    add(id, item) {
      waiting.set(id, item);
      schedule();
    },
    cancel: id => waiting.delete(id),
    finish: () => work(Infinity),
  };
}
