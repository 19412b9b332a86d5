import type { Change, Db } from 'rowdex';

export type NamedChange = Change & { readonly collection: string };

/** How many rows of one collection a commit inserted, updated and deleted. */
export interface Counts {
  readonly collection: string;
  inserted: number;
  updated: number;
  deleted: number;
}

/** What is kept of a commit. It holds few rows, however many the commit had. */
export interface Logged {
  readonly version: number;
  readonly origin: string;
  readonly time: number;
  readonly counts: readonly Counts[];
  readonly sample: readonly NamedChange[];
}

export interface CommitLog {
  origins(): string[];
  /** The latest commits, of one origin or of all, newest first. */
  recent(origin: string | undefined): Logged[];
  stop(): void;
}

export const MOST_CHANGES = 20;
const MOST_COMMITS = 50;
const MOST_ORIGINS = 20;

/** Keeps the latest commits of each origin apart, so that a stream of one does not push out the others. */
export function recordCommits(db: Db): CommitLog {
  const byOrigin = new Map<string, Logged[]>();
  const stop = db.subscribe(({ version, origin, changes }) => {
    const counts = Array.from(changes, ([collection, own]) => countsOf(collection, own));
    const sample = [...changes].flatMap(([collection, own]) =>
      own.slice(0, MOST_CHANGES).map(change => ({ ...change, collection })),
    );
    const log = byOrigin.get(origin) ?? [];
    if (log.push({ version, origin, time: Date.now(), counts, sample }) > MOST_COMMITS) log.shift();
    // Set anew, so that the first origin is the one that has been quiet for longest.
    byOrigin.delete(origin);
    byOrigin.set(origin, log);
    if (byOrigin.size > MOST_ORIGINS) byOrigin.delete(byOrigin.keys().next().value!);
  });
  return {
    origins: () => [...byOrigin.keys()].sort(),
    recent: origin =>
      (origin === undefined ? [...byOrigin.values()].flat() : (byOrigin.get(origin) ?? []))
        .toSorted((a, b) => b.version - a.version)
        .slice(0, MOST_COMMITS),
    stop() {
      stop();
      byOrigin.clear();
    },
  };
}

export function countsOf(collection: string, changes: readonly Change[]): Counts {
  const counts = { collection, inserted: 0, updated: 0, deleted: 0 };
  for (const { before, after } of changes) counts[!before ? 'inserted' : after ? 'updated' : 'deleted']++;
  return counts;
}
