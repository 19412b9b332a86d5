import { createRows } from 'rowdex/solid';
import { createEffect, createSignal, For, on, onCleanup, Show } from 'solid-js';
import type { City } from '../store/schemas.ts';
import { cities, trip } from '../store/db.ts';
import { isFiltered, matching, setOpenCityId, words } from '../store/view.ts';
import { paint } from './paint.ts';
import { fit, nearest, type Viewport } from './viewport.ts';
import './city-map.css';

const REPAINT_MS = 1000;
/** Longer than the gap between two keystrokes, which a repaint would hold up. */
const TYPING_PAUSE_MS = 250;
const REACH = 12;

export function CityMap() {
  const [view, setView] = createSignal<Viewport>();
  let canvas: HTMLCanvasElement;
  let matches: readonly City[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;

  function repaint() {
    timer = undefined;
    matches = matching().all();
    const fitted = fit(isFiltered() ? matches : [], canvas.clientWidth, canvas.clientHeight);
    paint(canvas, fitted, matches, isFiltered() ? cities.all() : []);
    setView(fitted);
  }

  function repaintSoon(ms = 30) {
    clearTimeout(timer);
    timer = setTimeout(repaint, ms);
  }

  // A picture of every row is too much to redo for each commit, so this is a subscription and not a live read.
  onCleanup(cities.subscribe(() => (timer ??= setTimeout(repaint, REPAINT_MS))));
  createEffect(on(matching, () => repaintSoon(words() ? TYPING_PAUSE_MS : undefined)));
  const resizes = new ResizeObserver(() => repaintSoon());
  onCleanup(() => {
    resizes.disconnect();
    clearTimeout(timer);
  });

  function openNearest({ offsetX, offsetY }: MouseEvent) {
    const shown = view();
    setOpenCityId(shown && nearest(matches, shown, offsetX, offsetY, REACH)?.id);
  }

  return (
    <section class="card map" aria-label="Map">
      <canvas
        role="img"
        aria-label="Map of the matching cities"
        ref={element => resizes.observe((canvas = element))}
        onClick={openNearest}
      />
      <Show when={view()}>{shown => <Route view={shown()} />}</Show>
      <p class="legend">Each light is a matching city</p>
    </section>
  );
}

function Route(props: { view: Viewport }) {
  const stops = createRows(trip.query());
  const points = () =>
    stops()
      .map(stop => `${props.view.x(stop.lon)},${props.view.y(stop.lat)}`)
      .join(' ');
  return (
    <svg aria-hidden="true">
      <polyline points={points()} />
      <For each={stops()}>
        {(stop, index) => (
          <g transform={`translate(${props.view.x(stop.lon)} ${props.view.y(stop.lat)})`}>
            <circle r="8" />
            <text>{index() + 1}</text>
          </g>
        )}
      </For>
    </svg>
  );
}
