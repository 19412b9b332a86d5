import * as v from 'valibot';

const degrees = (name: string, limit: number) => {
  const message = `${name} must be a number from -${limit} to ${limit}.`;
  return v.pipe(v.number(message), v.minValue(-limit, message), v.maxValue(limit, message));
};

const badPopulation = 'Population must be a whole number from 0 to 100,000,000.';

/** Rowdex runs this on every write, and takes the row's type from it. */
export const citySchema = v.object({
  id: v.number(),
  name: v.pipe(
    v.string(),
    v.trim(),
    v.nonEmpty('A city needs a name.'),
    v.maxLength(100, 'A name can have at most 100 characters.'),
  ),
  country: v.pipe(v.string(), v.nonEmpty('A city needs a country.')),
  population: v.pipe(
    v.number(badPopulation),
    v.integer(badPopulation),
    v.minValue(0, badPopulation),
    v.maxValue(100_000_000, badPopulation),
  ),
  lon: degrees('Longitude', 180),
  lat: degrees('Latitude', 90),
});

export type City = v.InferOutput<typeof citySchema>;

/** A stop copies what it shows of its city, because trips reach other devices and edits to cities do not. */
export const stopSchema = v.object({
  ...v.pick(citySchema, ['name', 'country', 'lon', 'lat']).entries,
  id: v.string(),
  note: v.pipe(v.string(), v.maxLength(500, 'A note can have at most 500 characters.')),
  position: v.nullish(v.string()),
});

export type Stop = v.InferOutput<typeof stopSchema>;

/** Far above the ids of GeoNames, and different in two tabs. */
export const newCityId = (): number => Date.now() * 1000 + Math.floor(Math.random() * 1000);
