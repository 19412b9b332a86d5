import { untracked } from '../reactive/tracking.ts';
import { valueId } from '../values/identity.ts';
import type { Key } from '../values/key.ts';
import { compare } from '../values/order.ts';
import { readResult } from './execute.ts';
import { planQuery } from './planner.ts';
import { isWindowed, type Spec, specOf } from './spec.ts';

/** A query that is only a filter merges into another, where the planner can see both. */
function isBareFilter(spec: Spec): boolean {
  return !spec.source && !isWindowed(spec);
}

function keysOf(spec: Spec): Key[] {
  return readResult(spec, false) as Key[];
}

function listOf(left: Spec, right: Spec, list: () => Key[]): Spec {
  return specOf(left.store, {
    list,
    get name() {
      const names = [left, right].map(spec => untracked(() => planQuery(spec, true).index));
      return [...new Set(names)].filter(Boolean).join(' | ') || null;
    },
  });
}

export function uniteSpecs(left: Spec, right: Spec): Spec {
  if (isBareFilter(left) && isBareFilter(right)) {
    return { ...left, filter: [{ kind: 'any', get: undefined, operand: [left.filter, right.filter] }] };
  }
  const united = listOf(left, right, () => {
    const distinct = new Map([...keysOf(left), ...keysOf(right)].map(key => [valueId(key), key]));
    return [...distinct.values()].sort(compare);
  });
  return { ...united, order: left.order, reversed: left.reversed };
}

export function intersectSpecs(left: Spec, right: Spec): Spec {
  if (!isWindowed(left) && isBareFilter(right)) return { ...left, filter: [...left.filter, ...right.filter] };
  const shared = listOf(left, right, () => {
    const wanted = new Set(keysOf(right).map(valueId));
    const keys = keysOf(left).filter(key => wanted.has(valueId(key)));
    return left.reversed ? keys.reverse() : keys;
  });
  return { ...shared, order: left.order, reversed: left.reversed };
}
