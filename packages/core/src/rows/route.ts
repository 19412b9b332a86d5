import type { Entry } from '../trees/b-tree.ts';
import type { Column } from '../trees/columns.ts';
import type { Table } from '../trees/key-tree.ts';

/** A way for the planner to reach a table that covers all rows, or all rows of a group. */
export interface Route {
  /** The fields of enclosing groups. A filter must fix every one. */
  readonly groups: readonly Column[];
  readonly columns: readonly Column[];
  /** The table, given a value for each of `groups`. */
  table(values: Entry): Table;
}

export interface NamedRoute extends Route {
  readonly name: string;
}
