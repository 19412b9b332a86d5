import type { City } from '../city.ts';
import { LIMIT } from './contender.ts';

const FIELDS = ['id', 'name', 'country', 'kind', 'admin', 'population', 'lon', 'lat'] as const;

/** The right answers, worked out from a private copy of the rows by plain sorting. */
export interface Answers {
  get(id: number): City;
  setPopulation(id: number, population: number): void;
  /** The countries, from the one with the most cities down. */
  countries: string[];
  /** The list of a country or of the world, from `offset` on. */
  list(country: string | undefined, offset?: number, length?: number): City[];
  /** Each of these throws unless it is given the right answer. */
  checkRow(id: number, city: City | undefined): void;
  checkAll(cities: readonly City[]): void;
  checkList(cities: readonly City[], country: string | undefined, offset?: number, length?: number): void;
}

function refuse(what: string, got: unknown, expected: unknown): never {
  throw new Error(`Wrong answer for ${what}: ${JSON.stringify(got)} should be ${JSON.stringify(expected)}.`);
}

/** A number that depends on a list's populations and their order, but not on how ties were broken. */
export function checksumOf(cities: readonly City[]): number {
  let sum = 0;
  for (const city of cities) sum = (Math.imul(sum, 31) + city.population) | 0;
  return sum >> 2;
}

export function createAnswers(rows: City[]): Answers {
  const byId = new Map(rows.map(city => [city.id, city]));
  const lists = new Map<string | undefined, City[]>();
  for (const city of rows) {
    if (!lists.has(city.country)) lists.set(city.country, []);
    lists.get(city.country)!.push(city);
  }
  const countries = [...lists].sort(([, a], [, b]) => b.length - a.length).map(([country]) => country!);
  lists.set(undefined, [...rows]);
  const inOrder = new Set<string | undefined>();

  function list(country: string | undefined, offset = 0, length = LIMIT): City[] {
    const cities = lists.get(country)!;
    if (!inOrder.has(country)) cities.sort((a, b) => b.population - a.population);
    inOrder.add(country);
    return cities.slice(offset, offset + length);
  }

  function checkRow(id: number, city: City | undefined): void {
    const expected = byId.get(id);
    if (!city || FIELDS.some(field => city[field] !== expected?.[field]))
      refuse(`city ${id}`, city, expected);
  }

  function checkRows(what: string, cities: readonly City[], count: number): void {
    for (const city of cities) checkRow(city.id, city);
    const distinct = new Set(cities.map(city => city.id)).size;
    if (cities.length !== count) refuse(`the length of ${what}`, cities.length, count);
    if (distinct !== count) refuse(`the distinct rows of ${what}`, distinct, count);
  }

  return {
    get: id => byId.get(id)!,
    setPopulation(id, population) {
      byId.get(id)!.population = population;
      if (inOrder.size > 0) inOrder.clear();
    },
    countries,
    list,
    checkRow,
    checkAll: cities => checkRows('the whole collection', cities, rows.length),
    checkList(cities, country, offset = 0, length = LIMIT) {
      const what = `the list of ${country ?? 'the world'} from ${offset}`;
      const outline = (each: readonly City[]) =>
        each.map(city => `${country ? city.country : ''} ${city.population}`);
      const expected = list(country, offset, length);
      if (outline(cities).join() !== outline(expected).join())
        refuse(what, outline(cities), outline(expected));
      checkRows(what, cities, expected.length);
    },
  };
}
