/** A tuple of indexed values with the row's key last. A probe may be any leading part of one. */
export type Entry = readonly unknown[];

/** Orders a probe against the entry that starts at `cells[at]`, over the probe's length. */
export type CompareAt = (probe: Entry, cells: Entry, at: number) => number;

/** Sees the entry that starts at `cells[at]`, and returns true to stop. */
export type Visit = (cells: Entry, at: number) => boolean | void;

interface Node {
  /** Entries laid end to end: a leaf's own, or in a branch a lower bound of each child but the first. */
  cells: unknown[];
  children: Node[] | undefined;
  /** The number of entries at or below this node. */
  size: number;
}

const LEAF_ENTRIES = 64;
const BRANCH_CHILDREN = 32;

/**
 * A counted B+tree of entries of one width. Entries lie flat in their leaves, so they cost no object each.
 * The counts make finding an entry's rank, or the entry at a rank, O(log n).
 */
export class Tree {
  private root: Node = leafOf([], 0);
  private readonly width: number;
  private readonly compareAt: CompareAt;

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
      const slot = this.search(node.cells, probe, after);
      rank += sizeBefore(node, slot);
      node = node.children[slot]!;
    }
    return rank + this.search(node.cells, probe, after);
  }

  at(rank: number): Entry {
    let entry: Entry = [];
    this.scan(rank, rank + 1, false, (cells, at) => void (entry = cells.slice(at, at + this.width)));
    return entry;
  }

  /** Visits the entries of ranks `start` up to but excluding `end`. */
  scan(start: number, end: number, reverse: boolean, visit: Visit): void {
    if (start < end) this.scanNode(this.root, start, end, reverse, visit);
  }

  /** Returns the new entry's rank. Nothing changes before the last comparison, so one may throw. */
  insert(entry: Entry): number {
    const rank = this.insertBelow(this.root, entry);
    if (load(this.root) > 1) {
      this.root = { cells: [], children: [this.root], size: this.root.size };
      this.split(this.root, 0);
    }
    return rank;
  }

  /** Removes the entry at a rank, provided that `isRight` accepts its key. */
  removeAt(rank: number, isRight: (key: unknown) => boolean): boolean {
    const removed = rank < this.size && this.removeBelow(this.root, rank, isRight);
    if (this.root.children?.length === 1) this.root = this.root.children[0]!;
    return removed;
  }

  /**
   * Adds many entries, which are given column by column, and in sorted order by `positions`.
   * It rewrites the leaves that they fall into and builds the branches anew. A throw changes nothing.
   */
  merge(columns: readonly Entry[], positions: Int32Array): void {
    const { width } = this;
    const old = leavesOf(this.root, []);
    const probe: unknown[] = [];
    const entryAt = (rank: number): Entry => {
      for (let i = 0; i < width; i++) probe[i] = columns[i]![positions[rank]!];
      return probe;
    };
    let level: Node[] = [];
    let next = 0;
    old.forEach(({ cells, size }, leaf) => {
      const bound = old[leaf + 1]?.cells;
      let end = bound ? next : positions.length;
      while (end < positions.length && this.compareAt(entryAt(end), bound!, 0) < 0) end++;
      if (end === next) return void level.push(old[leaf]!);

      let read = 0;
      /** Where in `cells` the next new entry belongs. */
      const placeOfNext = (): number =>
        next < end ? this.search(cells, entryAt(next), true) * width : Infinity;
      let place = placeOfNext();
      inParts(size + end - next, LEAF_ENTRIES, (start, stop) => {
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
        level.push(leafOf(merged, stop - start));
      });
    });
    while (level.length > 1) {
      const below = level;
      level = [];
      inParts(below.length, BRANCH_CHILDREN, (start, end) => {
        const children = below.slice(start, end);
        const bounds = children.slice(1).flatMap(child => firstLeaf(child).cells.slice(0, width));
        level.push(branchOf(bounds, children));
      });
    }
    this.root = level[0]!;
  }

  private search(cells: Entry, probe: Entry, after: boolean): number {
    let low = 0;
    let high = cells.length / this.width;
    while (low < high) {
      const middle = (low + high) >> 1;
      const order = this.compareAt(probe, cells, middle * this.width);
      if (order > 0 || (after && order === 0)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private scanNode(node: Node, start: number, end: number, reverse: boolean, visit: Visit): boolean {
    const { cells, children } = node;
    if (!children) {
      const first = Math.max(start, 0);
      const last = Math.min(end, node.size) - 1;
      for (let i = first; i <= last; i++) {
        if (visit(cells, (reverse ? first + last - i : i) * this.width)) return true;
      }
      return false;
    }
    let passed = 0;
    for (let i = 0; i < children.length; i++) {
      const child = children[reverse ? children.length - 1 - i : i]!;
      const offset = reverse ? node.size - passed - child.size : passed;
      passed += child.size;
      const isBelow = offset + child.size <= start;
      const isAbove = offset >= end;
      if (reverse ? isBelow : isAbove) break;
      if (!isBelow && !isAbove && this.scanNode(child, start - offset, end - offset, reverse, visit))
        return true;
    }
    return false;
  }

  private insertBelow(node: Node, entry: Entry): number {
    const slot = this.search(node.cells, entry, true);
    let rank = slot;
    if (node.children) {
      const child = node.children[slot]!;
      rank = sizeBefore(node, slot) + this.insertBelow(child, entry);
      if (load(child) > 1) this.split(node, slot);
    } else {
      node.cells.splice(slot * this.width, 0, ...entry);
    }
    node.size++;
    return rank;
  }

  private removeBelow(node: Node, rank: number, isRight: (key: unknown) => boolean): boolean {
    const { cells, children } = node;
    if (children) {
      let slot = 0;
      while (rank >= children[slot]!.size) rank -= children[slot++]!.size;
      if (!this.removeBelow(children[slot]!, rank, isRight)) return false;
      if (load(children[slot]!) < 0.25) this.join(node, Math.max(slot - 1, 0));
    } else {
      if (!isRight(cells[(rank + 1) * this.width - 1])) return false;
      cells.splice(rank * this.width, this.width);
    }
    node.size--;
    return true;
  }

  /** Halves the parent's child at `slot`. */
  private split(parent: Node, slot: number): void {
    const { width } = this;
    const left = parent.children![slot]!;
    const half = (left.children?.length ?? left.size) >> 1;
    const cells = left.cells.splice(half * width);
    const right = left.children
      ? branchOf(cells, left.children.splice(half))
      : leafOf(cells, left.size - half);
    const bound = left.children ? left.cells.splice(-width) : cells.slice(0, width);
    left.size -= right.size;
    parent.children!.splice(slot + 1, 0, right);
    parent.cells.splice(slot * width, 0, ...bound);
  }

  /** Joins the parent's child at `slot` with the next, and shares the entries out again if they are too many. */
  private join(parent: Node, slot: number): void {
    const left = parent.children![slot]!;
    const right = parent.children!.splice(slot + 1, 1)[0]!;
    const bound = parent.cells.splice(slot * this.width, this.width);
    left.cells = left.cells.concat(left.children ? bound : [], right.cells);
    left.children?.push(...right.children!);
    left.size += right.size;
    if (load(left) > 1) this.split(parent, slot);
  }
}

function leafOf(cells: unknown[], size: number): Node {
  return { cells, children: undefined, size };
}

function branchOf(cells: unknown[], children: Node[]): Node {
  return { cells, children, size: children.reduce((size, child) => size + child.size, 0) };
}

function leavesOf(node: Node, leaves: Node[]): Node[] {
  if (node.children) for (const child of node.children) leavesOf(child, leaves);
  else leaves.push(node);
  return leaves;
}

function firstLeaf(node: Node): Node {
  return node.children ? firstLeaf(node.children[0]!) : node;
}

/** How full a node is, where 1 is its capacity. */
function load(node: Node): number {
  return node.children ? node.children.length / BRANCH_CHILDREN : node.size / LEAF_ENTRIES;
}

function sizeBefore(branch: Node, slot: number): number {
  let size = 0;
  for (let i = 0; i < slot; i++) size += branch.children![i]!.size;
  return size;
}

/** Cuts `count` items into the fewest parts of at most `most`, evenly, so that no node starts underfull. */
function inParts(count: number, most: number, take: (start: number, end: number) => void): void {
  const parts = Math.ceil(count / most);
  const edge = (part: number): number => Math.floor((part * count) / parts);
  for (let part = 0; part < parts; part++) take(edge(part), edge(part + 1));
}
