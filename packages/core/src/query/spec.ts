import type { Store } from '../rows/store.ts';
import { type Column, type Ordering, orderingOf } from '../trees/columns.ts';
import { repeatsRows, type Span } from '../trees/span.ts';
import type { Key } from '../values/key.ts';
import { getterOf } from '../values/path.ts';
import type { Condition } from './filter.ts';

/** Where the rows of an index lookup come from: a span of a tree, or a list of keys. */
export interface Source {
  readonly name: string | null;
  readonly span?: Span;
  readonly list?: () => readonly Key[];
  /** The order of a list's rows, unless only the list itself knows it, as with a ranking. */
  readonly ordering?: Ordering;
  /** Data that is equal for two lists with the same rows. */
  readonly id?: unknown;
  /** `checkLive` throws if it was dropped. */
  readonly index?: { checkLive(): void };
}

/** Everything that a query says. */
export interface Spec {
  readonly store: Store<object>;
  readonly source: Source | undefined;
  /** All must hold. */
  readonly filter: readonly Condition[];
  readonly order: readonly Column[];
  readonly reversed: boolean;
  readonly offset: number;
  readonly limit: number;
  readonly after: object | undefined;
}

export function specOf(store: Store<object>, source?: Source): Spec {
  return {
    store,
    source,
    filter: [],
    order: [],
    reversed: false,
    offset: 0,
    limit: Infinity,
    after: undefined,
  };
}

export function isWindowed({ offset, limit, after }: Spec): boolean {
  return offset > 0 || limit < Infinity || !!after;
}

/** Whether running the query may call a function of the user's. */
export function callsUser({ source, filter, order }: Spec): boolean {
  return !!source?.list || filter.some(isPredicate) || order.some(({ name, get }) => get !== getterOf(name));
}

/** Whether the condition is a predicate, or has one inside. */
export function isPredicate({ kind, get, operand }: Condition): boolean {
  return get ? kind === 'test' : operand.some(arm => arm.some(isPredicate));
}

/** The order of the results, before `reverse`: as asked, else as the lookup's index has them, else by key. */
export function orderOf({ store, source, order }: Spec): Ordering {
  if (order.length === 0 && source?.ordering) return source.ordering;
  if (order.length === 0 && source?.span) {
    const { tree, fixed } = source.span;
    return upToKey(store, { columns: tree.columns.slice(fixed.length), keyDesc: tree.keyDesc });
  }
  return upToKey(store, orderingOf(order));
}

/** The same order without the key's own field and those after it, which never get to break a tie. */
export function upToKey({ keyColumns }: Store<object>, ordering: Ordering, from = 0): Ordering {
  const { columns } = ordering;
  for (let i = from; keyColumns.length === 1 && i < columns.length; i++) {
    const { get, collation, each, desc } = columns[i]!;
    if (get === keyColumns[0]!.get && !collation && !each)
      return { columns: columns.slice(0, i), keyDesc: desc };
  }
  return ordering;
}

/** Whether only the source's own sequence gives the order: a ranking, or a range of an `each` index. */
export function followsSource({ source, order }: Spec): boolean {
  return order.length === 0 && !!source && (source.span ? repeatsRows(source.span) : !source.ordering);
}

/** Data that is equal for two sources of the same rows. */
export function identify(source: Source | undefined): unknown {
  return source?.id ?? source?.span;
}
