import { createLive, createRows } from 'rowdex/solid';
import { For } from 'solid-js';
import { AddForm } from './add-form.tsx';
import { comments, labels, users } from './db.ts';
import { userId } from './storage.ts';

export function Discussion(props: { issueId: string }) {
  const labelRows = createRows(() => labels.where({ issueId: props.issueId }));
  const commentRows = createRows(() => comments.where({ issueId: props.issueId }).orderBy('createdAt'));
  const addComment = (text: string) =>
    comments.insert({ issueId: props.issueId, authorId: userId, text, createdAt: new Date() });
  return (
    <>
      <h3>Labels</h3>
      <div class="row">
        <For each={labelRows()}>
          {({ issueId, name }) => (
            <button
              class="label"
              aria-label={`Remove ${name}`}
              onClick={() => labels.delete([issueId, name])}
            >
              {name} ×
            </button>
          )}
        </For>
        <AddForm label="New label" onAdd={name => labels.put({ issueId: props.issueId, name })} />
      </div>
      <h3>Comments</h3>
      <For each={commentRows()}>
        {comment => {
          const author = createLive(() => users.get(comment.authorId)?.name);
          return (
            <article>
              <b>{author()}</b> <small>{comment.createdAt.toLocaleDateString()}</small>
              <p>{comment.text}</p>
            </article>
          );
        }}
      </For>
      <AddForm label="New comment" onAdd={addComment} />
    </>
  );
}
