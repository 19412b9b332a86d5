import { type Condition, invalidQuery, LIKELY_ARMS, parseFilter } from './filter.ts';
import { Combination, type Filter } from './filter-types.ts';
import { likelyArms } from './likely-arms.ts';

/** Far from the call stack's limit, which planning and testing a filter must also stay within. */
const MAX_NESTING = 500;

type Operator = 'and' | 'or' | 'not';

const parts = new WeakMap<object, readonly [Operator, readonly unknown[]]>();
let depth = 0;

/** Rows that pass every filter. */
export function and<Row>(...filters: NoInfer<Filter<Row>>[]): Combination<Row> {
  return combination('and', filters);
}

/** Rows that pass any of the filters. Indexes serve it when each filter has one. */
export function or<Row>(...filters: NoInfer<Filter<Row>>[]): Combination<Row> {
  return combination('or', filters);
}

/** Rows that fail the filter. */
export function not<Row>(filter: NoInfer<Filter<Row>>): Combination<Row> {
  return combination('not', [filter]);
}

function combination<Row>(operator: Operator, filters: readonly unknown[]): Combination<Row> {
  const made = new Combination<Row>((collection, all) => {
    try {
      if (++depth > MAX_NESTING)
        throw invalidQuery(collection, `The filter is nested over ${MAX_NESTING} deep. Flatten it.`);
      const into = (): Condition[] => (operator === 'and' ? (all as Condition[]) : []);
      const arms = armsOf(operator, filters).map(arm => parseFilter(arm, collection, into()));
      const kind = operator === 'or' ? 'any' : 'none';
      if (operator !== 'and')
        all.push({ kind, get: undefined, operand: arms, [LIKELY_ARMS]: likelyArms(arms) });
    } finally {
      depth--;
    }
  });
  parts.set(made, [operator, filters]);
  return made;
}

/** An `or` of `or`s, as a loop builds it, is one `or`, and likewise for `and`. */
function armsOf(operator: Operator, filters: readonly unknown[]): unknown[] {
  const arms: unknown[] = [];
  for (const left = filters.toReversed(); left.length > 0;) {
    const arm = left.pop();
    const [inner, innerFilters = []] = parts.get(arm as object) ?? [];
    if (inner !== operator || operator === 'not') arms.push(arm);
    else for (const each of innerFilters.toReversed()) left.push(each);
  }
  return arms;
}
