import type { Leaf, Path, ValueAt } from '../values/path.ts';

type ElementOf<Value> = Value extends readonly (infer Item)[] | ReadonlySet<infer Item> ? Item : never;
/** A value that is not read as operators. */
type Bare<Value> = Value extends Leaf ? Value : Value extends object ? never : Value;
type Operand<Value> = Exclude<Value, undefined> | null;
export type Bound<Value> = Value extends string ? string : Value extends number ? number : NonNullable<Value>;
type IfText<Value, Then> = unknown extends Value ? Then : Value extends string ? Then : never;

/** Tests of one field. All that are given must hold. */
export interface Operators<Value> {
  /** The same as the bare value, and the way to compare with a plain object. */
  eq?: Operand<Value>;
  ne?: Operand<Value>;
  in?: readonly Operand<Value>[] | ReadonlySet<Operand<Value>>;
  gt?: Bound<Value>;
  gte?: Bound<Value>;
  lt?: Bound<Value>;
  lte?: Bound<Value>;
  startsWith?: IfText<Value, string>;
  /** An element of an array or Set. */
  has?: unknown extends Value ? unknown : ElementOf<Value>;
  /** A RegExp, or a glob with `*`, `?` and `[a-z]`. */
  matches?: IfText<Value, RegExp | string>;
}

/** A value or operators for each field, which can be added one by one. `null` matches a missing value. */
export type FieldFilter<Row> = {
  -readonly [P in Path<Row>]?: Operand<Bare<ValueAt<Row, P>>> | Operators<ValueAt<Row, P>>;
};

type OptionalOperators<Value> = {
  [Name in keyof Operators<Value>]?:
    | Operators<Value>[Name]
    | OptionalValue<Operators<Value>[Name] | undefined>;
};

/** `FieldFilter` with `optional`. The two are apart so that code that reads a `FieldFilter` meets plain values only. */
type FieldTests<Row> = {
  -readonly [P in Path<Row>]?:
    | Operand<Bare<ValueAt<Row, P>>>
    | OptionalValue<Operand<Bare<ValueAt<Row, P>>> | undefined>
    | OptionalOperators<ValueAt<Row, P>>;
};

/** Which rows to take: tests of fields, a pure predicate, or the result of `and`, `or` or `not`. */
export type Filter<Row> = FieldTests<Row> | ((row: Row) => unknown) | Combination<Row>;

/** The result of `optional`. */
export class OptionalValue<Value> {
  /** @internal */
  readonly value: Value | undefined;
  declare protected readonly holds: Value;

  /** @internal */
  constructor(value: Value | undefined) {
    this.value = value;
  }
}

/** A field's value or an operator's operand that sets no condition while it is `undefined`. */
export function optional<Value>(value: Value | undefined): OptionalValue<Value> {
  return new OptionalValue(value);
}

/** The result of `and`, `or` or `not`. */
export class Combination<Row> {
  /** @internal Adds its conditions to a query's. It is brought along, so that an app pays for it only if it combines. */
  readonly parse: (collection: string, all: unknown[]) => void;
  declare protected readonly accepts?: (row: Row) => void;

  /** @internal */
  constructor(parse: Combination<Row>['parse']) {
    this.parse = parse;
  }
}
