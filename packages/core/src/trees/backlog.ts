/** Sorting cannot pause, so a tree may put off as many entries as it sorts in about this time. */
const SORT_MS = 20;
const MOST_ENTRIES = 200_000;
/** What a tree may put off while nothing is known about its cost, and what it merges in one piece. */
export const FEW_ENTRIES = 20_000;

/** A tree with entries that it has yet to sort and merge. Any read makes it do so at once. */
export interface Lagging {
  readonly lag: number;
  /** Merges the first `most` of them. */
  settle(most: number): void;
}

/** The index work that a long load puts off, because one large merge costs much less than many small ones. */
export interface Backlog {
  /** Runs writes, and takes on the merging of the rows that they insert in bulk. */
  during(write: () => void): void;
  /** Does the work that is due, or with `all` the whole of it, in pieces of which each is a short task. */
  pieces(all?: boolean): Iterable<void>;
}

/** The trees of the backlog whose writes are running, each with the lag at which it is due. */
export let backlogged: Map<Lagging, number> | undefined;

/** For an extension that loads very many rows in steps, and has to keep the page responsive. */
export function createBacklog(): Backlog {
  const trees = new Map<Lagging, number>();
  return {
    during(write) {
      const outer = backlogged;
      backlogged = trees;
      try {
        write();
      } finally {
        backlogged = outer;
      }
    },
    *pieces(all) {
      for (const [tree, due] of trees) {
        const { lag } = tree;
        if (lag < (all ? 1 : due)) continue;
        yield;
        const began = performance.now();
        tree.settle(0);
        const fitting = (lag * SORT_MS) / (performance.now() - began);
        trees.set(tree, Math.max(FEW_ENTRIES, Math.min(fitting, MOST_ENTRIES)));
        while (tree.lag > 0) {
          yield;
          tree.settle(FEW_ENTRIES);
        }
      }
    },
  };
}
