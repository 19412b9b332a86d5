import { checkFunction } from '../errors.ts';
import type { Key } from '../values/key.ts';
import { type DerivedCollection, type DeriveSource, listedCollectionOf } from './derived-collection.ts';
import { sourceOf } from './membership.ts';
import { RowByRow } from './row-by-row.ts';

/** The result, with the source's `id` where that is its key. Other key fields are added too, but have no type. */
export type DerivedRow<Row, K, Result> = Result extends unknown
  ? 'id' extends keyof Result
    ? Result
    : [Row] extends [{ readonly id: infer Id }]
      ? [Id, K] extends [K, Id]
        ? Result & { id: Id }
        : Result
      : Result
  : never;

type NotPromise = { readonly [Symbol.toStringTag]?: never };

/**
 * A collection with the function's result for each row of the source, under the same key; `undefined` leaves a
 * row out. The function may read any collection, and runs again only for the rows whose reads have changed.
 */
export function derive<Row extends object, K extends Key, Result extends object>(
  source: DeriveSource<Row, K>,
  make: (row: Row) => (Result & NotPromise) | undefined | null | false,
): DerivedCollection<DerivedRow<Row, K, Result>, K> {
  const { db, spec } = sourceOf(source, 'derive');
  checkFunction(make, 'derive');
  return listedCollectionOf(
    db,
    new RowByRow(`derive(${spec.store.name})`, spec, make as (row: object) => unknown),
  );
}
