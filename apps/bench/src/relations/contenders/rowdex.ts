import { createDb, derive, hash, sorted, sum, summarize, watch } from 'rowdex';
import { indexedDb } from 'rowdex/idb';
import { persist } from 'rowdex/persist';
import { TOP, WINDOW, type Load, type Show, type Store } from '../contender.ts';
import type { Comment, Issue, Tracker, User } from '../tracker.ts';

function open() {
  const db = createDb();
  const users = db.collection<User>('users');
  const issues = db.collection<Issue>('issues');
  const comments = db.collection<Comment>('comments');
  issues.index(sorted('updatedAt'));
  comments.index(hash('issueId'));

  const views = {
    list(show) {
      const list = derive(issues, issue => ({
        ...issue,
        assignee: users.get(issue.userId)?.name ?? null,
        comments: comments.where({ issueId: issue.id }).count(),
      }));
      list.index(sorted('assignee'));
      watch(() => list.orderBy('assignee').limit(WINDOW).all(), show);
    },
    lean(show) {
      const list = derive(issues, issue => ({ ...issue, assignee: users.get(issue.userId)?.name ?? null }));
      list.index(sorted('assignee'));
      const counted = derive(list.orderBy('assignee').limit(WINDOW), issue => ({
        ...issue,
        comments: comments.where({ issueId: issue.id }).count(),
      }));
      counted.index(sorted('assignee'));
      watch(() => counted.orderBy('assignee').all(), show);
    },
    ranking(show) {
      const joined = derive(issues, ({ userId, votes }) => ({
        assignee: users.get(userId)?.name ?? null,
        votes,
      }));
      const totals = summarize(joined, 'assignee', { votes: sum('votes') });
      totals.index(sorted('votes'));
      watch(() => totals.orderBy('votes', 'desc').limit(TOP).all(), show);
    },
    newest(show) {
      const cards = derive(issues.orderBy('updatedAt', 'desc').limit(WINDOW), issue => ({
        ...issue,
        user: users.get(issue.userId),
        comments: comments.where({ issueId: issue.id }).all(),
      }));
      cards.index(sorted('updatedAt'));
      watch(() => cards.orderBy('updatedAt', 'desc').all(), show);
    },
  } satisfies Store['views'];

  const store: Store = {
    views,
    edit(edit) {
      if (edit.kind === 'comment') comments.insert(edit.comment);
      else if (edit.kind === 'issue') issues.update(edit.id, edit.patch);
      else users.update(edit.id, edit.patch);
    },
  };

  function insert(tracker: Tracker): void {
    users.insertMany(tracker.users);
    issues.insertMany(tracker.issues);
    comments.insertMany(tracker.comments);
  }
  return { db, views, store, insert };
}

export const load: Load = tracker => {
  const { store, insert } = open();
  insert(tracker);
  return store;
};

export async function save(tracker: Tracker): Promise<void> {
  const { db, insert } = open();
  const saved = persist(db, indexedDb('bench'));
  await saved.ready;
  insert(tracker);
  await saved.flush();
}

export async function reopen(show: Show<'list'>): Promise<void> {
  const { db, views } = open();
  const saved = persist(db, indexedDb('bench'));
  views.list(show);
  await saved.ready;
}
