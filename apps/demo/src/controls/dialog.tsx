import { type JSX, onCleanup, onMount } from 'solid-js';
import { IconButton } from './icon.tsx';
import './dialog.css';

/** A modal that is open for as long as it is mounted. */
export function Dialog(props: { title: string; onClose(): void; children: JSX.Element }) {
  let dialog: HTMLDialogElement | undefined;
  onMount(() => dialog?.showModal());
  // Closing, unlike removal, gives the focus back to the opener.
  onCleanup(() => dialog?.close());
  return (
    <dialog
      ref={element => (dialog = element)}
      aria-labelledby="dialog-title"
      onCancel={() => props.onClose()}
      onPointerDown={event => event.target === dialog && props.onClose()}
    >
      <div class="dialog-body">
        <div class="dialog-head">
          <h2 id="dialog-title">{props.title}</h2>
          <IconButton icon="close" label="Close" onClick={() => props.onClose()} />
        </div>
        {props.children}
      </div>
    </dialog>
  );
}
