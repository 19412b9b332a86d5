import { RowdexError } from 'rowdex';
import { createSignal, Show } from 'solid-js';
import { IconButton } from '../controls/icon.tsx';
import './notices.css';

const [notice, setNotice] = createSignal<{ text: string; failed: boolean }>();
let timer: ReturnType<typeof setTimeout> | undefined;

/** Good news leaves by itself; a failure stays until it is dismissed. */
export function notify(text: string, { failed = false } = {}): void {
  clearTimeout(timer);
  setNotice({ text, failed });
  if (!failed) timer = setTimeout(setNotice, 5000, undefined);
}

/** An error in a visitor's words: the schema's own message, or Rowdex's without its code. */
export function explain(error: unknown): string {
  if (!(error instanceof RowdexError)) return error instanceof Error ? error.message : String(error);
  const issues = error.cause as { message: string }[] | undefined;
  return (Array.isArray(issues) && issues[0]?.message) || error.message.slice(`${error.code}: `.length);
}

export function Notices() {
  return (
    <div class="notices" role="status">
      <Show when={notice()}>
        {shown => (
          <p class="notice" classList={{ problem: shown().failed }}>
            {shown().text}
            <IconButton icon="close" label="Dismiss" onClick={() => setNotice()} />
          </p>
        )}
      </Show>
    </div>
  );
}
