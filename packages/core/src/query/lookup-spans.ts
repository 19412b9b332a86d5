import { describe } from '../errors.ts';
import { compareCuts, type Cut } from '../trees/intervals.ts';
import type { Table } from '../trees/key-tree.ts';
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
  field: string;
  isCompound: boolean;
}

function leadingValues(table: Table, value: unknown, { collection, field }: Subject): unknown[] {
  if (Array.isArray(value) && value.length <= table.columns.length) {
    return value.map(part => operandOf(part, collection, field));
  }
  throw invalidQuery(
    collection,
    `${describe(value)} does not lead ${field}. Pass an array of the first values.`,
  );
}

export function prefixSpan(table: Table, start: unknown, subject: Subject): Span {
  const { collection, field } = subject;
  if (subject.isCompound) return spanOf(table, leadingValues(table, start, subject));
  if (typeof start !== 'string' && !Array.isArray(start)) {
    throw invalidQuery(collection, `${describe(start)} is no prefix of ${field}. Pass a string or an array.`);
  }
  return spanOf(table, [], prefixBounds(operandOf(start, collection, field), table.columns[0]));
}

export function rangeSpan(table: Table, range: unknown, subject: Subject): Span {
  const { collection, field, isCompound } = subject;
  const usage = `A range of ${field} takes { gt, gte, lt, lte }`;
  if (!isPlainObject(range)) throw invalidQuery(collection, `${usage}, not ${describe(range)}.`);
  let { low, high } = spanOf(table, []);
  let bounds: Bounds | undefined;
  for (const [operator, bound] of Object.entries(range)) {
    if (!isRangeOperator(operator)) throw invalidQuery(collection, `${usage}, not "${operator}".`);
    if (!isCompound) {
      const next = boundsOf(operator, operandOf(bound, collection, field));
      bounds = intersectBounds(bounds, next, table.columns[0]);
      continue;
    }
    // A compound's bound is a place in the index's own order.
    const cut = {
      values: leadingValues(table, bound, subject),
      after: operator === 'gt' || operator === 'lte',
    };
    if (operator[0] === 'g' && compareCuts(table.compareAt, cut, low) > 0) low = cut;
    if (operator[0] === 'l' && compareCuts(table.compareAt, cut, high) < 0) high = cut;
  }
  if (!isCompound) return spanOf(table, [], bounds);
  return {
    table,
    fixed: [],
    low: withinType(table, high, low, 'low'),
    high: withinType(table, low, high, 'high'),
  };
}

/** Where a field is bounded on one side alone, its other side ends with the bound's type, as in a plain range. */
function withinType(table: Table, bound: Cut, open: Cut, side: 'low' | 'high'): Cut {
  const { values, after } = open;
  const isOneSided = bound.values.length === values.length + 1 && after === (side === 'high');
  if (!isOneSided || table.compareAt(values, bound.values, 0) !== 0) return open;
  const isBelow = (side === 'low') !== table.columns[values.length]!.desc;
  return spanOf(table, values, boundsOf(isBelow ? 'lte' : 'gte', bound.values.at(-1)))[side];
}
