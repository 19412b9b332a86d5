import { checkOptions, describe, type ErrorCode, RowdexError } from '../errors.ts';
import type { Collation, Column } from '../trees/columns.ts';
import { isPlainObject } from '../values/kinds.ts';
import { compare } from '../values/order.ts';
import { type Getter, getterOf, type Path, type ValueAt } from '../values/path.ts';

/** One value of a row: a field, a dotted path, or a pure function. */
export type Field<Row> =
  | Path<Row>
  // Adds nothing to a known row. In generic code, it gives the fields of the type's constraint.
  | (keyof Row & string)
  | ((row: Row) => unknown);

/** How values are ordered, for `orderBy` and `sorted`. */
export interface SortOptions<Value = unknown> {
  /** Where rows with no value go, in either direction. Unless given, they count as the lowest. */
  missing?: 'first' | 'last' | undefined;
  collation?: Collation<Value> | undefined;
}

/** The options, or the collation alone. */
export type Sorting<Value> = SortOptions<Value> | Collation<Value>;

/** A field whose every element is indexed. */
export interface Each<Of> {
  readonly each: Of;
}

/** A field that sorts from high to low. */
export interface Desc<Of> {
  readonly desc: Of;
}

type Part<Row> = Field<Row> | Each<Field<Row>> | Desc<Field<Row> | Each<Field<Row>>>;

/** What an index is on: a field, or an array of them for a compound index. */
export type Selector<Row> = Part<Row> | readonly Part<Row>[];

/** Matches no real selector. It only tells a function inside `each` or `desc` the type of its row. */
export type RowHint<Row> = Each<(row: Row) => never> | Desc<(row: Row) => never>;

type Missing<Value> = undefined extends Value ? null : null extends Value ? null : never;

/** The type of the values that a selector picks. A missing value is `null`. */
export type Selected<Row, S> = S extends readonly unknown[]
  ? { readonly [I in keyof S]: Selected<Row, S[I]> }
  : S extends Desc<infer Of>
    ? Selected<Row, Of>
    : S extends Each<infer Of>
      ? ElementOf<Selected<Row, Of>>
      : OrNull<S extends (row: never) => infer Value ? Value : ValueAt<Row, S>>;

type OrNull<Value> = unknown extends Value ? unknown : NonNullable<Value> | Missing<Value>;
type ElementOf<List> = unknown extends List
  ? unknown
  : List extends readonly (infer Item)[] | ReadonlySet<infer Item>
    ? OrNull<Item>
    : Missing<List>;

/** Indexes a row once for each element of an array or Set. */
export function each<const Of extends string>(field: Of): Each<Of>;
/** Indexes a row once for each element of the array or Set that a function returns. */
export function each<Row, List>(select: (row: Row) => List): Each<(row: Row) => List>;
export function each(field: unknown): Each<unknown> {
  return { each: field };
}

/** Sorts one field of a `sorted` index from high to low. */
export function desc<const Of extends string | Each<unknown>>(field: Of): Desc<Of>;
/** Sorts what a function returns from high to low. */
export function desc<Row, Value>(select: (row: Row) => Value): Desc<(row: Row) => Value>;
export function desc(field: unknown): Desc<unknown> {
  return { desc: field };
}

/** What `orderBy` or `sorted` was given after its field, checked. */
export function sortOptionsOf(sorting: unknown, code: ErrorCode): SortOptions<never> {
  const isOptions = isPlainObject(sorting) && !('compare' in sorting);
  if (isOptions) checkOptions('A sort', sorting, ['missing', 'collation']);
  const options = (isOptions ? sorting : { collation: sorting }) as SortOptions<never>;
  const { collation = compare, missing = 'first' } = options;
  if (typeof collation !== 'function' && typeof collation?.compare !== 'function')
    throw new RowdexError(
      code,
      `${describe(collation)} cannot order values. Use a collator or a comparator.`,
    );
  if (missing !== 'first' && missing !== 'last')
    throw new RowdexError(code, `Missing values cannot come ${describe(missing)}. Use "first" or "last".`);
  return options;
}

/** The column under these options, in the direction that it has. */
export function sortedBy(column: Column, { collation, missing }: SortOptions<never>): Column {
  return { ...column, collation, missingHigh: missing === (column.desc ? 'first' : 'last') };
}

export function columnOf(part: unknown, code: ErrorCode = 'INVALID_INDEX'): Column {
  const get =
    typeof part === 'function' ? (part as Getter) : typeof part === 'string' && part && getterOf(part);
  if (get) {
    const name = get === part ? get.name || 'function' : (part as string);
    return { name, get, desc: false, each: false, collation: undefined, missingHigh: false };
  }
  for (const mark of ['each', 'desc'] as const) {
    const inner = (part as Record<string, unknown> | undefined)?.[mark];
    if (!inner || code !== 'INVALID_INDEX') continue;
    const column = columnOf(inner);
    return { ...column, name: `${mark}(${column.name})`, [mark]: true };
  }
  throw new RowdexError(code, `${describe(part)} selects no field. Use a name, a dotted path or a function.`);
}

/** A selector, taken apart. */
export interface Selection {
  readonly name: string;
  readonly isCompound: boolean;
  readonly columns: readonly Column[];
  /** One value per column, from what the user passed to a lookup. */
  toTuple(value: unknown): readonly unknown[];
  /** The inverse: what the user sees. */
  fromTuple(tuple: readonly unknown[]): unknown;
}

export function selectionOf(
  selector: unknown,
  options: SortOptions<never> = {},
  code?: ErrorCode,
): Selection {
  const isCompound = Array.isArray(selector) && selector.length > 0;
  const columns = (isCompound ? selector : [selector]).map(part => sortedBy(columnOf(part, code), options));
  const name = columns.map(column => column.name).join(', ');
  return {
    name,
    isCompound,
    columns,
    toTuple(value) {
      if (!isCompound) return [value];
      if (Array.isArray(value) && value.length === columns.length) return value;
      const message = `${describe(value)} does not fit the index on ${name}. Pass an array with a value for each field.`;
      throw new RowdexError('INVALID_QUERY', message);
    },
    fromTuple: tuple => (isCompound ? tuple : tuple[0]),
  };
}
