import { edgesAround, topEdge } from '../values/order.ts';
import type { Entry } from './b-tree.ts';
import type { Column } from './columns.ts';
import { compareCuts, type Cut } from './intervals.ts';
import type { KeyTree } from './key-tree.ts';

/** A range of one column's values, in ascending terms. */
export interface Bounds {
  readonly low: unknown;
  readonly lowOpen: boolean;
  readonly high: unknown;
  readonly highOpen: boolean;
}

/** A stretch of a tree whose entries all start with `fixed`. */
export interface Span {
  readonly tree: KeyTree;
  readonly fixed: Entry;
  readonly low: Cut;
  readonly high: Cut;
}

export type RangeOperator = 'gt' | 'gte' | 'lt' | 'lte';

export function isRangeOperator(name: string): name is RangeOperator {
  return name === 'gt' || name === 'gte' || name === 'lt' || name === 'lte';
}

/** The values of the bound's own type that lie on one side of it. */
export function boundsOf(operator: RangeOperator, bound: unknown): Bounds {
  const edges = edgesAround(bound);
  if (!edges) return { low: topEdge(), lowOpen: true, high: null, highOpen: true };
  return operator[0] === 'g'
    ? { low: bound, lowOpen: operator === 'gt', high: edges[1], highOpen: true }
    : { low: edges[0], lowOpen: true, high: bound, highOpen: operator === 'lt' };
}

/** The strings, or the arrays, that start with the prefix. */
export function prefixBounds(prefix: string | Entry, column?: Column): Bounds {
  return { low: prefix, lowOpen: false, high: prefixEnd(prefix, column), highOpen: true };
}

function prefixEnd(prefix: string | Entry, column?: Column): unknown {
  if (typeof prefix !== 'string') return [...prefix, topEdge()];
  // Unicode collation reserves U+FFFF to sort after every character.
  if (column?.collation) return `${prefix}\uffff`;
  let end = prefix.length;
  while (prefix[end - 1] === '\uffff') end--;
  if (end === 0) return edgesAround('')![1];
  return prefix.slice(0, end - 1) + String.fromCharCode(prefix.charCodeAt(end - 1) + 1);
}

/** The part of a span that also lies between these cuts. */
export function narrowed({ tree, fixed, low, high }: Span, cuts: Partial<Span>): Span {
  if (cuts.low && compareCuts(tree.compareAt, cuts.low, low) > 0) low = cuts.low;
  if (cuts.high && compareCuts(tree.compareAt, cuts.high, high) < 0) high = cuts.high;
  return { tree, fixed, low, high };
}

/** The entries that start with `fixed` and, given bounds, have their next value within those. */
export function spanOf(tree: KeyTree, fixed: Entry, bounds?: Bounds): Span {
  if (!bounds) {
    return { tree, fixed, low: { values: fixed, after: false }, high: { values: fixed, after: true } };
  }
  const { desc } = tree.columns[fixed.length]!;
  const start = { values: [...fixed, bounds.low], after: bounds.lowOpen !== desc };
  const end = { values: [...fixed, bounds.high], after: bounds.highOpen === desc };
  return { tree, fixed, low: desc ? end : start, high: desc ? start : end };
}

export function sizeOf({ tree, low, high }: Span): number {
  return Math.max(tree.rank(high) - tree.rank(low), 0);
}

/** Whether a row can be in the span several times, under different elements of an array. */
export function repeatsRows({ tree, fixed }: Span): boolean {
  return tree.columns.some((column, i) => column.each && i >= fixed.length);
}
