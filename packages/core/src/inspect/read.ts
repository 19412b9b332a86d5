import { describe } from '../errors.ts';
import type { Condition } from '../query/filter.ts';
import type { Spec } from '../query/spec.ts';
import type { Column } from '../trees/columns.ts';
import { type Bounds, prefixBounds } from '../trees/span.ts';
import { equal } from '../values/equal.ts';
import { Edge } from '../values/order.ts';
import { type Getter, pathOf } from '../values/path.ts';

/** A query and the way in which it is read. For `countBy`, the spec's order is the field that is counted. */
export interface Read {
  readonly spec: Spec;
  readonly method: 'all' | 'keys' | 'count' | 'countBy' | 'indexOf';
}

const MOST_LISTED = 5;
const paths = new WeakMap<Getter, string | undefined>();

/** The field that a getter reads, unless it is a function of the user's. */
export function fieldOf(get: Getter): string | undefined {
  if (!paths.has(get)) paths.set(get, pathOf(get));
  return paths.get(get);
}

/** Whether the order of the rows matters to the read. */
export function isOrdered({ spec, method }: Read): boolean {
  return method !== 'count' || !!spec.after;
}

/** A string as source code. */
export function quoted(text: string): string {
  const json = JSON.stringify(text);
  return /['"]/.test(text) ? json : `'${json.slice(1, -1)}'`;
}

/** The read much as it was written. Without `values` it is a shape, which all reads of one kind share. */
export function textOf({ spec, method }: Read, values: boolean): string {
  const { source, filter, order, reversed, after, offset, limit } = spec;
  const isCounting = method === 'countBy';
  const calls = [
    source && `[${source.name ?? 'rows'}]`,
    filter.length > 0 && `where(${filterText(filter, values)})`,
    ...(isCounting ? [] : order.map(orderText)),
    reversed && 'reverse()',
    after && 'after(…)',
    // A window that scrolls is the same query at the top.
    values && offset > 0 && `offset(${offset})`,
    limit < Infinity && `limit(${values ? limit : ''})`,
    `${method}(${isCounting ? order.map(selectorText).join() : method === 'indexOf' ? '…' : ''})`,
  ];
  return calls.filter(Boolean).join('.');
}

function selectorText({ get }: Pick<Column, 'get'>): string {
  const field = fieldOf(get);
  return field === undefined ? get.name || shortened(String(get).replace(/\s+/g, ' ')) : quoted(field);
}

function shortened(text: string): string {
  return text.length > 80 ? `${text.slice(0, 80)}…` : text;
}

function orderText(column: Column): string {
  const { desc, missingHigh, collation } = column;
  const options = [missingHigh && `missing: '${desc ? 'first' : 'last'}'`, collation && 'collation'].filter(
    Boolean,
  );
  const parts = [selectorText(column), desc && "'desc'", options.length > 0 && `{ ${options.join(', ')} }`];
  return `orderBy(${parts.filter(Boolean).join(', ')})`;
}

function filterText(filter: readonly Condition[], values: boolean): string {
  const show = (value: unknown): string => (values ? valueText(value) : '');
  const tests = new Map<string, string[]>();
  const others: string[] = [];
  for (const condition of filter) {
    if (!condition.get) {
      const arms = condition.operand.slice(0, MOST_LISTED).map(arm => filterText(arm, values));
      if (condition.operand.length > MOST_LISTED) arms.push('…');
      others.push(`${condition.kind === 'any' ? 'or' : 'not'}(${arms.join(', ')})`);
    } else if (condition.kind === 'test') {
      others.push(selectorText(condition));
    } else {
      const field = fieldOf(condition.get)!;
      const own =
        condition.kind === 'range'
          ? rangeText(condition.operand, show)
          : [`${condition.kind}: ${show(condition.operand)}`];
      tests.set(field, [...(tests.get(field) ?? []), ...own]);
    }
  }
  const fields = Array.from(tests, ([field, own]) => {
    const test = own.length === 1 && own[0]!.startsWith('eq: ') ? own[0]!.slice(4) : `{ ${own.join(', ')} }`;
    return `${/^[a-z_$][\w$]*$/i.test(field) ? field : quoted(field)}: ${test}`;
  });
  const parts = fields.length > 0 ? [`{ ${fields.join(', ')} }`, ...others] : others;
  return parts.length > 1 ? `and(${parts.join(', ')})` : (parts[0] ?? '{}');
}

function rangeText(bounds: Bounds, show: (value: unknown) => string): string[] {
  const { low, lowOpen, high, highOpen } = bounds;
  if (typeof low === 'string' && equal(bounds, prefixBounds(low))) return [`startsWith: ${show(low)}`];
  return [
    ...(low instanceof Edge ? [] : [`${lowOpen ? 'gt' : 'gte'}: ${show(low)}`]),
    ...(high instanceof Edge ? [] : [`${highOpen ? 'lt' : 'lte'}: ${show(high)}`]),
  ];
}

function valueText(value: unknown): string {
  if (value instanceof RegExp) return String(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'string') return quoted(shortened(value));
  if (!Array.isArray(value)) return describe(value);
  return `[${value.slice(0, MOST_LISTED).map(valueText).join(', ')}${value.length > MOST_LISTED ? ', …' : ''}]`;
}
