import { ALL_CITIES, type City } from '../city.ts';
import { createAnswers, type Answers } from './answers.ts';

/** An endless series of edits. No edit leaves its row as it was. */
export interface Edits {
  idOf(index: number): number;
  populationOf(index: number): number;
}

/** What every contender is asked, in the same order, and the right answers. */
export interface Workload {
  answers: Answers;
  /** Every id once, shuffled, so that reads and writes land all over memory. */
  ids: number[];
  /** The hundred countries with the most cities. */
  countries: string[];
  /** 100,000 for the real data set, and as far along for another size. */
  deepOffset: number;
  /** Edits that give a random city about the population of another, and so move it far in both indexes. */
  randomEdits(): Edits;
  /** Edits that change what a list shows: each raises one of the largest cities of one of `countries`. */
  visibleEdits(): Edits;
}

/** The same order on every run. */
function shuffled<T>(items: T[]): T[] {
  let seed = 1;
  for (let last = items.length - 1; last > 0; last--) {
    seed = (seed * 48_271) % 2_147_483_647;
    const other = seed % (last + 1);
    [items[last], items[other]] = [items[other]!, items[last]!];
  }
  return items;
}

/**
 * Edits of `cities` in turn, each to about `populationAt`. A row's population changes parity with each of its
 * edits, which is why none can be a write that a store may skip.
 */
export function editsOf(
  cities: readonly City[],
  populationAt: (index: number, lap: number) => number,
): Edits {
  const ids = cities.map(city => city.id);
  const before = cities.map(city => city.population);
  return {
    idOf: index => ids[index % ids.length]!,
    populationOf(index) {
      const lap = Math.floor(index / ids.length);
      return (populationAt(index, lap) & ~1) | ((before[index % ids.length]! + lap + 1) & 1);
    },
  };
}

export function createWorkload(rows: City[]): Workload {
  const answers = createAnswers(rows);
  const cities = shuffled([...rows]);
  const populations = cities.map(city => city.population);
  const countries = answers.countries.slice(0, 100);
  return {
    answers,
    ids: cities.map(city => city.id),
    countries,
    deepOffset: Math.floor((100_000 * rows.length) / ALL_CITIES),
    randomEdits() {
      // Each series starts with other rows and moves them elsewhere than the last did.
      shuffled(cities);
      return editsOf(cities, (index, lap) => populations[(index + lap) % populations.length]!);
    },
    visibleEdits() {
      const shown = shuffled(countries.flatMap(country => answers.list(country)));
      const before = shown.map(city => city.population);
      return editsOf(shown, (index, lap) => before[index % before.length]! + 2 * (lap + 1));
    },
  };
}
