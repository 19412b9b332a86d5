import { createLive } from 'rowdex/solid';
import { createEffect, createSignal, onCleanup, Show } from 'solid-js';
import { IconButton } from '../controls/icon.tsx';
import { Switch } from '../controls/switch.tsx';
import { formatCount } from '../format.ts';
import { history } from '../store/db.ts';
import { importState } from '../store/import-cities.ts';
import { startStream } from '../store/stream.ts';
import { DataMenu } from './data-menu.tsx';
import './header.css';

export function Header() {
  return (
    <header>
      <img src="icon.svg" alt="" width="36" height="36" />
      <div class="title">
        <h1>Atlas</h1>
        <p class="muted">The world’s cities, live in your browser with Rowdex</p>
      </div>
      <Stream />
      <UndoRedo />
      <DataMenu />
    </header>
  );
}

function Stream() {
  const [on, setOn] = createSignal(false);
  const [updates, setUpdates] = createSignal(0);
  createEffect(() => {
    if (on()) onCleanup(startStream(count => setUpdates(total => total + count)));
  });
  return (
    <div class="stream">
      <Show when={on()}>
        <span class="clip muted number">{formatCount(updates(), 'update')}</span>
      </Show>
      <Switch
        label="Stream 1,000 updates a second"
        checked={on()}
        disabled={importState() !== 'done'}
        onChange={setOn}
      />
    </div>
  );
}

function UndoRedo() {
  const canUndo = createLive(() => history.canUndo());
  const canRedo = createLive(() => history.canRedo());

  function onKeyDown(event: KeyboardEvent) {
    // A text field keeps its own undo.
    const typing = event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
    if (typing || !(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== 'z') return;
    event.preventDefault();
    if (event.shiftKey) history.redo();
    else history.undo();
  }
  addEventListener('keydown', onKeyDown);
  onCleanup(() => removeEventListener('keydown', onKeyDown));

  return (
    <div class="undo">
      <IconButton icon="undo" label="Undo" disabled={!canUndo()} onClick={() => history.undo()} />
      <IconButton icon="redo" label="Redo" disabled={!canRedo()} onClick={() => history.redo()} />
    </div>
  );
}
