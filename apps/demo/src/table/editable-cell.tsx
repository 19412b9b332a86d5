import { createSignal, createUniqueId, type JSX, onMount, Show } from 'solid-js';
import { explain } from '../shell/notices.tsx';

interface Editable {
  label: string;
  value: string;
  /** Throws to refuse the text. */
  save(text: string): void;
}

/** Shows its children, or a field once they call `edit`. */
export function EditableCell(props: Editable & { class: string; children(edit: () => void): JSX.Element }) {
  const [editing, setEditing] = createSignal(false);
  let cell: HTMLElement | undefined;
  const content = props.children(() => setEditing(true));

  function close() {
    const hadFocus = cell?.contains(document.activeElement);
    setEditing(false);
    if (hadFocus) cell?.querySelector<HTMLElement>('button:last-of-type')?.focus();
  }

  return (
    <div role="cell" class={props.class} ref={element => (cell = element)}>
      <Show when={editing()} fallback={content}>
        <Editor label={props.label} value={props.value} save={props.save} close={close} />
      </Show>
    </div>
  );
}

/** Enter or leaving the field saves, and Escape cancels. */
function Editor(props: Editable & { close(): void }) {
  const [problem, setProblem] = createSignal('');
  const problemId = createUniqueId();
  // Read once: a change from elsewhere must not replace what is being typed.
  const initial = props.value;
  let input: HTMLInputElement;
  onMount(() => {
    input.focus();
    input.select();
  });

  function submit() {
    try {
      if (input.value !== initial) props.save(input.value);
      props.close();
    } catch (error) {
      setProblem(explain(error));
    }
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
    // Otherwise the same Enter would press the button that gets the focus.
    event.preventDefault();
    if (event.key === 'Enter') submit();
    else props.close();
  }

  // A row that moves loses the focus for an instant, and a closed editor has left the page.
  const onBlur = () => setTimeout(() => input.isConnected && document.activeElement !== input && submit());

  return (
    <>
      <input
        class="field"
        ref={element => (input = element)}
        value={initial}
        aria-label={props.label}
        aria-invalid={Boolean(problem())}
        aria-describedby={problem() ? problemId : undefined}
        onKeyDown={onKeyDown}
        onBlur={onBlur}
      />
      <Show when={problem()}>
        <p
          class="problem"
          role="alert"
          id={problemId}
          ref={element => onMount(() => element.scrollIntoView({ block: 'nearest' }))}
        >
          {problem()}
        </p>
      </Show>
    </>
  );
}
