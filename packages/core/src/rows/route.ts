import type { Entry } from '../trees/b-tree.ts';
import type { Column } from '../trees/columns.ts';
import type { KeyTree } from '../trees/key-tree.ts';

/** A way for the planner to reach a tree that covers all rows, or all rows of a group. */
export interface Route {
  /** The fields of enclosing groups. A filter must fix every one. */
  readonly groups: readonly Column[];
  readonly columns: readonly Column[];
  /** The tree, given a value for each of `groups`. */
  tree(values: Entry): KeyTree;
}

export interface NamedRoute extends Route {
  readonly name: string;
}
