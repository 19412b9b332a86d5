import type { City } from '../city.ts';

/** The length of every list that is asked for. */
export const LIMIT = 20;

/** The length of the list that a returning visitor waits for. */
export const SCREEN = 50;

export type Awaitable<T> = T | Promise<T>;

/** Lists of cities by falling population. The order of equally large cities is the contender's choice. */
export interface Queries {
  largestIn(country: string): Awaitable<readonly City[]>;
  /** A window on the whole world's list. */
  window(offset: number): Awaitable<readonly City[]>;
  /** Shows `largestIn(country)` now and whenever it changes. Returns a function that ends this. */
  watchLargestIn(country: string, show: (cities: readonly City[]) => void): () => unknown;
}

export interface Store {
  get(id: number): Awaitable<City | undefined>;
  setPopulation(id: number, population: number): Awaitable<unknown>;
  /** A floor has none. */
  queries?: Queries;
}

export interface SavedStore extends Store {
  all(): Awaitable<readonly City[]>;
  /** Changes a city's population, and resolves once IndexedDB has committed that. */
  save(city: City): Promise<unknown>;
}

/** A library as the benchmark uses it. It owns the rows it is given. */
export interface Contender {
  /** Loads the rows into memory, with no storage. */
  load?(rows: City[]): Awaitable<Store>;
  /** Inserts the rows into an empty database, and resolves once IndexedDB has committed them. */
  create?(rows: City[]): Promise<SavedStore>;
  /** Opens what `create` saved, and resolves once every row is in memory. */
  reopen?(): Promise<SavedStore>;
  /** Opens what `create` saved, and shows the world's `SCREEN` largest cities. Resolves once it has nothing left to load. */
  showFirstScreen?(show: (cities: readonly City[]) => void): Promise<unknown>;
}
