import { For, Show } from 'solid-js';
import { openIssue } from './issue-dialog.tsx';
import type { Listed } from './listing.ts';

export function IssueTitle(props: { issue: Listed }) {
  return (
    <div class="row">
      <button class="title" id={props.issue.id} onClick={() => openIssue(props.issue.id)}>
        {props.issue.title}
      </button>
      <For each={props.issue.labels}>{name => <span class="label">{name}</span>}</For>
      <Show when={props.issue.comments}>
        {count => <small>{count() === 1 ? '1 comment' : `${count()} comments`}</small>}
      </Show>
    </div>
  );
}
