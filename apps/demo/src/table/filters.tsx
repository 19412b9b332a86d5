import { createLive } from 'rowdex/solid';
import { batch, createSignal, For } from 'solid-js';
import { Icon } from '../controls/icon.tsx';
import { formatCount } from '../format.ts';
import { countries } from '../store/db.ts';
import { country, matchCount, setCountry, setSize, setWords, type Size, size, sizes } from '../store/view.ts';
import { AddCity } from './add-city.tsx';
import './filters.css';

const [typed, setTyped] = createSignal('');

export function clearFilters(): void {
  batch(() => {
    setTyped('');
    setWords('');
    setCountry('');
    setSize('Any population');
  });
}

export function Filters() {
  const names = createLive(countries);

  function search(text: string) {
    setTyped(text);
    setWords(text.trim());
  }

  return (
    <div class="filters">
      <search>
        <Icon name="search" />
        <input
          class="field"
          type="search"
          aria-label="Search cities"
          placeholder="Search: try “sao paulo”"
          value={typed()}
          onInput={event => search(event.target.value)}
        />
      </search>
      <select class="field" aria-label="Country" onChange={event => setCountry(event.target.value)}>
        <option value="" selected={!country()}>
          All countries
        </option>
        <For each={names()}>{name => <option selected={name === country()}>{name}</option>}</For>
      </select>
      <select
        class="field"
        aria-label="Population"
        value={size()}
        onChange={event => setSize(event.target.value as Size)}
      >
        <For each={Object.keys(sizes)}>{name => <option>{name}</option>}</For>
      </select>
      <h2 class="number">{formatCount(matchCount(), 'city', 'cities')}</h2>
      <AddCity />
    </div>
  );
}
