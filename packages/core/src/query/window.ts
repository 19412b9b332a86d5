import { reader } from '../reactive/tracking.ts';
import { entryOf } from '../trees/columns.ts';
import { COUNT, type Cut, isBetween, ORDER, ROWS } from '../trees/intervals.ts';
import { narrowed, sizeOf, type Span } from '../trees/span.ts';
import { equal } from '../values/equal.ts';
import { valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';
import { cost } from './cost.ts';
import type { Spec } from './spec.ts';

/** A span that holds exactly a query's rows in order, before its offset and limit. Reads cost O(log n). */
export interface Run extends Span {
  /** Whether the result starts at the high end. */
  readonly reverse: boolean;
}

export function runOf({ store, after, reversed }: Spec, span: Span, direction: number): Run {
  const reverse = direction < 0 !== reversed;
  if (after) {
    const { tree, fixed } = span;
    const rest = entryOf(tree.columns.slice(fixed.length), after, store.keyOf(after));
    span = narrowed(span, { [reverse ? 'high' : 'low']: { values: [...fixed, ...rest], after: !reverse } });
  }
  const { tree, fixed, low, high } = span;
  return { tree, fixed, low, high, reverse };
}

/** How many of `total` rows the query's offset and limit leave. */
export function clampCount({ offset, limit }: Spec, total: number): number {
  return Math.max(Math.min(total - offset, limit), 0);
}

/** The window's rows, or with `asRows` false their keys. */
export function readWindow(spec: Spec, run: Run, asRows: boolean): unknown[] {
  const { tree, low, high, reverse } = run;
  const { offset, limit } = spec;
  const near = tree.rank(reverse ? high : low);
  const far = reverse ? low : high;
  // A window is mostly full, which its last entry shows without a search for the far end.
  const order = tree.btree.compareWith(
    far.values,
    reverse ? near - offset - limit : near + offset + limit - 1,
  );
  const isFull = order === 0 ? far.after !== reverse : reverse ? order < 0 : order > 0;
  const size = isFull ? limit : clampCount(spec, (tree.rank(far) - near) * (reverse ? -1 : 1));
  const from = reverse ? near - offset - size : near + offset;

  if (reader && limit > 0) {
    const lowest = (): Cut => ({ values: tree.btree.at(from), after: false });
    const highest = (): Cut => ({ values: tree.btree.at(from + size - 1), after: true });
    // Nothing beyond the last row of a full window can change it.
    const [start, end] = size < limit ? [low, high] : reverse ? [lowest(), high] : [low, highest()];
    // Rows before the window shift it by coming and going, but not by being edited.
    tree.watch(start, end, asRows && offset === 0 ? ROWS : ORDER);
    if (asRows && offset > 0 && size > 0) tree.watch(lowest(), highest(), ROWS);
  }

  const { rows } = spec.store;
  const last = tree.columns.length;
  const result: unknown[] = [];
  tree.btree.scan(from, from + size, reverse, (cells, at) => {
    const key = cells[at + last];
    result.push(asRows ? rows.get(valueId(key)) : key);
  });
  cost.examined += size;
  return result;
}

export function countSpan(span: Span): number {
  span.tree.watch(span.low, span.high, COUNT);
  return sizeOf(span);
}

export function indexInWindow(spec: Spec, run: Run, key: Key): number {
  const { tree, low, high, reverse } = run;
  tree.watch(low, high, ORDER);
  const row = spec.store.rows.get(valueId(key));
  if (!row) return -1;
  cost.examined++;
  let entry;
  try {
    entry = tree.entries(row, key).find(candidate => isBetween(tree.compareAt, run, candidate));
  } catch {
    // A selector need not cope with rows that an enclosing `filtered` keeps out.
  }
  if (!entry) return -1;
  const rank = tree.btree.rank(entry, false);
  const place = (reverse ? tree.rank(high) - 1 - rank : rank - tree.rank(low)) - spec.offset;
  // The values may fit although the row belongs to another group, or fails the filter.
  return place >= 0 && place < spec.limit && equal(tree.btree.at(rank).at(-1), key) ? place : -1;
}
