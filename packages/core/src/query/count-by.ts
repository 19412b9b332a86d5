import type { Column } from '../trees/columns.ts';
import { ROWS } from '../trees/intervals.ts';
import { valueId } from '../values/identity.ts';
import { compare } from '../values/order.ts';
import { ask, locate, readResult } from './execute.ts';
import { planQuery } from './planner.ts';
import { isWindowed, type Spec } from './spec.ts';

/** How many rows have each value, in the order of the values. */
export function readCounts(spec: Spec, column: Column): Map<unknown, number> {
  // In a tree that is ordered by the field, each value is one stretch, which its ends count.
  const ordered = { ...spec, order: [column] };
  return ask(spec, column, () => {
    const counts = new Map<unknown, [value: unknown, rows: number]>();
    const tally = (row: unknown, rows = 1): void => {
      const value = column.get(row as object) ?? null;
      const id = valueId(value);
      counts.set(id, [value, rows + (counts.get(id)?.[1] ?? 0)]);
    };
    const run = !isWindowed(spec) && locate(ordered, planQuery(ordered, true));
    if (run) {
      const { tree, low, high, fixed } = run;
      tree.watch(low, high, ROWS);
      for (const [entry, rows] of tree.stretches(fixed.length + 1, tree.rank(low), tree.rank(high)))
        tally(spec.store.rows.get(valueId(entry.at(-1))), rows);
    } else {
      for (const row of readResult(spec, true)) tally(row);
    }
    return new Map([...counts.values()].sort(([a], [b]) => compare(a, b)));
  });
}
