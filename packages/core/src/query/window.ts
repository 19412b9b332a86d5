import { subscriber } from '../reactive/tracking.ts';
import { compareCuts } from '../trees/intervals.ts';
import { sizeOf, type Span } from '../trees/span.ts';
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
  const { table, fixed } = span;
  const reverse = direction < 0 !== reversed;
  let { low, high } = span;
  if (after) {
    const rest = table.columns.slice(fixed.length).map(({ get }) => get(after) ?? null);
    const cursor = { values: [...fixed, ...rest, store.keyOf(after)], after: !reverse };
    if (reverse && compareCuts(table.compareAt, cursor, high) < 0) high = cursor;
    if (!reverse && compareCuts(table.compareAt, cursor, low) > 0) low = cursor;
  }
  return { table, fixed, low, high, reverse };
}

/** How many of `total` rows the query's offset and limit leave. */
export function clampCount({ offset, limit }: Spec, total: number): number {
  return Math.max(Math.min(total - offset, limit), 0);
}

/** The window's rows, or with `asRows` false their keys. */
export function readWindow(spec: Spec, run: Run, asRows: boolean): unknown[] {
  const { table, reverse } = run;
  const { offset, limit } = spec;
  const near = table.rank(reverse ? run.high : run.low);
  const far = reverse ? run.low : run.high;
  // A window is mostly full, which its last entry shows without a search for the far end.
  const order = table.tree.compareWith(
    far.values,
    reverse ? near - offset - limit : near + offset + limit - 1,
  );
  const isFull = order === 0 ? far.after !== reverse : reverse ? order < 0 : order > 0;
  const size = isFull ? limit : clampCount(spec, (table.rank(far) - near) * (reverse ? -1 : 1));
  const from = reverse ? near - offset - size : near + offset;
  if (subscriber && limit > 0) watchWindow(spec, run, from, size, asRows);

  const { rows } = spec.store;
  const last = table.columns.length;
  const result: unknown[] = [];
  table.tree.scan(from, from + size, reverse, (cells, at) => {
    const key = cells[at + last];
    result.push(asRows ? rows.get(valueId(key)) : key);
  });
  cost.examined += size;
  return result;
}

function watchWindow({ offset, limit }: Spec, run: Run, from: number, size: number, asRows: boolean): void {
  const { table, reverse } = run;
  const lowest = (): Run['low'] => ({ values: table.tree.at(from), after: false });
  const highest = (): Run['high'] => ({ values: table.tree.at(from + size - 1), after: true });
  // Nothing beyond the last row of a full window can change it.
  const low = size === limit && reverse ? lowest() : run.low;
  const high = size === limit && !reverse ? highest() : run.high;
  // Rows before the window shift it by coming and going, but not by being edited.
  table.watch(low, high, asRows && offset === 0);
  if (asRows && offset > 0 && size > 0) table.watch(lowest(), highest(), true);
}

export function countSpan(span: Span): number {
  span.table.watch(span.low, span.high, false);
  return sizeOf(span);
}

export function indexInWindow(spec: Spec, run: Run, key: Key): number {
  const { table, low, high } = run;
  table.watch(low, high, false);
  const row = spec.store.rows.get(valueId(key));
  if (!row) return -1;
  cost.examined++;
  let entry;
  try {
    entry = table.entries(row, key).find(candidate => table.holds(low, high, candidate));
  } catch {
    // A selector need not cope with rows that an enclosing `filtered` keeps out.
    return -1;
  }
  if (!entry) return -1;
  const rank = table.tree.rank(entry, false);
  // The values may fit although the row belongs to another group, or fails the filter.
  if (!equal(table.tree.at(rank).at(-1), key)) return -1;
  const place = (run.reverse ? table.rank(high) - 1 - rank : rank - table.rank(low)) - spec.offset;
  return place >= 0 && place < spec.limit ? place : -1;
}
