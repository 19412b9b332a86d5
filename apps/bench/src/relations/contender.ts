import type { Comment, Issue, Tracker, User } from './tracker.ts';

export const WINDOW = 50;
export const TOP = 10;

/** A row of each live view. */
export interface Views {
  /** The first issues by their assignee's name, then by id, each with its number of comments. */
  list: Issue & { assignee: string | null; comments: number };
  /** The same rows, but only they have their comments counted, so the list cannot sort or filter by that. */
  lean: Views['list'];
  /** The assignees whose issues have the most votes. Ties go by name, descending too. */
  ranking: { assignee: string | null; votes: number };
  /** The issues that were updated last, each with its user and its comments by id. */
  newest: Issue & { user: User | undefined; comments: readonly Comment[] };
}

export type View = keyof Views;
export type Show<Name extends View> = (rows: readonly Views[Name][]) => void;

export type Edit =
  | { kind: 'comment'; comment: Comment }
  | { kind: 'issue'; id: number; patch: Partial<Omit<Issue, 'id'>> }
  | { kind: 'user'; id: number; patch: { name: string } };

/** A loaded tracker, with the indexes of its own collections. */
export interface Store {
  /** Each has shown its rows by the time that it returns. One that the contender cannot express is left out. */
  views: { [Name in View]?: (show: Show<Name>) => unknown };
  /** The open view has shown the edit once this returns, or once its promise resolves. */
  edit(edit: Edit): Promise<unknown> | void;
}

export type Load = (tracker: Tracker) => Store | Promise<Store>;
