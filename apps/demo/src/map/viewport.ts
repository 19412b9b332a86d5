export interface Place {
  lon: number;
  lat: number;
}

/** An equirectangular projection onto a box of pixels. */
export interface Viewport {
  width: number;
  height: number;
  x(lon: number): number;
  y(lat: number): number;
}

const WORLD = { west: -176, east: 180, south: -58, north: 78 };
const MIN_DEGREES = 7;
const MARGIN = 1.2;

/** The viewport that shows these places, or the whole world for none. */
export function fit(places: readonly Place[], width: number, height: number): Viewport {
  let [west, east, south, north] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { lon, lat } of places) {
    west = Math.min(west, lon);
    east = Math.max(east, lon);
    south = Math.min(south, lat);
    north = Math.max(north, lat);
  }
  const whole = places.length === 0 || east - west > 250;
  if (whole) ({ west, east, south, north } = WORLD);

  const [midLon, midLat] = [(west + east) / 2, (south + north) / 2];
  // Away from the equator a degree of longitude is shorter than one of latitude.
  const squeeze = whole ? 0.85 : Math.max(0.3, Math.cos((midLat * Math.PI) / 180));
  const across = Math.max((east - west) * squeeze, MIN_DEGREES);
  const down = Math.max(north - south, MIN_DEGREES);
  const scale = Math.min(width / across, height / down) / (whole ? 1.04 : MARGIN);
  return {
    width,
    height,
    x: lon => width / 2 + (lon - midLon) * scale * squeeze,
    y: lat => height / 2 - (lat - midLat) * scale,
  };
}

/** The place nearest to a pixel, if one is within `reach` of it. */
export function nearest<T extends Place>(
  places: readonly T[],
  view: Viewport,
  x: number,
  y: number,
  reach: number,
): T | undefined {
  let best: T | undefined;
  for (const place of places) {
    const distance = Math.hypot(view.x(place.lon) - x, view.y(place.lat) - y);
    if (distance < reach) [best, reach] = [place, distance];
  }
  return best;
}
