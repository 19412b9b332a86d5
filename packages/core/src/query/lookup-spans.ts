import { describe } from '../errors.ts';
import { compareCuts, type Cut } from '../trees/intervals.ts';
import type { KeyTree } from '../trees/key-tree.ts';
import {
  type Bounds,
  boundsOf,
  intersectBounds,
  isRangeOperator,
  prefixBounds,
  type Span,
  spanOf,
} from '../trees/span.ts';
import { isPlainObject } from '../values/kinds.ts';
import { invalidQuery, operandOf } from './filter.ts';

/** What is being looked up, for messages. */
interface Subject {
  collection: string;
  name: string;
  isCompound: boolean;
}

function leadingValues(tree: KeyTree, value: unknown, { collection, name }: Subject): unknown[] {
  if (Array.isArray(value) && value.length <= tree.columns.length) {
    return value.map(part => operandOf(part, collection, name));
  }
  throw invalidQuery(
    collection,
    `${describe(value)} does not lead ${name}. Pass an array of the first values.`,
  );
}

export function prefixSpan(tree: KeyTree, start: unknown, subject: Subject): Span {
  const { collection, name } = subject;
  if (subject.isCompound) return spanOf(tree, leadingValues(tree, start, subject));
  if (typeof start !== 'string' && !Array.isArray(start)) {
    throw invalidQuery(collection, `${describe(start)} is no prefix of ${name}. Pass a string or an array.`);
  }
  return spanOf(tree, [], prefixBounds(operandOf(start, collection, name), tree.columns[0]));
}

export function rangeSpan(tree: KeyTree, range: unknown, subject: Subject): Span {
  const { collection, name, isCompound } = subject;
  const usage = `A range of ${name} takes { gt, gte, lt, lte }`;
  if (!isPlainObject(range)) throw invalidQuery(collection, `${usage}, not ${describe(range)}.`);
  let { low, high } = spanOf(tree, []);
  let bounds: Bounds | undefined;
  for (const [operator, bound] of Object.entries(range)) {
    if (!isRangeOperator(operator)) throw invalidQuery(collection, `${usage}, not "${operator}".`);
    if (!isCompound) {
      const next = boundsOf(operator, operandOf(bound, collection, name));
      bounds = intersectBounds(bounds, next, tree.columns[0]);
      continue;
    }
    // A compound's bound is a place in the index's own order.
    const cut = {
      values: leadingValues(tree, bound, subject),
      after: operator === 'gt' || operator === 'lte',
    };
    if (operator[0] === 'g' && compareCuts(tree.compareAt, cut, low) > 0) low = cut;
    if (operator[0] === 'l' && compareCuts(tree.compareAt, cut, high) < 0) high = cut;
  }
  if (!isCompound) return spanOf(tree, [], bounds);
  return {
    tree,
    fixed: [],
    low: withinType(tree, high, low, 'low'),
    high: withinType(tree, low, high, 'high'),
  };
}

/** Where a field is bounded on one side alone, its other side ends with the bound's type, as in a plain range. */
function withinType(tree: KeyTree, bound: Cut, open: Cut, side: 'low' | 'high'): Cut {
  const { values, after } = open;
  const isOneSided = bound.values.length === values.length + 1 && after === (side === 'high');
  if (!isOneSided || tree.compareAt(values, bound.values, 0) !== 0) return open;
  const isBelow = (side === 'low') !== tree.columns[values.length]!.desc;
  return spanOf(tree, values, boundsOf(isBelow ? 'lte' : 'gte', bound.values.at(-1)))[side];
}
