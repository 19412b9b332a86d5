import { createDb, sorted } from 'rowdex';
import { readCities } from './geonames.js';

/** @typedef {ReturnType<typeof readCities>[number]} City */

const EARTH_KM = 6371;
const NEARBY_DEGREES = 3;

/** @type {Record<string, string>} */
const KINDS = {
  PPLC: 'National capital',
  PPLG: 'Seat of government',
  PPLA: 'Regional capital',
  PPLA2: 'District seat',
  PPLX: 'Part of a city',
};

/** @param {City} a @param {City} b */
function distance(a, b) {
  const radians = Math.PI / 180;
  const haversine = (/** @type {number} */ degrees) => Math.sin((degrees * radians) / 2) ** 2;
  const h =
    haversine(b.lat - a.lat) +
    Math.cos(a.lat * radians) * Math.cos(b.lat * radians) * haversine(b.lon - a.lon);
  return Math.round(2 * EARTH_KM * Math.asin(Math.sqrt(h)));
}

/** What only the server knows about cities. Rowdex needs no browser, so it serves here as well. */
export function createDetails() {
  /** @type {import('rowdex').Collection<City>} */
  const cities = createDb().collection('cities');
  cities.putMany(readCities());
  cities.index(sorted('lat'));

  /** @param {number} degrees */
  const around = degrees => ({ gte: degrees - NEARBY_DEGREES, lte: degrees + NEARBY_DEGREES });

  /** @param {City} city */
  const describe = city => ({
    id: city.id,
    kind: KINDS[city.feature] ?? 'Populated place',
    nearby: cities
      .where({ id: { ne: city.id }, lat: around(city.lat), lon: around(city.lon) })
      .all()
      .map(other => ({ id: other.id, name: other.name, km: distance(city, other) }))
      .sort((a, b) => a.km - b.km)
      .slice(0, 5),
  });

  return (/** @type {number[]} */ ids) => cities.getMany(ids).flatMap(city => (city ? [describe(city)] : []));
}
