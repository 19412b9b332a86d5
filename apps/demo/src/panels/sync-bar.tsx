import { createLive } from 'rowdex/solid';
import { For, Show } from 'solid-js';
import { Switch } from '../controls/switch.tsx';
import { formatCount } from '../format.ts';
import { link } from '../store/server.ts';

export function SyncBar() {
  return (
    <Show
      when={link}
      keyed
      fallback={
        <div class="sync-bar">
          <p>There is no server, so this trip stays in your browser.</p>
        </div>
      }
    >
      {link => <Outbox link={link} />}
    </Show>
  );
}

function Outbox(props: { link: NonNullable<typeof link> }) {
  const status = createLive(() => props.link.status());
  const rejected = createLive(() => props.link.rejected());
  const synced = () => ['live', 'polling'].includes(status().state) && status().pending === 0;

  function summary(): string {
    const { state, pending } = status();
    const outbox = `${formatCount(pending, 'change')} in the outbox`;
    if (synced()) return 'Synced';
    if (state === 'paused') return `Offline, ${outbox}`;
    if (['offline', 'unauthorized', 'failed'].includes(state)) return `No connection, ${outbox}`;
    return `Syncing, ${outbox}`;
  }

  return (
    <>
      <div class="sync-bar">
        <p classList={{ synced: synced() }}>{summary()}</p>
        <Switch
          label="Offline"
          checked={status().state === 'paused'}
          onChange={offline => (offline ? props.link.pause() : props.link.resume())}
        />
      </div>
      <For each={rejected()}>
        {commit => (
          <p class="problem" role="alert">
            The server refused a change, so it was undone. {commit.message}
            <button type="button" class="button" onClick={() => props.link.dismiss(commit.id)}>
              Dismiss
            </button>
          </p>
        )}
      </For>
    </>
  );
}
