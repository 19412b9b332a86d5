import { Scope } from '../indexes/context.ts';
import { sorted } from '../indexes/sorted.ts';
import type { Condition } from '../query/filter.ts';
import { type Plan, planQuery } from '../query/planner.ts';
import { orderOf, type Spec } from '../query/spec.ts';
import type { NamedRoute } from '../rows/route.ts';
import type { SortOptions } from '../rows/selector.ts';
import type { Store } from '../rows/store.ts';
import { sizeOf } from '../trees/span.ts';
import { fieldOf, quoted } from './read.ts';

// Nothing here restates the planner's rules. A candidate is built empty, and the planner says what it makes of it.

interface Part {
  readonly field: string;
  readonly each?: boolean;
  readonly desc?: boolean;
}

interface Candidate {
  readonly code: string;
  readonly routes: readonly NamedRoute[];
}

/** The code of the recipes that would serve a query better than its `plan`: none, one, or one for each arm of an `or`. */
export function suggestIndexes(spec: Spec, ordered: boolean, plan: Plan): string[] {
  if (spec.source || (plan.residual.length === 0 && (plan.direction || !ordered))) return [];
  // A lookup that finds a row or so, as by a unique value, leaves nothing to gain.
  if (plan.index !== null && plan.spans!.every(span => sizeOf(span) <= 1)) return [];
  // Indexes already serve each arm of an `or`.
  if (plan.repeats) return [];
  // Candidates are compared without any `or`, whose use depends on how many rows each index holds.
  const plain = { ...spec, filter: spec.filter.filter(({ kind }) => kind !== 'any') };
  const best = bestCandidate(plain, ordered);
  const codes = best && !isMatched(plain, ordered, best.plan) ? [best.code] : [];
  if (!best || !narrows(plain, best.plan)) return plan.index === null ? (forArms(spec) ?? codes) : [];
  // A short window stops early in an index that has its order, which one for the filter alone may not beat.
  const stopsEarly = ordered && spec.limit < Infinity && plan.index !== null && plan.direction;
  return stopsEarly && !best.plan.direction ? [] : codes;
}

function narrows({ filter }: Spec, plan: Plan): boolean {
  return plan.residual.length < filter.length;
}

/** Whether an index that is already there does as well. */
function isMatched(spec: Spec, ordered: boolean, plan: Plan): boolean {
  return spec.store.routes.some(route => !isBetter(plan, planWith(spec, ordered, [route]), ordered));
}

function isBetter(plan: Plan, other: Plan, ordered: boolean): boolean {
  const gain = other.residual.length - plan.residual.length;
  return gain > 0 || (gain === 0 && ordered && !!plan.direction && !other.direction);
}

function planWith(spec: Spec, ordered: boolean, routes: readonly NamedRoute[]): Plan {
  const store: Store<object> = Object.assign(Object.create(spec.store), { routes, use() {} });
  return planQuery({ ...spec, store }, ordered);
}

/** An `or` is served once each of its arms is. */
function forArms(spec: Spec): string[] | undefined {
  for (const condition of spec.filter) {
    if (condition.kind !== 'any') continue;
    const routes = [...spec.store.routes];
    const codes: string[] = [];
    for (const filter of condition.operand) {
      const arm = { ...spec, filter };
      const best = planWith(arm, false, routes).spans ? undefined : bestCandidate(arm, false);
      if (!best) continue;
      routes.push(...best.routes);
      codes.push(best.code);
    }
    if (planWith(spec, false, routes).spans) return codes;
  }
  return undefined;
}

/** Equalities first, then the order or a range. Of equally good ones, the plainest. */
function bestCandidate(spec: Spec, ordered: boolean): (Candidate & { plan: Plan }) | undefined {
  const partsOf = (kind: Condition['kind']): Part[] =>
    spec.filter.filter(each => each.kind === kind).map(each => ({ field: fieldOf(each.get!)! }));
  // Two arrays in one index would multiply its entries.
  const element = spec.filter.find(({ kind, operand }) => kind === 'has' && operand !== null);
  const fixed = distinct([...partsOf('eq'), ...partsOf('in')]);
  if (element) fixed.push({ field: fieldOf(element.get!)!, each: true });
  const order = ordered ? orderParts(spec, partsOf('eq')) : [];

  const lists = [fixed, ...partsOf('range').map(range => [...fixed, range])].map(parts =>
    candidate(spec, parts, parts === fixed),
  );
  for (const missing of order.length > 0 ? ([undefined, 'last', 'first'] as const) : [])
    lists.push(candidate(spec, [...fixed, ...order], false, missing));

  let best: (Candidate & { plan: Plan }) | undefined;
  for (const each of lists) {
    if (!each) continue;
    const plan = planWith(spec, ordered, each.routes);
    if (isBetter(plan, best?.plan ?? planWith(spec, ordered, []), ordered)) best = { ...each, plan };
  }
  return best;
}

function distinct(parts: readonly Part[]): Part[] {
  return [...new Map(parts.map(part => [part.field, part])).values()];
}

/** An index is read in either direction, so the first field ascends. A function or a collation cannot be written out. */
function orderParts(spec: Spec, pinned: readonly Part[]): Part[] {
  const { columns, keyDesc } = orderOf(spec);
  const open = columns.filter(({ get }) => !pinned.some(({ field }) => field === fieldOf(get)));
  // In an index, ties break in the last field's direction, unless the key is named.
  if (open.length > 0 && open.at(-1)!.desc !== keyDesc)
    open.push({ ...spec.store.keyColumns[0]!, desc: keyDesc });
  if (open.some(({ get, collation }) => collation || fieldOf(get) === undefined)) return [];
  return open.map(({ get, desc }) => ({ field: fieldOf(get)!, desc: desc !== open[0]!.desc }));
}

function candidate(
  { store }: Spec,
  parts: readonly Part[],
  isHash: boolean,
  missing?: SortOptions['missing'],
): Candidate | undefined {
  if (parts.length === 0 || parts.some(({ field }) => field === '')) return undefined;
  const selector = parts.map(({ field, each, desc }) =>
    each ? { each: field } : desc ? { desc: field } : field,
  );
  const texts = parts.map(({ field, each, desc }) =>
    each || desc ? `${each ? 'each' : 'desc'}(${quoted(field)})` : quoted(field),
  );
  const fields = texts.length > 1 ? `[${texts.join(', ')}]` : texts[0];
  const code = `${isHash ? 'hash' : 'sorted'}(${fields}${missing ? `, { missing: '${missing}' }` : ''})`;
  const scope = new Scope(undefined as never, store, { name: code });
  const { routes = [] } = sorted<object, never>(selector as never, { missing }).create(scope);
  return { code, routes: routes.map(route => ({ ...route, name: code })) };
}
