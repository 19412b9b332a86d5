/**
 * Decides which row leaves a full cache. `Slot` is the policy's own note about one row: the cache keeps it
 * beside the row and hands it back, so a policy needs no lookup of its own.
 */
export interface EvictionPolicy<Slot = unknown> {
  /** A row came in. `id` is a primitive that stands for its key. Returns anything but `undefined`. */
  add(id: unknown): Slot;
  /** The row was read or written. */
  use(slot: Slot): void;
  /** The row left for another reason than `evict`. */
  remove(slot: Slot): void;
  /** Forgets the row that should leave next and returns its `id`, or `undefined` if there is none. */
  evict(): unknown;
}

/** A built-in policy by name, or a function that makes a policy. */
export type Eviction = 's3-fifo' | 'lru' | 'lfu' | 'fifo' | (() => EvictionPolicy);
