import { createLive } from 'rowdex/solid';
import { createSignal, For, Show } from 'solid-js';
import { formatCount, formatNumber } from '../format.ts';
import { countries, totals } from '../store/db.ts';
import { country, setCountry } from '../store/view.ts';
import './totals.css';

const TOP = 10;

const peopleIn = (name: string): number => totals.get(name).people.value();

/** Every figure here is an aggregate that the store keeps up to date. Nothing adds up rows. */
export function Totals() {
  const [all, setAll] = createSignal(false);
  const ranked = createLive(() =>
    countries()
      .map(name => ({ name, people: peopleIn(name) }))
      .sort((a, b) => b.people - a.people),
  );

  function shown(): string[] {
    const names = ranked().map(({ name }) => name);
    const top = all() ? names : names.slice(0, TOP);
    return names.includes(country()) && !top.includes(country()) ? [country(), ...top] : top;
  }

  return (
    <Show when={ranked()[0]} fallback={<p class="empty">Totals appear as cities arrive.</p>}>
      {largest => (
        <div class="totals">
          <h2 class="caption">People in cities, by country</h2>
          <ul style={{ '--most': largest().people || 1 }}>
            <For each={shown()}>{name => <Total name={name} />}</For>
          </ul>
          <button type="button" class="button" onClick={() => setAll(!all())}>
            {all() ? `Show the top ${TOP}` : `Show all ${ranked().length}`}
          </button>
        </div>
      )}
    </Show>
  );
}

function Total(props: { name: string }) {
  const people = createLive(() => peopleIn(props.name));
  const cities = createLive(() => totals.get(props.name).cities.value());
  const chosen = () => country() === props.name;
  return (
    <li>
      <button
        type="button"
        aria-pressed={chosen()}
        title={formatCount(cities(), 'city', 'cities')}
        onClick={() => setCountry(chosen() ? '' : props.name)}
      >
        <span class="clip">{props.name}</span>
        <span class="bar" style={{ '--people': people() }} />
        <span class="number">{formatNumber(people())}</span>
      </button>
    </li>
  );
}
