import { createLive, createRows } from 'rowdex/solid';
import { createSignal, For, Show } from 'solid-js';
import { Icon, IconButton } from '../controls/icon.tsx';
import { stops, trip } from '../store/db.ts';
import type { Stop } from '../store/schemas.ts';
import { moveStop } from '../store/trip.ts';
import { createDrag } from './drag.ts';
import { SyncBar } from './sync-bar.tsx';
import './trip.css';

export function TripCount() {
  const count = createLive(() => stops.size);
  return (
    <Show when={count()}>
      <span class="badge">{count()}</span>
    </Show>
  );
}

export function Trip() {
  const rows = createRows(trip.query());
  const [announcement, announce] = createSignal('');

  function move(stop: Stop, to: number) {
    moveStop(stop.id, to);
    announce(`${stop.name} is stop ${rows().indexOf(stop) + 1} of ${rows().length}.`);
  }

  return (
    <div class="trip">
      <SyncBar />
      <ol aria-label="Trip">
        <For each={rows()}>
          {(stop, index) => <TripStop stop={stop} index={index()} move={to => move(stop, to)} />}
        </For>
      </ol>
      <Show when={rows().length === 0}>
        <div class="empty">
          <Icon name="pin" />
          <strong>No stops yet</strong>
          Press the pin beside a city to start a trip.
        </div>
      </Show>
      <p class="visually-hidden" aria-live="polite">
        {announcement()}
      </p>
      <p id="move-help" hidden>
        Drag, or press the up and down arrow keys.
      </p>
    </div>
  );
}

function TripStop(props: { stop: Stop; index: number; move(to: number): void }) {
  const drag = createDrag(places => props.move(props.index + places));

  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    props.move(props.index + step);
  }

  function remove(event: MouseEvent & { currentTarget: HTMLElement }) {
    event.currentTarget.closest<HTMLElement>('[role=tabpanel]')?.focus();
    stops.delete(props.stop.id);
  }

  return (
    <li
      classList={{ dragged: drag.offset() !== undefined }}
      style={{ translate: `0 ${drag.offset() ?? 0}px` }}
    >
      <IconButton
        icon="grip"
        label={`Move ${props.stop.name}`}
        aria-describedby="move-help"
        onKeyDown={onKeyDown}
        {...drag.handlers}
      />
      <span class="badge">{props.index + 1}</span>
      <span class="stop-name">
        <strong class="clip">{props.stop.name}</strong>
        <span class="clip muted">{props.stop.country}</span>
      </span>
      <input
        class="field"
        aria-label={`Note for ${props.stop.name}`}
        placeholder="Add a note"
        maxlength="500"
        value={props.stop.note}
        onChange={event => stops.update(props.stop.id, { note: event.target.value })}
      />
      <IconButton icon="close" label={`Remove ${props.stop.name} from trip`} onClick={remove} />
    </li>
  );
}
