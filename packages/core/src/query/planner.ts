import type { NamedRoute } from '../rows/route.ts';
import type { Entry } from '../trees/b-tree.ts';
import { type Column, type Ordering, orderingOf } from '../trees/columns.ts';
import { type Bounds, repeatsRows, sizeOf, type Span, spanOf } from '../trees/span.ts';
import { compare } from '../values/order.ts';
import { type Alternatives, type Condition, distinctValues } from './filter.ts';
import { orderOf, type Spec, upToKey } from './spec.ts';

/** A span of candidates. Under an `or`, its rows must also pass the rest of their own arm. */
export interface Part extends Span {
  readonly arm?: readonly Condition[];
  /** Whether to read it from the high end. */
  readonly reverse?: boolean;
}

/** Where to find a query's candidates, and what is left to do with them. */
export interface Plan {
  readonly index: string | null;
  /** Without spans, every row is a candidate. */
  readonly spans: readonly Part[] | undefined;
  /** What the spans do not already guarantee. */
  readonly residual: readonly Condition[];
  /** Whether each span runs with (1) or against (-1) the query's order before `reverse`, or neither (0). */
  readonly direction: number;
  /** Whether a row can turn up more than once. */
  readonly repeats: boolean;
}

// Finding a span costs as much as testing this many rows. So an `in` with very many values, or several that
// multiply, are tested row by row.
const ROWS_PER_SPAN = 16;
const FEW_SPANS = 1000;

/** Picks the index that examines the fewest rows. With `ordered` false, the order does not matter. */
export function planQuery(spec: Spec, ordered: boolean): Plan {
  const { store, source, filter } = spec;
  store.use(spec);
  source?.index?.checkLive();
  const order = ordered ? orderOf(spec) : undefined;
  if (source) {
    const { span } = source;
    const repeats = !!span && repeatsRows(span);
    const direction =
      span && !repeats ? directionOf(spec, order, span.tree, span.fixed.length, span.fixed) : 0;
    return { index: source.name, spans: span && [span], residual: filter, direction, repeats };
  }
  return choose(spec, filter, order);
}

function choose(spec: Spec, filter: readonly Condition[], order: Ordering | undefined): Plan {
  const plans: Plan[] = [];
  for (const route of spec.store.routes) {
    const plan = follow(spec, route, filter, order);
    if (!plan) continue;
    // Nothing beats a single span that holds just the result, in order.
    if (plan.residual.length === 0 && plan.direction && plan.spans!.length === 1) return plan;
    plans.push(plan);
  }
  for (const condition of filter) {
    const plan = condition.kind === 'any' && unite(spec, filter, condition);
    if (plan) plans.push(plan);
  }
  if (plans.length < 2) {
    return plans[0] ?? { index: null, spans: undefined, residual: filter, direction: 0, repeats: false };
  }

  const sizes = plans.map(plan => plan.spans!.reduce((size, span) => size + sizeOf(span), 0));
  // The result is at most the smallest candidate set. Assume that it is, and that it is spread evenly.
  const share = Math.min((spec.offset + spec.limit) / Math.max(Math.min(...sizes), 1), 1);
  const costs = plans.map(({ direction, residual, spans }, i) => {
    const examined = direction && order ? sizes[i]! * Math.min(share * spans!.length, 1) : sizes[i]!;
    // The fractions only settle ties.
    return examined + (residual.length > 0 ? 0.5 : 0) + (direction ? 0 : 0.25);
  });
  return plans[costs.indexOf(Math.min(...costs))]!;
}

/** An `or` can use indexes only if every arm does. */
function unite(spec: Spec, filter: readonly Condition[], or: Alternatives): Plan | false {
  const shared = filter.filter(condition => condition.kind !== 'any');
  const plans = or.operand.map(arm => choose(spec, [...arm, ...shared], undefined));
  if (plans.some(plan => !plan.spans)) return false;
  const index = [...new Set(plans.map(plan => plan.index))].join(' | ') || null;
  const spans = plans.flatMap(({ spans: own, residual }) =>
    own!.map(span => ({ ...span, arm: residual.concat(span.arm ?? []) })),
  );
  const residual = filter.filter(condition => condition.kind === 'any' && condition !== or);
  return { index, spans, residual, direction: 0, repeats: true };
}

/** The plan that fixes as many leading fields as the filter allows, then bounds the next. */
function follow(
  spec: Spec,
  route: NamedRoute,
  filter: readonly Condition[],
  order: Ordering | undefined,
): Plan | undefined {
  const { groups, columns } = route;
  const fields = groups.length > 0 ? [...groups, ...columns] : columns;
  const most = Math.max(FEW_SPANS, spec.store.rows.size / ROWS_PER_SPAN);
  let residual = filter;
  let tuples: Entry[] = [[]];
  let fixed = 0;
  for (; fixed < fields.length; fixed++) {
    const condition = fixing(fields[fixed]!, residual, most / tuples.length);
    if (!condition) break;
    residual = residual.filter(other => other !== condition);
    tuples =
      condition.kind === 'in'
        ? tuples.flatMap(tuple => Array.from(distinctValues(condition).values(), value => [...tuple, value]))
        : tuples.map(tuple => [...tuple, condition.operand]);
  }
  if (fixed < groups.length) return undefined;
  // Under an `each` that is not fixed, a row may have no entry at all.
  for (let i = fixed; i < fields.length; i++) if (fields[i]!.each) return undefined;

  const next = fields[fixed];
  let bounds: Bounds | undefined;
  residual = residual.filter(({ kind, get, operand }) => {
    if (kind !== 'range' || get !== next?.get || next.collation) return true;
    bounds = bounds ? intersectBounds(bounds, operand) : operand;
    return false;
  });

  const isPrimary = route === spec.store.primary;
  const given = orderingOf(fields);
  // The order of a compound key is that of its fields.
  const wanted = isPrimary && columns.length > 1 && order?.columns.length === 0 ? given : order;
  const direction = directionOf(spec, wanted, given, fixed, tuples.length === 1 ? tuples[0] : undefined);
  const narrows = residual.length < filter.length;
  if (!narrows && !(order && direction)) return undefined;

  const spans = tuples.map(tuple => spanOf(route.tree(tuple), tuple.slice(groups.length), bounds));
  // Reading all rows in key order is what a query does with no index.
  return { index: isPrimary && !narrows ? null : route.name, spans, residual, direction, repeats: false };
}

/** Narrowing a span by each range in turn would make a short query a tenth slower. */
function intersectBounds(a: Bounds, b: Bounds): Bounds {
  const { low, lowOpen } = (compare(a.low, b.low) || (a.lowOpen ? 1 : -1)) > 0 ? a : b;
  const { high, highOpen } = (compare(a.high, b.high) || (a.highOpen ? -1 : 1)) < 0 ? a : b;
  return { low, lowOpen, high, highOpen };
}

/** The condition that gives a column one value, or failing that at most so many. */
function fixing(column: Column, filter: readonly Condition[], most: number): Condition | undefined {
  // Under a collation, values that differ can sort as equal.
  if (column.collation) return undefined;
  let several: Condition | undefined;
  for (const condition of filter) {
    if (condition.get !== column.get) continue;
    // A missing array is indexed under null, yet does not contain it.
    if (column.each ? condition.kind === 'has' && condition.operand !== null : condition.kind === 'eq') {
      return condition;
    }
    if (!column.each && condition.kind === 'in' && condition.operand.length <= most) several ??= condition;
  }
  return several;
}

/** How the columns after the first `fixed` run compared with the wanted order. */
function directionOf(
  { store, after }: Spec,
  wanted: Ordering | undefined,
  given: Ordering,
  fixed: number,
  pinnedTo: Entry | undefined,
): number {
  if (!wanted) return 1;
  const actual = upToKey(store, given, fixed);
  const flipped = wanted.keyDesc !== actual.keyDesc;
  let next = fixed;
  for (const column of wanted.columns) {
    const isSame = (other: Column | undefined): boolean =>
      other?.get === column.get && !other.each && other.collation === column.collation;
    const pin = given.columns.findIndex(isSame);
    // A fixed field plays no part in the order, unless a cursor from elsewhere has another value in it.
    if (pin >= 0 && pin < fixed && (!after || (pinnedTo && compare(column.get(after), pinnedTo[pin]) === 0)))
      continue;
    const own = actual.columns[next++];
    if (!isSame(own) || own!.missingHigh !== column.missingHigh || (own!.desc !== column.desc) !== flipped)
      return 0;
  }
  return next < actual.columns.length ? 0 : flipped ? -1 : 1;
}
