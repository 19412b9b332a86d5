import { createLive } from 'rowdex/solid';
import { Show } from 'solid-js';
import { link, saved } from './storage.ts';

export function SaveStatus() {
  const text = createLive(() => {
    const { state, pending, error } = saved.status();
    if (state === 'outdated') return 'Not saving: reload to get the new version';
    if (state === 'failed') return `Not saving: ${error?.code}`;
    if (state === 'loading') return '';
    return pending > 0 ? 'Saving…' : 'Saved on this device';
  });
  return <small role="status">{text()}</small>;
}

/** Shown while there is nothing else to show. What has failed is retried, so it can end by itself. */
export function Waiting() {
  const error = createLive(() => saved.status().error ?? link?.status().error);
  return (
    <main class="empty">
      <Show when={error()} fallback={<h2>Loading…</h2>}>
        <h2>Your issues could not be loaded</h2>
        <p role="alert">{error()?.message}</p>
      </Show>
    </main>
  );
}
