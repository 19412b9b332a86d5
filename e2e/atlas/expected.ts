import { readCities } from '../../apps/demo/server/geonames.js';

export type City = ReturnType<typeof readCities>[number];

let cities: City[] | undefined;

/** The source data in the table's first order, sorted without Rowdex. */
export const largestFirst = (): City[] =>
  (cities ??= readCities().sort((a, b) => b.population - a.population || b.id - a.id));

export const citiesOf = (country: string): City[] => largestFirst().filter(city => city.country === country);

export const peopleIn = (country: string): number =>
  citiesOf(country).reduce((sum, city) => sum + city.population, 0);

export const written = (value: number): string => value.toLocaleString('en');
