import { afterCommit, type Change, type Collection, type FullCommit, type Key, type Origin } from 'rowdex';
import type { CacheReason } from './events.ts';

/** One commit of the database, as it concerns the cached collection. */
export interface RowCommit<Row> {
  readonly reason: CacheReason;
  readonly changes: readonly Change<Row>[];
  /** Keys deleted while not in memory. */
  readonly absent: readonly Key[];
  /** Whether the rows now in memory replace all stored ones. */
  readonly cleared: boolean;
  readonly full: FullCommit;
}

/** Tells the parts of a cache about every commit, whoever made it, and why it was made. */
export interface Feed<Row> {
  /** `hook` runs inside the transaction and may write. */
  before(hook: (commit: RowCommit<Row>) => void): void;
  /** `hook` runs at commit, in the order of these calls, and must not write. */
  after(hook: (commit: RowCommit<Row>) => void): void;
  /** Makes a commit of the cache's own. No transaction may be open. */
  commit<T>(reason: CacheReason, run: () => T): T;
  /** Runs `task` now, or after the open transaction, whose origin is not the cache's. */
  outside(task: () => void): void;
  /** Starts the feed. What these collections already hold is its first commit, as if storage had brought it. */
  start(collections: readonly Pick<Collection<object>, 'name' | 'size' | 'all' | 'keys'>[]): void;
  /** Whether the database has a `persist()`, given to the cache or not. */
  isPersisted(): boolean;
  stop(): void;
}

export const isEviction = (reason: CacheReason): boolean =>
  reason === 'rows' || reason === 'bytes' || reason === 'evict';

/** Whether a row that leaves for this reason has ceased to exist, and is not merely uncached. */
export const isDeletion = (reason: CacheReason): boolean =>
  reason === 'write' ||
  reason === 'sync' ||
  reason === 'source' ||
  reason === 'optimistic' ||
  reason === 'rollback';

/** Every key that the commit removed, in memory or not. */
export function removedKeys({ changes, absent }: RowCommit<unknown>): Key[] {
  const keys = [...absent];
  for (const { key, after } of changes) if (!after) keys.push(key);
  return keys;
}

const originOf = (reason: CacheReason): Origin => (isEviction(reason) ? 'evict' : 'cache');

const NONE: readonly never[] = [];

function reasonOf(origin: Origin): CacheReason {
  const isKnown = origin === 'storage' || origin === 'tab' || origin === 'sync' || origin === 'evict';
  return isKnown ? (origin as CacheReason) : 'write';
}

export function createFeed<Row extends object>(collection: Collection<Row>): Feed<Row> {
  const { db, name } = collection;
  const befores: ((commit: RowCommit<Row>) => void)[] = [];
  const afters: typeof befores = [];
  let ownReason: CacheReason | undefined;
  let persisted = false;
  let stop: (() => void) | undefined;

  function narrow(full: FullCommit): RowCommit<Row> {
    const { origin } = full;
    return {
      reason: ownReason && originOf(ownReason) === origin ? ownReason : reasonOf(origin),
      changes: (full.changes.get(name) ?? NONE) as readonly Change<Row>[],
      absent: full.absent.get(name) ?? NONE,
      cleared: full.cleared.has(name),
      full,
    };
  }

  function run(hooks: typeof befores, commit: RowCommit<Row>): void {
    for (const hook of hooks) hook(commit);
  }

  return {
    before: hook => void befores.push(hook),
    after: hook => void afters.push(hook),
    commit(reason, write) {
      ownReason = reason;
      try {
        return db.transaction(write, { origin: originOf(reason) });
      } finally {
        ownReason = undefined;
      }
    },
    outside: task => (db.inTransaction ? afterCommit(task) : task()),
    start(collections) {
      const changes = new Map<string, Change[]>();
      for (const each of collections) {
        // Listing rows builds the tree of their keys, which every later write would have to keep up.
        if (each.size === 0) continue;
        const rows = each.all();
        changes.set(
          each.name,
          each.keys().map((key, i) => ({ key, before: undefined, after: rows[i] })),
        );
      }
      const first = {
        version: db.version,
        origin: 'storage',
        changes,
        absent: new Map(),
        cleared: new Map(),
      };
      stop = db.extend({
        onCollection: declared => void (persisted ||= declared.name === '$storage'),
        beforeCommit: full => run(befores, narrow(full)),
        onCommit(full) {
          const commit = narrow(full);
          // Listeners run before `commit()` returns, and their writes have reasons of their own.
          ownReason = undefined;
          run(afters, commit);
        },
      });
      // The empty transaction holds back what the hooks schedule until all of them have run.
      db.transaction(() => run(afters, narrow(first)));
    },
    isPersisted: () => persisted,
    stop: () => stop?.(),
  };
}
