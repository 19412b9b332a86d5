import type { EvictionPolicy } from './policy.ts';
import { append, createQueue, insertAfter, type Linked, type Queue, unlink } from './queue.ts';

interface Slot extends Linked<Slot> {
  id: unknown;
  tier: Tier;
}

/** The rows with one number of uses. No tier is empty, so the first always holds the next victim. */
interface Tier extends Linked<Tier> {
  uses: number;
  slots: Queue<Slot>;
}

/** Evicts the row with the fewest uses, and among those the one unused the longest. O(1). */
export function lfu(): EvictionPolicy {
  const tiers = createQueue<Tier>();

  function tierAbove(below: Tier | undefined): Tier {
    const uses = (below?.uses ?? 0) + 1;
    const next = below ? below.newer : tiers.oldest;
    if (next?.uses === uses) return next;
    return insertAfter(tiers, below, { uses, slots: createQueue(), older: undefined, newer: undefined });
  }

  function remove(slot: Slot): Slot {
    unlink(slot.tier.slots, slot);
    if (slot.tier.slots.size === 0) unlink(tiers, slot.tier);
    return slot;
  }

  const policy: EvictionPolicy<Slot> = {
    add(id) {
      const tier = tierAbove(undefined);
      return append(tier.slots, { id, tier, older: undefined, newer: undefined });
    },
    use(slot) {
      const tier = tierAbove(slot.tier);
      remove(slot).tier = tier;
      append(tier.slots, slot);
    },
    remove,
    evict() {
      const slot = tiers.oldest?.slots.oldest;
      return slot && remove(slot).id;
    },
  };
  return policy;
}
