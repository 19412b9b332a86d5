import type { EvictionPolicy } from './policy.ts';
import { append, createQueue, type Linked, unlink } from './queue.ts';

interface Slot extends Linked<Slot> {
  id: unknown;
}

function oldestFirst(useRequeues: boolean): EvictionPolicy<Slot> {
  const queue = createQueue<Slot>();
  return {
    add: id => append(queue, { id, older: undefined, newer: undefined }),
    use(slot) {
      if (useRequeues) append(queue, unlink(queue, slot));
    },
    remove: slot => void unlink(queue, slot),
    evict: () => queue.oldest && unlink(queue, queue.oldest).id,
  };
}

/** Evicts the row that came in first. O(1). */
export function fifo(): EvictionPolicy {
  return oldestFirst(false);
}

/** Evicts the row that has gone unused the longest. O(1). */
export function lru(): EvictionPolicy {
  return oldestFirst(true);
}
