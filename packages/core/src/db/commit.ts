import { type Change, mergeChanges } from '../rows/changes.ts';
import type { Store, WriteMode } from '../rows/store.ts';
import { equal } from '../values/equal.ts';
import type { Key } from '../values/key.ts';

/**
 * Where a commit came from. `local`: the app, undo included. `storage`: loaded from it. `tab`: another tab or
 * process. `evict`: dropped from memory only. `cache`: loaded or expired by a cache. `sync`: the server.
 */
export type Origin = 'local' | 'storage' | 'tab' | 'evict' | 'cache' | 'sync' | (string & {});

/** What one transaction changed. */
export interface Commit {
  /** `db.version` after this commit. */
  readonly version: number;
  readonly origin: Origin;
  /** By collection name, with one change for each row that differs. */
  readonly changes: ReadonlyMap<string, readonly Change[]>;
}

/** A commit as extensions see it: with reserved collections, and with what reaches rows not in memory. */
export interface FullCommit extends Commit {
  /**
   * Keys that were deleted although memory had no such row when the transaction began. From a `tab`, also those
   * that it wrote and that a lazy collection leaves in storage.
   */
  readonly absent: ReadonlyMap<string, readonly Key[]>;
  /** Where `clear` or `replaceAll` ran, the rows now in memory are the whole collection. */
  readonly cleared: ReadonlyMap<string, 'clear' | 'replace'>;
}

/** One call's effect on one collection. */
export interface Step {
  readonly store: Store<object>;
  /** One per key. */
  readonly changes: readonly Change[];
  /** `accept` for rows that came from outside, whatever the transaction's origin. */
  readonly mode: WriteMode;
  readonly cleared: 'clear' | 'replace' | undefined;
}

/** Merges a transaction's steps, or returns nothing if they come to nothing. */
export function commitOf(
  steps: readonly Step[],
  origin: Origin,
  lastVersion: number,
): FullCommit | undefined {
  const changes = new Map<string, readonly Change[]>();
  let absent: Map<string, Key[]> | undefined;
  let cleared: Map<string, 'clear' | 'replace'> | undefined;
  for (const [{ name }, own] of byCollection(steps)) {
    const merged = own.length === 1 ? own[0]!.changes : mergeChanges(own.flatMap(step => step.changes));
    const real = merged.filter(({ before, after }) => !equal(before, after));
    if (real.length > 0) changes.set(name, real);
    if (real.length < merged.length) {
      const keys = merged.filter(({ before, after }) => !before && !after).map(change => change.key);
      if (keys.length > 0) (absent ??= new Map()).set(name, keys);
    }
    for (const step of own) {
      if (step.cleared && cleared?.get(name) !== 'clear') (cleared ??= new Map()).set(name, step.cleared);
    }
  }
  if (changes.size === 0 && !absent && !cleared) return undefined;
  const version = lastVersion + (changes.size > 0 ? 1 : 0);
  return { version, origin, changes, absent: absent ?? NOTHING, cleared: cleared ?? NOTHING };
}

const NOTHING: ReadonlyMap<string, never> = /* @__PURE__ */ new Map<string, never>();

function byCollection(steps: readonly Step[]): Iterable<[Store<object>, readonly Step[]]> {
  if (steps.length === 1) return [[steps[0]!.store, steps]];
  const groups = new Map<Store<object>, Step[]>();
  for (const step of steps) if (!groups.get(step.store)?.push(step)) groups.set(step.store, [step]);
  return groups;
}

/** Reserved collections hold the state of extensions. */
export function isReserved(name: string): boolean {
  return name[0] === '$';
}
