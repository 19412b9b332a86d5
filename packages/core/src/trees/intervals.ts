import type { Edge } from '../reactive/tracking.ts';
import type { CompareAt, Entry } from './b-tree.ts';

/** A point between entries: just before, or just after, all those that start with `values`. */
export interface Cut {
  readonly values: Entry;
  readonly after: boolean;
}

export function compareCuts(compareAt: CompareAt, a: Cut, b: Cut): number {
  if (a.values.length > b.values.length) return -compareCuts(compareAt, b, a);
  const isSame = a.after === b.after && a.values.length === b.values.length;
  return compareAt(a.values, b.values, 0) || (isSame ? 0 : a.after ? 1 : -1);
}

export function isBefore(compareAt: CompareAt, cut: Cut, entry: Entry): boolean {
  const order = compareAt(cut.values, entry, 0);
  return order < 0 || (order === 0 && !cut.after);
}

/** What about the entries of a stretch was read. Each takes in the one before. */
export const COUNT = 0;
export const ORDER = 1;
export const ROWS = 2;
export type Detail = typeof COUNT | typeof ORDER | typeof ROWS;

/** A watched stretch of an index. */
export interface Interval extends Edge {
  readonly low: Cut;
  readonly high: Cut;
  readonly detail: Detail;
}

interface Node {
  readonly interval: Interval;
  /** Orders intervals that start at the same cut. */
  readonly serial: number;
  readonly priority: number;
  /** The highest end at or below this node. */
  reach: Cut;
  left: Node | undefined;
  right: Node | undefined;
}

/** The watched intervals of one index, in a treap, so that a write finds its own in O(log watchers). */
export class Intervals {
  private root: Node | undefined;
  private serial = 0;
  private readonly compareAt: CompareAt;

  constructor(compareAt: CompareAt) {
    this.compareAt = compareAt;
  }

  get isEmpty(): boolean {
    return !this.root;
  }

  add(interval: Interval): Node {
    const node = {
      interval,
      serial: this.serial++,
      priority: Math.random(),
      reach: interval.high,
      left: undefined,
      right: undefined,
    };
    this.root = this.insert(this.root, node);
    return node;
  }

  delete(node: Node): void {
    this.root = this.remove(this.root!, node);
  }

  /** Visits the intervals that hold the entry. */
  around(entry: Entry, visit: (interval: Interval) => void): void {
    this.search(this.root, entry, visit);
  }

  private search(node: Node | undefined, entry: Entry, visit: (interval: Interval) => void): void {
    for (; node && !isBefore(this.compareAt, node.reach, entry); node = node.right) {
      this.search(node.left, entry, visit);
      if (!isBefore(this.compareAt, node.interval.low, entry)) return;
      if (!isBefore(this.compareAt, node.interval.high, entry)) visit(node.interval);
    }
  }

  private sideOf(node: Node, parent: Node): 'left' | 'right' {
    const order = compareCuts(this.compareAt, node.interval.low, parent.interval.low);
    return (order || node.serial - parent.serial) < 0 ? 'left' : 'right';
  }

  private insert(parent: Node | undefined, node: Node): Node {
    if (!parent) return node;
    const side = this.sideOf(node, parent);
    const child = (parent[side] = this.insert(parent[side], node));
    if (child.priority <= parent.priority) return this.measure(parent);
    const other = side === 'left' ? 'right' : 'left';
    parent[side] = child[other];
    child[other] = this.measure(parent);
    return this.measure(child);
  }

  private remove(parent: Node, node: Node): Node | undefined {
    if (parent === node) return this.join(node.left, node.right);
    const side = this.sideOf(node, parent);
    parent[side] = this.remove(parent[side]!, node);
    return this.measure(parent);
  }

  private join(left: Node | undefined, right: Node | undefined): Node | undefined {
    if (!left || !right) return left ?? right;
    if (left.priority > right.priority) {
      left.right = this.join(left.right, right);
      return this.measure(left);
    }
    right.left = this.join(left, right.left);
    return this.measure(right);
  }

  private measure(node: Node): Node {
    node.reach = this.higher(this.higher(node.interval.high, node.left), node.right);
    return node;
  }

  private higher(cut: Cut, node: Node | undefined): Cut {
    return node && compareCuts(this.compareAt, node.reach, cut) > 0 ? node.reach : cut;
  }
}
