import {
  BTreeIndex,
  coalesce,
  count,
  createCollection,
  createLiveQueryCollection,
  eq,
  localOnlyCollectionOptions,
  materialize,
  sum,
  type Collection,
  type InitialQueryBuilder,
} from '@tanstack/db';
import { TOP, WINDOW, type Load } from '../contender.ts';

function collectionOf<Row extends { id: number }>(initialData: Row[], ...indexed: (keyof Row & string)[]) {
  const collection = createCollection(
    localOnlyCollectionOptions({
      getKey: (row: Row) => row.id,
      initialData,
      // The default is the locale's order, which costs more, and which the others do not use.
      defaultStringCollation: { stringSort: 'lexical' },
    }),
  );
  // Its queries pass over an index whose options differ from the collection's.
  const options = { compareOptions: { direction: 'asc', nulls: 'first', stringSort: 'lexical' } } as const;
  for (const field of indexed)
    collection.createIndex(row => row[field as never], { indexType: BTreeIndex, options });
  return collection;
}

async function follow<Row extends object>(live: Collection<Row>, show: (rows: NoInfer<Row>[]) => void) {
  live.subscribeChanges(() => show(live.toArray));
  await live.preload();
  show(live.toArray);
}

export const load: Load = tracker => {
  const users = collectionOf(tracker.users, 'id', 'name');
  const issues = collectionOf(tracker.issues, 'id', 'userId', 'updatedAt');
  const comments = collectionOf(tracker.comments, 'issueId');

  const byAssignee = (q: InitialQueryBuilder) =>
    q
      .from({ user: users })
      .innerJoin({ issue: issues }, ({ issue, user }) => eq(issue.userId, user.id))
      .orderBy(({ user }) => user.name)
      .orderBy(({ issue }) => issue.id)
      .limit(WINDOW);

  return {
    views: {
      list(show) {
        const live = createLiveQueryCollection(q => {
          const counts = q
            .from({ comment: comments })
            .groupBy(({ comment }) => comment.issueId)
            .select(({ comment }) => ({ issueId: comment.issueId, comments: count(comment.id) }));
          return byAssignee(q)
            .leftJoin({ counted: counts }, ({ issue, counted }) => eq(issue.id, counted.issueId))
            .select(({ issue, user, counted }) => ({
              ...issue,
              assignee: user.name,
              comments: coalesce(counted.comments, 0),
            }));
        });
        return follow(live, show);
      },
      lean(show) {
        const live = createLiveQueryCollection(q =>
          byAssignee(q).select(({ issue, user }) => ({
            ...issue,
            assignee: user.name,
            commentIds: materialize(
              q
                .from({ comment: comments })
                .where(({ comment }) => eq(comment.issueId, issue.id))
                .select(({ comment }) => comment.id),
            ),
          })),
        );
        return follow(live, rows => show(rows.map(row => ({ ...row, comments: row.commentIds.length }))));
      },
      ranking(show) {
        const live = createLiveQueryCollection(q =>
          q
            .from({ issue: issues })
            .innerJoin({ user: users }, ({ issue, user }) => eq(issue.userId, user.id))
            .groupBy(({ user }) => user.name)
            .select(({ issue, user }) => ({ assignee: user.name, votes: sum(issue.votes) }))
            .orderBy(({ $selected }) => $selected.votes, 'desc')
            .orderBy(({ $selected }) => $selected.assignee, 'desc')
            .limit(TOP),
        );
        return follow(live, show);
      },
      newest(show) {
        const live = createLiveQueryCollection(q =>
          q
            .from({ issue: issues })
            .orderBy(({ issue }) => issue.updatedAt, 'desc')
            .limit(WINDOW)
            .select(({ issue }) => ({
              ...issue,
              user: materialize(
                q
                  .from({ user: users })
                  .where(({ user }) => eq(user.id, issue.userId))
                  .findOne(),
              ),
              comments: materialize(
                q
                  .from({ comment: comments })
                  .where(({ comment }) => eq(comment.issueId, issue.id))
                  .orderBy(({ comment }) => comment.id),
              ),
            })),
        );
        return follow(live, show);
      },
    },
    edit(edit) {
      if (edit.kind === 'comment') comments.insert(edit.comment);
      else if (edit.kind === 'issue') issues.update(edit.id, draft => void Object.assign(draft, edit.patch));
      else users.update(edit.id, draft => void Object.assign(draft, edit.patch));
    },
  };
};
