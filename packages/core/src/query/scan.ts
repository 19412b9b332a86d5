import { hold, release } from '../reactive/scheduler.ts';
import { entryOf, entryOrder, type Ordering } from '../trees/columns.ts';
import { ROWS } from '../trees/intervals.ts';
import { cellsOf, sortedPositions } from '../trees/sort.ts';
import { equal } from '../values/equal.ts';
import { valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';
import { cost } from './cost.ts';
import { distinctValues, passes } from './filter.ts';
import type { Plan } from './planner.ts';
import { followsSource, orderOf, type Spec } from './spec.ts';
import { runOf } from './window.ts';

export interface Matches {
  keys: Key[];
  rows: object[];
}

/**
 * The candidates that pass the filter and `accept`, span by span. The present reader comes to depend on them all.
 * It takes at most `enough` from each span, so the caller must know that these come first.
 */
export function findMatches(
  { store, source }: Spec,
  plan: Plan,
  enough = Infinity,
  accept?: (row: object, key: Key) => boolean,
  listed = source?.list?.(),
): Matches {
  const found: Matches = { keys: [], rows: [] };
  const seen = plan.repeats ? new Set<unknown>() : undefined;
  let stopAt = enough;
  const test = (row: object | undefined, known?: Key, arm?: Plan['residual']): boolean => {
    if (seen?.has(row)) return false;
    cost.examined++;
    if (!row || (arm && !passes(arm, row))) return false;
    // Not before, because a row that fails one arm of an `or` may yet pass another.
    seen?.add(row);
    if (!passes(plan.residual, row)) return false;
    const key = known ?? store.keyOf(row);
    if (accept && !accept(row, key)) return false;
    found.keys.push(key);
    return found.rows.push(row) >= stopAt;
  };
  const testKey = (key: Key, arm?: Plan['residual']): boolean => test(store.rows.get(valueId(key)), key, arm);

  hold();
  store.busy++;
  try {
    if (listed) {
      listed.some(key => (store.rowReaders.track(valueId(key)), testKey(key)));
    } else if (plan.spans) {
      for (const { tree, low, high, arm, reverse = false } of plan.spans) {
        tree.watch(low, high, ROWS);
        stopAt = found.rows.length + enough;
        const last = tree.columns.length;
        tree.btree.scan(tree.rank(low), tree.rank(high), reverse, (cells, at) =>
          testKey(cells[at + last] as Key, arm),
        );
      }
    } else {
      store.events.track('write');
      // An `in` too long for spans can still go straight to its rows, if its values are their keys.
      const keys = plan.residual.find(({ kind, get }) => kind === 'in' && get === store.keyColumns[0]!.get);
      if (keys?.kind === 'in' && !store.isCompound)
        distinctValues(keys).forEach((_, id) => test(store.rows.get(id)));
      else for (const row of store.rows.values()) test(row);
    }
  } finally {
    store.busy--;
    release();
  }
  return found;
}

/** The keys of the result, for a query that no single span answers. With `ordered` false, only their number is right. */
export function scanKeys(spec: Spec, plan: Plan, ordered: boolean): Key[] {
  const { store, after, reversed, offset, limit } = spec;
  if (limit === 0) return [];
  if (!ordered || followsSource(spec)) {
    const { keys } = findMatches(spec, plan, reversed || after ? Infinity : offset + limit);
    if (reversed) keys.reverse();
    const cursor = after && store.keyOf(after);
    // Such an order says nothing of where a row that has left it would be, so nothing follows that row.
    const start = after ? keys.findIndex(key => equal(key, cursor)) + 1 || keys.length : 0;
    return keys.slice(start + offset, start + offset + limit);
  }

  const order = orderOf(spec);
  const { spans, direction } = plan;
  const { keys, rows } = direction
    ? findMatches(spec, { ...plan, spans: spans!.map(span => runOf(spec, span, direction)) }, offset + limit)
    : findMatches(spec, plan, Infinity, after && pastCursor(spec, order, after));
  if (direction && spans!.length === 1) return keys.slice(offset);
  const positions = sortedPositions(order, cellsOf(order.columns, rows, keys));
  if (reversed) positions.reverse();
  return Array.from(positions.slice(offset, offset + limit), position => keys[position]!);
}

function pastCursor(
  { store, reversed }: Spec,
  order: Ordering,
  after: object,
): (row: object, key: Key) => boolean {
  const compareAt = entryOrder(order);
  const cursor = entryOf(order.columns, after, store.keyOf(after));
  return (row, key) => compareAt(entryOf(order.columns, row, key), cursor, 0) * (reversed ? -1 : 1) > 0;
}
