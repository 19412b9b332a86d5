import type { Leaf, Path, ValueAt } from './path.ts';

/** A path into a record, such as `scores.${string}`, also matches those below it, so it takes their values too. */
type Below<Value> = Value extends Leaf ? never : Exclude<ValueAt<Value, Path<Value>>, undefined>;

/** What may be written at a path: `undefined` only where the last name is optional. */
type Settable<Row, At> = Row extends unknown
  ? At extends keyof Row
    ? | Row[At]
      | (undefined extends Row[At] ? undefined : never)
      | (string extends keyof Row ? Below<Row[At]> : never)
    : At extends `${infer Field extends keyof Row & string}.${infer Rest}`
      ? unknown extends Row[Field]
        ? unknown
        : Settable<NonNullable<Row[Field]>, Rest>
      : never
  : never;

type PathPatch<Row> = Row extends unknown ? { [At in Path<Row>]?: Settable<Row, At> } : never;

/** The fields to change, by name or by dotted path. `undefined` removes one. */
export type Patch<Row> =
  | Partial<Row>
  | { [F in keyof Row]?: undefined extends Row[F] ? Row[F] | undefined : Row[F] }
  | PathPatch<Row>;

/** A patch, or a function that returns the whole next row. */
export type Edit<Row> = Patch<Row> | ((row: Row) => Row);
