import { createSignal, onMount, Show } from 'solid-js';
import { Discussion } from './discussion.tsx';
import { IssueForm } from './issue-form.tsx';

export const [openId, openIssue] = createSignal<string>();

export function IssueDialog() {
  return (
    <Show when={openId()} keyed>
      {id => {
        let dialog!: HTMLDialogElement;
        onMount(() => dialog.showModal());
        return (
          <dialog
            ref={element => (dialog = element)}
            class="stack"
            aria-label="Edit issue"
            onClose={() => openIssue()}
          >
            <IssueForm id={id} onDone={() => dialog.close()} />
            <Discussion issueId={id} />
          </dialog>
        );
      }}
    </Show>
  );
}
