import { describe, RowdexError } from '../errors.ts';
import type { Follower } from '../rows/follower.ts';
import type { Route } from '../rows/route.ts';
import type { Key } from '../values/key.ts';
import type { IndexContext } from './context.ts';

/** A running index: how it follows writes, and the handle through which it is read. */
export interface Index<Row, Handle> extends Follower<Row> {
  readonly handle: Handle;
  /** @internal The ways in which the planner can use it. */
  readonly routes?: readonly Route[];
}

/** How to build an index. One recipe can serve many collections, and each group of a `group`. */
export interface Recipe<Row extends object, Handle, K extends Key = Key> {
  readonly name: string;
  readonly create: (context: IndexContext<Row, K>) => Index<Row, Handle>;
}

/** A kind of index of your own. `create` returns an empty one; the collection then adds its rows. */
export function defineIndex<Row extends object, Handle extends object, K extends Key = Key>(
  name: string,
  create: (context: IndexContext<Row, K>) => Index<Row, Handle>,
): Recipe<Row, Handle, K> {
  return { name, create };
}

export function checkRecipe(recipe: { create: unknown }): void {
  if (typeof recipe?.create === 'function') return;
  throw new RowdexError(
    'INVALID_INDEX',
    `${describe(recipe)} is not a recipe. Pass one such as sorted('name').`,
  );
}
