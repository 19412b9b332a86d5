import type { Reader } from './reader.ts';
import { isReserved, type Mirror, type Replica } from './replica.ts';

/** An unclaimed collection is read afresh once this many changes wait beside it. */
const MOST_WAITING_CHANGES = 100;

/** The order in which collections load. */
export interface WarmupPlan {
  /** Loads all that is due, including what falls due meanwhile. */
  run(): Promise<void>;
  isDone(): boolean;
  progress(): { loaded: number; total: number };
}

export function planWarmup(
  { mirrors, unclaimed, stored }: Replica,
  reader: Reader,
  onProgress: () => void,
): WarmupPlan {
  const cold = (): Mirror[] => [...mirrors.values()].filter(mirror => mirror.load !== 'done');

  /**
   * Extensions need their own state before the rows that it describes, and one may be added after `ready`. So
   * reserved collections go first, declared or not.
   */
  function loadNext(): Promise<void> | undefined {
    for (const name of stored.keys()) {
      const isAtHand = (unclaimed.get(name)?.changes.length ?? Infinity) < MOST_WAITING_CHANGES;
      if (isReserved(name) && !mirrors.has(name) && !isAtHand) return reader.loadUnclaimed(name);
    }
    // Smallest first, and empty ones last: a row that many others refer to costs least when it is there before them.
    const size = ({ collection }: Mirror): number => stored.get(collection.name) ?? 2 ** 53;
    const due = cold().sort((a, b) => size(a) - size(b));
    const next = due.find(mirror => isReserved(mirror.collection.name)) ?? due[0];
    return next && load(next);
  }

  async function load(mirror: Mirror): Promise<void> {
    const { warmup } = mirror;
    mirror.load = 'running';
    mirror.loaded = 0;
    if (warmup !== 'lazy') await reader.load(mirror, warmup === 'all' ? {} : warmup, onProgress);
    if (mirror.load === 'running') mirror.load = 'done';
    onProgress();
  }

  return {
    async run() {
      for (let loading; (loading = loadNext());) await loading;
    },
    isDone: () => cold().length === 0,
    progress() {
      let loaded = 0;
      let total = 0;
      for (const [name, mirror] of mirrors) {
        const { warmup } = mirror;
        const isOver = mirror.load === 'done' || warmup === 'lazy';
        const limit = isOver ? 0 : warmup === 'all' ? Infinity : warmup.recent;
        loaded += mirror.loaded;
        total += Math.max(mirror.loaded, Math.min(limit, stored.get(name) ?? 0));
      }
      return { loaded, total };
    },
  };
}
