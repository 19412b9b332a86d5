import { untracked } from '../reactive/tracking.ts';
import { type Ordering, orderingOf } from '../trees/columns.ts';
import { valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';
import { readResult } from './execute.ts';
import { planQuery } from './planner.ts';
import { followsSource, identify, isWindowed, orderOf, type Spec, specOf } from './spec.ts';

/** A query that is only a filter merges into another, where the planner can see both. */
function isBareFilter(spec: Spec): boolean {
  return !spec.source && !isWindowed(spec);
}

function keysOf(spec: Spec): Key[] {
  return readResult(spec, false) as Key[];
}

function combined(
  kind: string,
  left: Spec,
  right: Spec,
  ordering: Ordering | undefined,
  list: () => Key[],
): Spec {
  const source = {
    list,
    ordering,
    id: [kind, [left, right].map(spec => ({ ...spec, source: identify(spec.source) }))],
    get name() {
      const names = [left, right].map(spec => untracked(() => planQuery(spec, true).index));
      return [...new Set(names)].filter(Boolean).join(' | ') || null;
    },
  };
  return { ...specOf(left.store, source), order: left.order, reversed: left.reversed };
}

export function uniteSpecs(left: Spec, right: Spec): Spec {
  if (isBareFilter(left) && isBareFilter(right)) {
    return { ...left, filter: [{ kind: 'any', get: undefined, operand: [left.filter, right.filter] }] };
  }
  return combined('union', left, right, orderingOf([]), () => [
    ...new Map([...keysOf(left), ...keysOf(right)].map(key => [valueId(key), key])).values(),
  ]);
}

export function intersectSpecs(left: Spec, right: Spec): Spec {
  if (!isWindowed(left) && isBareFilter(right)) return { ...left, filter: [...left.filter, ...right.filter] };
  return combined('intersect', left, right, followsSource(left) ? undefined : orderOf(left), () => {
    const wanted = new Set(keysOf(right).map(valueId));
    const keys = keysOf(left).filter(key => wanted.has(valueId(key)));
    return left.reversed ? keys.reverse() : keys;
  });
}
