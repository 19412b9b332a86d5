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

function isBefore(compareAt: CompareAt, cut: Cut, entry: Entry): boolean {
  const order = compareAt(cut.values, entry, 0);
  return order < 0 || (order === 0 && !cut.after);
}

export function isBetween(
  compareAt: CompareAt,
  { low, high }: { low: Cut; high: Cut },
  entry: Entry,
): boolean {
  return isBefore(compareAt, low, entry) && !isBefore(compareAt, high, entry);
}

/** What about the entries of a stretch was read. Each takes in the one before. */
export const COUNT = 0;
export const ORDER = 1;
export const ROWS = 2;
export type Detail = typeof COUNT | typeof ORDER | typeof ROWS;

/** A watched stretch of an index. Those of one index form a treap, so that a write finds its own in O(log watchers). */
export interface Interval extends Edge {
  readonly low: Cut;
  readonly high: Cut;
  readonly detail: Detail;
  /** Orders intervals that start at the same cut. */
  readonly serial: number;
  readonly priority: number;
  /** The highest end at or below this one. */
  reach: Cut;
  left: Intervals;
  right: Intervals;
}

/** The root of a treap. */
export type Intervals = Interval | undefined;

/** The treap with the interval added or, if it has it, removed. */
export function toggled(compareAt: CompareAt, root: Intervals, interval: Interval): Intervals {
  if (!root) return interval;
  if (root === interval) return joined(compareAt, root.left, root.right);
  const isLeft = (compareCuts(compareAt, interval.low, root.low) || interval.serial - root.serial) < 0;
  const side = isLeft ? 'left' : 'right';
  const child = (root[side] = toggled(compareAt, root[side], interval));
  if (!child || child.priority <= root.priority) return measured(compareAt, root);
  const other = isLeft ? 'right' : 'left';
  root[side] = child[other];
  child[other] = measured(compareAt, root);
  return measured(compareAt, child);
}

/** Visits the intervals that hold the entry. */
export function around(
  compareAt: CompareAt,
  root: Intervals,
  entry: Entry,
  visit: (interval: Interval) => void,
): void {
  for (let node = root; node && !isBefore(compareAt, node.reach, entry); node = node.right) {
    around(compareAt, node.left, entry, visit);
    if (!isBefore(compareAt, node.low, entry)) return;
    if (!isBefore(compareAt, node.high, entry)) visit(node);
  }
}

function joined(compareAt: CompareAt, left: Intervals, right: Intervals): Intervals {
  if (!left || !right) return left ?? right;
  if (left.priority > right.priority) {
    left.right = joined(compareAt, left.right, right);
    return measured(compareAt, left);
  }
  right.left = joined(compareAt, left, right.left);
  return measured(compareAt, right);
}

function measured(compareAt: CompareAt, node: Interval): Interval {
  const { left, right } = node;
  node.reach = node.high;
  if (left && compareCuts(compareAt, left.reach, node.reach) > 0) node.reach = left.reach;
  if (right && compareCuts(compareAt, right.reach, node.reach) > 0) node.reach = right.reach;
  return node;
}
