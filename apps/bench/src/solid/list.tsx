import { For, type JSX } from 'solid-js';
import type { City } from '../city.ts';

/** How many rows are rendered. */
export const LIST_LENGTH = 10_000;

/** A library's way to keep a list of the cities with the lowest ids. It is called inside a Solid root. */
export type Binding = (rows: City[]) => {
  list(): readonly City[];
  /** The position is for a store that has no keys. */
  setPopulation(id: number, population: number, position: number): unknown;
};

export function List(props: { cities: readonly City[] }): JSX.Element {
  return (
    <ul>
      <For each={props.cities}>
        {city => (
          <li>
            <span>{city.name}</span>
            <output>{city.population}</output>
          </li>
        )}
      </For>
    </ul>
  );
}
