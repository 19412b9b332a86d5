import type { Store } from '../store/store.ts';
import { type Column, type Ordering, orderingOf } from '../tables/columns.ts';
import type { Span } from '../tables/span.ts';
import type { Key } from '../values/key.ts';
import { getterOf } from '../values/path.ts';
import type { Condition } from './filter.ts';

/** Where the rows of an index lookup come from: a span of a table, or a list of keys. */
export interface Source {
  readonly name: string | null;
  readonly span?: Span;
  readonly list?: () => readonly Key[];
  /** Throws if the index was dropped. */
  readonly checkLive?: () => void;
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
  return !!source?.list || hasPredicate(filter) || order.some(({ name, get }) => get !== getterOf(name));
}

function hasPredicate(filter: readonly Condition[]): boolean {
  return filter.some(({ kind, get, operand }) => (get ? kind === 'test' : operand.some(hasPredicate)));
}

/** The order of the results, before `reverse`: as asked, else as the lookup's index has them, else by key. */
export function orderOf({ store, source, order }: Spec): Ordering {
  const [first] = order;
  if (!first && source?.span) {
    const { table, fixed } = source.span;
    return { columns: table.columns.slice(fixed.length), keyDesc: table.keyDesc };
  }
  const { keyColumns } = store;
  const isByKey = first && !first.collation && keyColumns.length === 1 && first.get === keyColumns[0]!.get;
  return isByKey ? { columns: [], keyDesc: first.desc } : orderingOf(order);
}
