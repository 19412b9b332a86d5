/** The fields to change, where `undefined` removes one; or a function that returns the whole next row. */
export type Edit<Row> =
  | Partial<Row>
  | { [F in keyof Row]?: undefined extends Row[F] ? Row[F] | undefined : Row[F] }
  | ((row: Row) => Row);
