import { createLive } from 'rowdex/solid';
import { Match, Show, Switch } from 'solid-js';
import { formatNumber } from '../format.ts';
import { imports, saved } from '../store/db.ts';
import { importState, retryImport } from '../store/import-cities.ts';
import { explain } from './notices.tsx';
import './status.css';

function Bar(props: { label: string; done?: number; total?: number }) {
  const share = () => (props.total ? Math.round((100 * (props.done ?? 0)) / props.total) : undefined);
  return (
    <div class="progress">
      <span>{props.label}…</span>
      <span class="muted number">
        {props.total ? `${formatNumber(props.done ?? 0)} of ${formatNumber(props.total)}` : ''}
      </span>
      <div role="progressbar" aria-label={props.label} aria-valuenow={share()}>
        <div style={{ width: `${share() ?? 2}%` }} />
      </div>
    </div>
  );
}

export function Progress() {
  const status = createLive(() => saved.status());
  const progress = createLive(() => imports.get('cities'));
  return (
    <Switch>
      <Match when={importState() === 'opening'}>
        <Bar label="Opening your atlas" done={status().loaded} total={status().total} />
      </Match>
      <Match when={importState() === 'downloading'}>
        <Bar label="Downloading cities" />
      </Match>
      <Match when={importState() === 'importing'}>
        <Bar label="Importing cities" done={progress()?.done} total={progress()?.total} />
      </Match>
      <Match when={importState() === 'failed'}>
        <p class="problem" role="alert">
          The cities could not be downloaded. Check your connection.
          <button type="button" class="button" onClick={() => retryImport()}>
            Try again
          </button>
        </p>
      </Match>
    </Switch>
  );
}

export function StorageWarning() {
  const status = createLive(() => saved.status());
  return (
    <Show when={status().state !== 'loading' && status().state !== 'ready'}>
      <p class="problem" role="alert">
        Your changes are not being saved in this browser.{' '}
        {status().state === 'closed'
          ? 'Its storage could not be opened. Reload to try again.'
          : explain(status().error)}
      </p>
    </Show>
  );
}
