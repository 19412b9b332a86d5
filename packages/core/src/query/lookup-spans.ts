import { describe } from '../errors.ts';
import type { KeyTree } from '../trees/key-tree.ts';
import { boundsOf, isRangeOperator, narrowed, prefixBounds, type Span, spanOf } from '../trees/span.ts';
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
  let span = spanOf(tree, []);
  for (const [operator, bound] of Object.entries(range)) {
    if (!isRangeOperator(operator)) throw invalidQuery(collection, `${usage}, not "${operator}".`);
    const side = operator[0] === 'g' ? 'low' : 'high';
    const after = operator === 'gt' || operator === 'lte';
    // A compound's bound is a place in the index's own order.
    const cuts = isCompound
      ? { [side]: { values: leadingValues(tree, bound, subject), after } }
      : spanOf(tree, [], boundsOf(operator, operandOf(bound, collection, name)));
    span = narrowed(span, cuts);
  }
  return withinType(span);
}

/** Where a field is bounded on one side alone, its other side ends with the bound's type, as in a plain range. */
function withinType(span: Span): Span {
  const { tree, low, high } = span;
  const [open, bound] = low.values.length < high.values.length ? [low, high] : [high, low];
  const { values, after } = open;
  const isOneSided = bound.values.length === values.length + 1 && after === (open === high);
  if (!isOneSided || tree.compareAt(values, bound.values, 0) !== 0) return span;
  const operator = after === tree.columns[values.length]!.desc ? 'lte' : 'gte';
  const ends = spanOf(tree, values, boundsOf(operator, bound.values.at(-1)));
  return after ? { ...span, high: ends.high } : { ...span, low: ends.low };
}
