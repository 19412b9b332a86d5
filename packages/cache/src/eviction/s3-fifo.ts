import { checkOptions, type Rule, share } from '../options.ts';
import type { EvictionPolicy } from './policy.ts';
import { append, createQueue, type Linked, type Queue, unlink } from './queue.ts';

/** Both are shares of the number of rows held, so they follow a limit in bytes or one that changes. */
export interface S3FifoOptions {
  /** The size of the queue in which new rows prove themselves. Default: 0.1. */
  smallRatio?: number;
  /** How many evicted keys are remembered, to be let straight back in. Default: 0.9. */
  ghostRatio?: number;
}

interface Slot extends Linked<Slot> {
  id: unknown;
  uses: number;
  queue: Queue<Slot>;
}

const MAX_USES = 3;
const ratio: Rule = ['a number, 0 or more', value => Number.isFinite(value) && (value as number) >= 0];

/**
 * Evicts rows that were not used again soon after they came in, so a scan does not push out the rows in
 * demand. A use only raises a counter. O(1) amortised: each requeue spends one earlier use.
 */
export function s3Fifo(options: S3FifoOptions = {}): EvictionPolicy {
  const { smallRatio = 0.1, ghostRatio = 0.9 } = checkOptions('s3Fifo()', options, {
    smallRatio: share,
    ghostRatio: ratio,
  });
  const small = createQueue<Slot>();
  const main = createQueue<Slot>();
  const ghost = createQueue<Slot>();
  const ghosts = new Map<unknown, Slot>();

  function enter(queue: Queue<Slot>, slot: Slot, uses: number): Slot {
    slot.queue = queue;
    slot.uses = uses;
    return append(queue, slot);
  }

  function remember(slot: Slot, held: number): void {
    ghosts.set(slot.id, enter(ghost, slot, 0));
    while (ghost.oldest && ghost.size > held * ghostRatio) ghosts.delete(unlink(ghost, ghost.oldest).id);
  }

  const policy: EvictionPolicy<Slot> = {
    add(id) {
      const returning = ghosts.get(id);
      if (!returning) return append(small, { id, uses: 0, queue: small, older: undefined, newer: undefined });
      ghosts.delete(id);
      return enter(main, unlink(ghost, returning), 0);
    },
    use(slot) {
      if (slot.uses < MAX_USES) slot.uses++;
    },
    remove: slot => void unlink(slot.queue, slot),
    evict() {
      const held = small.size + main.size;
      for (;;) {
        const slot =
          (small.size >= held * smallRatio ? small.oldest : undefined) ?? main.oldest ?? small.oldest;
        if (!slot) return undefined;
        unlink(slot.queue, slot);
        if (slot.uses > 0) {
          enter(main, slot, slot.queue === small ? 0 : slot.uses - 1);
          continue;
        }
        if (slot.queue === small) remember(slot, held);
        return slot.id;
      }
    },
  };
  return policy;
}
