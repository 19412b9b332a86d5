import { observe, reader } from '../reactive/tracking.ts';
import { spanOf } from '../trees/span.ts';
import { equal } from '../values/equal.ts';
import { valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';
import { type Plan, planQuery } from './planner.ts';
import { scanKeys } from './scan.ts';
import { callsUser, followsSource, type Spec } from './spec.ts';
import { viewTree } from './view.ts';
import { clampCount, countSpan, indexInWindow, readWindow, type Run, runOf } from './window.ts';

/**
 * The result as one run of a tree: of an index if that is all it takes, else of a view if the query is
 * watched. Without one the caller must scan.
 */
export function locate(spec: Spec, plan: Plan): Run | undefined {
  const { spans, residual, direction } = plan;
  if (direction && residual.length === 0 && spans!.length === 1) return runOf(spec, spans![0]!, direction);
  // A view sorts by fields, so it cannot keep a list's own order. Nor can it follow a row that is in a
  // range of `each` several times.
  const keeper = reader?.keeper;
  if (keeper && !followsSource(spec) && !(spec.source && plan.repeats)) {
    return runOf(spec, spanOf(viewTree(keeper, spec), []), 1);
  }
  return undefined;
}

function scanned(spec: Spec, plan: Plan, ordered = true): Key[] {
  const keeper = reader?.keeper;
  const scan = (): Key[] => scanKeys(spec, plan, ordered);
  return keeper && callsUser(spec) ? keeper.runPredicates(scan) : scan();
}

/** One read of a query. A watcher that asks `what` of an equal query again is spared the work. */
export function ask<T>(spec: Spec, what: unknown, read: () => T): T {
  // A derived collection tells its readers of a change only once it has made it.
  spec.store.catchUp();
  return observe(read, reader && [what, spec]);
}

/** The result's rows, or with `asRows` false their keys. */
export function readResult(spec: Spec, asRows: boolean): unknown[] {
  return ask(spec, asRows, () => {
    const plan = planQuery(spec, true);
    const run = locate(spec, plan);
    if (run) return readWindow(spec, run, asRows);
    const keys = scanned(spec, plan);
    return asRows ? keys.map(key => spec.store.rows.get(valueId(key))) : keys;
  });
}

export function readCount(spec: Spec): number {
  return ask(spec, 'count', () => {
    const { store, source, filter, after } = spec;
    if (!after && !source && filter.length === 0) return clampCount(spec, store.size());
    // Only a cursor makes the order matter.
    const plan = planQuery(spec, !!after);
    if (!after && plan.spans && plan.residual.length === 0 && !plan.repeats) {
      return clampCount(
        spec,
        plan.spans.reduce((total, span) => total + countSpan(span), 0),
      );
    }
    // A lookup's own order may be dear to compute, as a ranking's is.
    const isOrdered = after || !source || spec.order.length > 0;
    const run = locate(isOrdered ? spec : { ...spec, order: store.keyColumns }, plan);
    return run ? clampCount(spec, countSpan(run)) : scanned(spec, plan, !!after).length;
  });
}

export function readIndexOf(spec: Spec, key: Key): number {
  return ask(spec, [key], () => {
    const plan = planQuery(spec, true);
    const run = locate(spec, plan);
    return run ? indexInWindow(spec, run, key) : scanned(spec, plan).findIndex(other => equal(other, key));
  });
}
