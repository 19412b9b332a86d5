import type { Settings } from './options.ts';
import type { QueuedChange } from './state.ts';

type Fields = Record<string, unknown>;

/** Notes in each edit which fields are counters, since the tab that sends may be of another release. */
export function markCounters(changes: QueuedChange[], { counters }: Settings): QueuedChange[] {
  if (!counters) return changes;
  return changes.map(change => {
    const isEdit = change.after && (change.before || change.moved);
    return isEdit && Object.hasOwn(counters, change.collection)
      ? { ...change, counters: counters[change.collection]! }
      : change;
  });
}

/** The counters among the fields that an edit sets, each with the value that it had. Clearing one is a plain edit. */
export function baseOf({ counters = [] }: QueuedChange, before: object, set: Fields): Fields {
  const edited = counters.filter(field => (set[field] ?? null) !== null);
  return Object.fromEntries(edited.map(field => [field, (before as Fields)[field] ?? null]));
}

/** What the edit's counters come to in another version of the row. Only the server adds decimal strings. */
export function addedTo(row: object, base: Fields, set: Fields): Fields {
  const sums = Object.entries(base).flatMap(([field, from]) => {
    const [now, to] = [(row as Fields)[field], set[field] as number];
    const zero = typeof to === 'bigint' ? 0n : 0;
    const [start, current] = [from ?? zero, now ?? zero] as [number, number];
    const canAdd = [start, current, to].every(value => typeof value === typeof zero);
    return canAdd && current !== start ? [[field, current + (to - start)]] : [];
  });
  return Object.fromEntries(sums) as Fields;
}
