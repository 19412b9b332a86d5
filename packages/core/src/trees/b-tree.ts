import {
  branchOf,
  inParts,
  isEmptyOrOverfull,
  LEAF_ENTRIES,
  leafOf,
  leavesOf,
  type Node,
  partsOf,
  rootOver,
  sizeBefore,
} from './node.ts';

/** A tuple of indexed values with the row's key last. A probe may be any leading part of one. */
export type Entry = readonly unknown[];

/** Orders a probe against the entry that starts at `cells[at]`, over the probe's length. */
export type CompareAt = (probe: Entry, cells: Entry, at: number) => number;

/** Sees the entry that starts at `cells[at]`, and returns true to stop. */
export type Visit = (cells: Entry, at: number) => boolean | void;

/**
 * A counted B+tree of entries of one width. Entries lie flat in their leaves, so they cost no object each.
 * The counts make finding an entry's rank, or the entry at a rank, O(log n).
 * A node goes only once it is empty, which keeps the depth logarithmic in the number of inserts.
 */
export class BTree {
  private root: Node = leafOf([], 0);
  /** Where in its leaf's cells `seek` last found an entry. */
  private place = 0;
  readonly width: number;
  readonly compareAt: CompareAt;

  constructor(width: number, compareAt: CompareAt) {
    this.width = width;
    this.compareAt = compareAt;
  }

  get size(): number {
    return this.root.size;
  }

  /** How many entries come before the probe, counting those that match it if `after`. */
  rank(probe: Entry, after: boolean): number {
    let rank = 0;
    let node = this.root;
    while (node.children) {
      const slot = search(this, node.cells, probe, after);
      rank += sizeBefore(node.counts!, slot);
      node = node.children[slot]!;
    }
    return rank + search(this, node.cells, probe, after);
  }

  /** The entry at a rank, or past the end an empty one. */
  at(rank: number): Entry {
    if (rank >= this.size) return [];
    return this.seek(rank).slice(this.place, this.place + this.width);
  }

  /** Orders a probe against the entry at a rank. NaN if there is none. */
  compareWith(probe: Entry, rank: number): number {
    if (!(rank >= 0 && rank < this.size)) return NaN;
    return this.compareAt(probe, this.seek(rank), this.place);
  }

  /** Visits the entries of ranks `start` up to but excluding `end`. */
  scan(start: number, end: number, reverse: boolean, visit: Visit): void {
    const step = reverse ? -this.width : this.width;
    for (let left = end - start; left > 0;) {
      const cells = this.seek(reverse ? start + left - 1 : end - left);
      for (let at = this.place; left > 0 && at >= 0 && at < cells.length; at += step, left--)
        if (visit(cells, at)) return;
    }
  }

  /** Returns the new entry's rank. Nothing changes before the last comparison, so one may throw. */
  insert(entry: Entry): number {
    return this.change(entry, 1);
  }

  /** Returns the rank that the entry had, or NaN if it is not there. */
  remove(entry: Entry): number {
    return this.change(entry, -1);
  }

  /**
   * Adds many entries, which are given column by column, and in sorted order by `positions`.
   * It rewrites the leaves that they fall into and builds the branches anew. A throw changes nothing.
   */
  merge(columns: readonly Entry[], positions: Int32Array): void {
    const { width } = this;
    const probe: unknown[] = [];
    const entryAt = (rank: number): Entry => {
      for (let i = 0; i < width; i++) probe[i] = columns[i]![positions[rank]!];
      return probe;
    };
    const old = leavesOf(this.root);
    let next = 0;
    const leaves: Node[] = [];
    old.forEach(({ cells, size }, leaf) => {
      const bound = old[leaf + 1]?.cells;
      let end = bound ? next : positions.length;
      while (end < positions.length && this.compareAt(entryAt(end), bound!, 0) < 0) end++;
      if (end === next) return void leaves.push(old[leaf]!);

      let read = 0;
      /** Where in `cells` the next new entry belongs. */
      const placeOfNext = (): number => {
        if (next === end) return Infinity;
        // Where the new entries outnumber the old, most go right after the one before.
        return this.compareAt(entryAt(next), cells, read) < 0
          ? read
          : search(this, cells, probe, true) * width;
      };
      let place = size > 0 ? placeOfNext() : 0;
      const parts = inParts(size + end - next, LEAF_ENTRIES, (start, stop) => {
        // Sized up front, because an array that grows keeps spare room.
        // oxlint-disable-next-line no-new-array
        const merged = new Array<unknown>((stop - start) * width);
        for (let at = 0; at < merged.length;) {
          if (read < place) {
            merged[at++] = cells[read++];
            continue;
          }
          const position = positions[next++]!;
          for (let i = 0; i < width; i++) merged[at++] = columns[i]![position];
          if (read < cells.length) place = placeOfNext();
        }
        return leafOf(merged, stop - start);
      });
      for (const part of parts) leaves.push(part);
    });
    this.root = rootOver(leaves, width);
  }

  private change(entry: Entry, step: 1 | -1): number {
    const rank = changeBelow(this, this.root, entry, step);
    if (isEmptyOrOverfull(this.root)) this.root = rootOver(partsOf(this.root, this.width), this.width);
    return rank;
  }

  /** The cells of the leaf that holds a rank. Sets `place`. */
  private seek(rank: number): Entry {
    let node = this.root;
    let rest = rank;
    for (let { counts } = node; counts; { counts } = node) {
      let slot = 0;
      while (rest >= counts[slot]!) rest -= counts[slot++]!;
      node = node.children![slot]!;
    }
    this.place = rest * this.width;
    return node.cells;
  }
}

function search(tree: BTree, cells: Entry, probe: Entry, after: boolean): number {
  let low = 0;
  const { width, compareAt } = tree;
  let high = (cells.length / width) | 0;
  while (low < high) {
    const middle = (low + high) >> 1;
    const order = compareAt(probe, cells, middle * width);
    if (order > 0 || (after && order === 0)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Inserts (1) or removes (-1) an entry, and returns its rank. */
function changeBelow(tree: BTree, node: Node, entry: Entry, step: 1 | -1): number {
  const { cells, children, counts } = node;
  const { width } = tree;
  const slot = search(tree, cells, entry, true);
  if (!children) {
    const rank = step > 0 ? slot : slot - 1;
    if (step > 0) cells.splice(rank * width, 0, ...entry);
    else if (rank >= 0 && tree.compareAt(entry, cells, rank * width) === 0) cells.splice(rank * width, width);
    else return NaN;
    node.size += step;
    return rank;
  }
  const child = children[slot]!;
  const rank = sizeBefore(counts!, slot) + changeBelow(tree, child, entry, step);
  node.size += child.size - counts![slot]!;
  counts![slot] = child.size;
  if (isEmptyOrOverfull(child)) {
    children.splice(slot, 1, ...partsOf(child, width));
    Object.assign(node, branchOf(children, width));
  }
  return rank;
}
