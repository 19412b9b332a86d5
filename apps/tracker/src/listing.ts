import { count, derive, optional, type RowOf, sorted, summarize } from 'rowdex';
import { text } from 'rowdex/search';
import { comments, issues, labels, users } from './db.ts';
import type { Status } from './schema.ts';

/** Each issue, with what the screens show of the other collections. */
const listing = derive(issues, issue => ({
  ...issue,
  assignee: users.get(issue.assigneeId)?.name ?? null,
  labels: labels
    .where({ issueId: issue.id })
    .all()
    .map(label => label.name),
  comments: comments.where({ issueId: issue.id }).count(),
}));
export type Listed = RowOf<typeof listing>;

listing.index(sorted(['projectId', 'createdAt']));
listing.index(sorted(['projectId', 'assignee'], { missing: 'last' }));
const words = listing.index(text(['title', 'description', 'assignee', 'labels']));

export const labelUse = summarize(labels, 'name', { issues: count() });

export interface Search {
  projectId: string;
  text?: string;
  status?: Status;
  assigneeId?: string;
  label?: string;
}

export function find(search: Search) {
  return (search.text?.trim() ? words.search(search.text) : listing.query()).where({
    projectId: search.projectId,
    status: optional(search.status),
    assigneeId: optional(search.assigneeId),
    labels: { has: optional(search.label) },
  });
}
