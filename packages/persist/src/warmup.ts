import { isReserved, type Replica } from './replica.ts';

/**
 * The collections that have yet to load, in their order. Extensions need their own state before the rows that it
 * describes, and one may be added after `ready`. So reserved collections go first, declared or not. Then the smallest
 * do, and empty ones last: a row that many others refer to costs least when it is there before them.
 */
export function dueCollections({ mirrors, unclaimed, stored }: Replica): string[] {
  /** An unclaimed collection is read afresh once this many changes wait beside it. */
  const MOST_WAITING_CHANGES = 100;
  const rank = (name: string): number => (isReserved(name) ? 0 : (stored.get(name) ?? 2 ** 53));
  const isDue = (name: string): boolean =>
    mirrors.has(name)
      ? mirrors.get(name)!.load !== 'done'
      : isReserved(name) && (unclaimed.get(name)?.[1].length ?? Infinity) >= MOST_WAITING_CHANGES;
  return [...stored.keys(), ...mirrors.keys()].filter(isDue).sort((a, b) => rank(a) - rank(b));
}

export function progressOf({ mirrors, stored }: Replica): { loaded: number; total: number } {
  let loaded = 0;
  let total = 0;
  for (const [name, { warmup, load, loaded: own }] of mirrors) {
    const limit = load === 'done' || warmup === 'lazy' ? 0 : warmup === 'all' ? Infinity : warmup.recent;
    loaded += own;
    total += Math.max(own, Math.min(limit, stored.get(name) ?? 0));
  }
  return { loaded, total };
}
