import { createLive, createRows } from 'rowdex/solid';
import { createSignal, For, Show } from 'solid-js';
import { formatCount, formatNumber } from '../format.ts';
import { totals } from '../store/db.ts';
import { country, setCountry } from '../store/view.ts';
import './totals.css';

const TOP = 10;

const ranked = totals.orderBy('people', 'desc');

/** The store keeps these figures, and their order, up to date. Nothing here adds up or sorts rows. */
export function Totals() {
  const [all, setAll] = createSignal(false);
  const top = createRows(() => ranked.limit(all() ? Infinity : TOP));
  const chosen = createRows(() => totals.where({ country: country() }));
  const size = createLive(() => totals.size);
  const shown = () => (top().some(row => row.country === country()) ? top() : [...chosen(), ...top()]);

  return (
    <Show when={top()[0]} fallback={<p class="empty">Totals appear as cities arrive.</p>}>
      {largest => (
        <div class="totals">
          <h2 class="caption">People in cities, by country</h2>
          <ul style={{ '--most': largest().people || 1 }}>
            <For each={shown()}>{row => <Total row={row} />}</For>
          </ul>
          <button type="button" class="button" onClick={() => setAll(!all())}>
            {all() ? `Show the top ${TOP}` : `Show all ${size()}`}
          </button>
        </div>
      )}
    </Show>
  );
}

function Total(props: { row: { country: string; cities: number; people: number } }) {
  const chosen = () => country() === props.row.country;
  return (
    <li>
      <button
        type="button"
        aria-pressed={chosen()}
        title={formatCount(props.row.cities, 'city', 'cities')}
        onClick={() => setCountry(chosen() ? '' : props.row.country)}
      >
        <span class="clip">{props.row.country}</span>
        <span class="bar" style={{ '--people': props.row.people }} />
        <span class="number">{formatNumber(props.row.people)}</span>
      </button>
    </li>
  );
}
