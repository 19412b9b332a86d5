import type { Bound } from '../query/filter-types.ts';
import { prefixSpan, rangeSpan } from '../query/lookup-spans.ts';
import type { Query } from '../query/query.ts';
import {
  type RowHint,
  type Selected,
  selectionOf,
  type Selector,
  type Sorting,
  sortOptionsOf,
} from '../rows/selector.ts';
import type { Key } from '../values/key.ts';
import { defineIndex, type Recipe } from './define.ts';
import { type HashIndex, lookupIndex } from './lookup.ts';

/** The first values of a compound, as many as wanted. */
export type Leading<Value> = Value extends readonly [...infer Start, unknown]
  ? Value | Leading<Readonly<Start>>
  : Value;

/** The ends of a range. Any may be left out. */
export interface Range<Value> {
  gt?: Value;
  gte?: Value;
  lt?: Value;
  lte?: Value;
}

/** The handle of `sorted`. Lookups come in index order, and cost O(log n) to find, to count and to page. */
export interface SortedIndex<Row extends object, Value, K extends Key = Key> extends HashIndex<
  Row,
  Value,
  K
> {
  /** The rows between the bounds; with none, all of them. A compound's bounds are arrays of leading values. */
  range(bounds?: Range<Leading<Bound<Value>>>): Query<Row, K>;
  /** The rows whose string starts like this, or whose compound starts with these values. */
  prefix(
    start: unknown extends Value
      ? string | readonly unknown[]
      : Value extends string
        ? string
        : Value extends readonly unknown[]
          ? Leading<Value>
          : never,
  ): Query<Row, K>;
}

/** Keeps rows in order, for ranges, prefixes and sorted windows. */
export function sorted<Row extends object, const S extends Selector<Row>, K extends Key = Key>(
  selector: S | RowHint<Row>,
  options?: Sorting<NoInfer<Collated<Selected<Row, S>, S>>>,
): Recipe<Row, SortedIndex<Row, Selected<Row, S>, K>, K> {
  const sorting = sortOptionsOf(options, 'INVALID_INDEX');
  const selection = selectionOf(selector, sorting);
  return defineIndex(`sorted(${selection.name})`, ({ scope }) => {
    const index = lookupIndex<Row, Selected<Row, S>, K>(scope, selection, !!sorting.missing);
    const { tree } = index;
    const subject = { ...selection, collection: scope.store.name };
    return {
      ...index,
      handle: {
        ...index.handle,
        range: (bounds = {}) => scope.queryFrom({ span: rangeSpan(tree, bounds, subject) }),
        prefix: start => scope.queryFrom({ span: prefixSpan(tree, start, subject) }),
      },
    };
  });
}

type Collated<Value, S> = NonNullable<S extends readonly unknown[] ? Value[number & keyof Value] : Value>;
