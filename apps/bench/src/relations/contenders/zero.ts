import {
  createBuilder,
  createSchema,
  defineMutatorsWithType,
  defineMutatorWithType,
  number,
  relationships,
  string,
  table,
  Zero,
} from '@rocicorp/zero';
import { WINDOW, type Edit, type Load } from '../contender.ts';

const user = table('user').columns({ id: number(), name: string() }).primaryKey('id');
const issue = table('issue')
  .columns({ id: number(), title: string(), userId: number(), votes: number(), updatedAt: number() })
  .primaryKey('id');
const comment = table('comment')
  .columns({ id: number(), issueId: number(), text: string() })
  .primaryKey('id');

const schema = createSchema({
  tables: [user, issue, comment],
  relationships: [
    relationships(issue, ({ one, many }) => ({
      user: one({ sourceField: ['userId'], destField: ['id'], destSchema: user }),
      comments: many({ sourceField: ['id'], destField: ['issueId'], destSchema: comment }),
    })),
  ],
});

const defineMutator = defineMutatorWithType<typeof schema>();

/** Zero has no aggregates and no order by a related field, so it has only the nested view. */
export const load: Load = async tracker => {
  const mutators = defineMutatorsWithType<typeof schema>()({
    // The rows are no argument, which Zero would keep for a server.
    load: defineMutator(async ({ tx }) => {
      for (const row of tracker.users) await tx.mutate.user.insert(row);
      for (const row of tracker.issues) await tx.mutate.issue.insert(row);
      for (const row of tracker.comments) await tx.mutate.comment.insert(row);
    }),
    edit: defineMutator<Edit>(({ tx, args: edit }) => {
      if (edit.kind === 'comment') return tx.mutate.comment.insert(edit.comment);
      if (edit.kind === 'issue') return tx.mutate.issue.update({ id: edit.id, ...edit.patch });
      return tx.mutate.user.update({ id: edit.id, ...edit.patch });
    }),
  });
  const zero = new Zero({ schema, mutators, cacheURL: null, kvStore: 'mem', logLevel: 'error' });
  await zero.mutate(mutators.load()).client;

  const newest = createBuilder(schema)
    .issue.orderBy('updatedAt', 'desc')
    .limit(WINDOW)
    .related('user')
    .related('comments', comments => comments.orderBy('id', 'asc'));
  // Zero builds an index when a query first needs it. The others have theirs before a view opens.
  await zero.run(newest);

  return {
    views: { newest: show => zero.materialize(newest).addListener(show) },
    edit: edit => zero.mutate(mutators.edit(edit)).client,
  };
};
