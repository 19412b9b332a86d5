import { createCached, createLive } from 'rowdex/solid';
import { For, Match, Show, Switch } from 'solid-js';
import { Dialog } from '../controls/dialog.tsx';
import { Icon } from '../controls/icon.tsx';
import { formatNumber, formatPlace } from '../format.ts';
import type { City } from '../store/schemas.ts';
import { cities, totals } from '../store/db.ts';
import { api, details } from '../store/server.ts';
import { addStop } from '../store/trip.ts';
import { openCityId, setOpenCityId } from '../store/view.ts';
import './city-details.css';

const close = () => setOpenCityId();

export function CityDetails() {
  const open = createLive(() => {
    const id = openCityId();
    return id === undefined ? undefined : cities.get(id);
  });
  return (
    <Show when={open()}>
      {city => (
        <Dialog title={city().name} onClose={close}>
          <Facts city={city()} />
          <div class="details">
            <Show
              when={api}
              fallback={<p class="muted">Nearby places need the atlas’s server, which npm start runs.</p>}
            >
              <FromServer id={city().id} />
            </Show>
          </div>
          <button
            type="button"
            class="button primary"
            onClick={() => {
              addStop(city());
              close();
            }}
          >
            <Icon name="pin" /> Add to trip
          </button>
        </Dialog>
      )}
    </Show>
  );
}

function Facts(props: { city: City }) {
  // A count over an index costs O(log n), however many cities are larger.
  const rank = createLive(() => 1 + cities.where({ population: { gt: props.city.population } }).count());
  const share = createLive(() => props.city.population / (totals.get(props.city.country)?.people || 1));
  return (
    <dl class="facts">
      <dt>Country</dt>
      <dd>{props.city.country}</dd>
      <dt>Location</dt>
      <dd>{formatPlace(props.city)}</dd>
      <dt>Population</dt>
      <dd>{formatNumber(props.city.population)}</dd>
      <dt>Rank in the world</dt>
      <dd>{formatNumber(rank())}</dd>
      <dt>Share of its country’s total</dt>
      <dd>{(100 * share()).toFixed(2)}%</dd>
    </dl>
  );
}

function FromServer(props: { id: number }) {
  const { data, loading, error, refresh } = createCached(details, () => props.id);
  return (
    <Switch fallback={<p class="muted">The server has no record of this city.</p>}>
      <Match when={data()}>
        {found => (
          <>
            <dl class="facts">
              <dt>Kind</dt>
              <dd>{found().kind}</dd>
            </dl>
            <h3 class="caption">Nearby</h3>
            <ul>
              <For each={found().nearby} fallback={<li class="muted">No other city is near.</li>}>
                {place => (
                  <li>
                    <span class="clip">{place.name}</span>
                    <span class="muted number">{place.km} km</span>
                  </li>
                )}
              </For>
            </ul>
          </>
        )}
      </Match>
      <Match when={loading()}>
        <p class="muted" aria-busy="true">
          Asking the server…
        </p>
      </Match>
      <Match when={error()}>
        <p class="problem" role="alert">
          Nearby places could not be loaded.
          <button type="button" class="button" onClick={refresh}>
            Try again
          </button>
        </p>
      </Match>
    </Switch>
  );
}
