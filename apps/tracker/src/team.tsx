import { createLive } from 'rowdex/solid';
import { For } from 'solid-js';
import { link, userId } from './storage.ts';

export function SignIn() {
  return (
    <nav class="row" aria-label="Stand-in sign-in">
      <small>Pretend to be</small>
      <For each={['guest', 'designer', 'developer', 'support']}>
        {id => (
          <a href={`?user=${id}`} aria-current={id === userId}>
            {id}
          </a>
        )}
      </For>
    </nav>
  );
}

export function SyncStatus() {
  const text = createLive(() => {
    if (!link) return 'Not shared';
    const { state, pending } = link.status();
    if (state === 'live' || state === 'polling') return pending > 0 ? 'Syncing…' : 'Synced';
    if (state === 'syncing') return 'Syncing…';
    return `${state === 'offline' ? 'Offline' : 'Sync failed'}, ${pending} to send`;
  });
  return <small role="status">{text()}</small>;
}

export function Refusals() {
  const refused = createLive(() => link?.rejected());
  return (
    <For each={refused()}>
      {({ id, message }) => (
        <div class="refusal row">
          <p role="alert">The server refused a change, so it was undone. {message}</p>
          <button onClick={() => link?.dismiss(id)}>Dismiss</button>
        </div>
      )}
    </For>
  );
}
