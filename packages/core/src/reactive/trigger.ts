import { checkProgress, hold, release } from './scheduler.ts';
import { Topics } from './topics.ts';
import { observe } from './tracking.ts';

/** Makes state that lives outside a collection watchable. */
export interface Trigger {
  /** Returns `compute()`, which must be a snapshot, and makes the surrounding watcher depend on it. */
  read<T>(compute: () => T): T;
  /** Says that the state changed. Watchers run if what they computed is no longer `equal`. */
  notify(): void;
}

/** A trigger for state of your own. It costs next to nothing while nobody watches. */
export function createTrigger(): Trigger {
  const topics = new Topics();
  return {
    read: compute =>
      observe(() => {
        topics.track();
        return compute();
      }),
    notify() {
      if (!topics.has()) return;
      checkProgress();
      hold();
      topics.wake();
      release();
    },
  };
}
