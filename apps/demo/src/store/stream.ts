import type { City } from './schemas.ts';
import { cities, db } from './db.ts';
import { onScreen } from './view.ts';

const PER_SECOND = 1000;
// After a pause, such as a hidden tab, the stream goes on instead of catching up.
const MAX_PER_FRAME = 250;
const SHARE_ON_SCREEN = 0.03;

const randomBelow = (limit: number): number => Math.floor(Math.random() * limit);

/** Any city, though now and then one on screen, so that there is something to see. */
function pick(visible: readonly City[]): City | undefined {
  if (visible.length > 0 && Math.random() < SHARE_ON_SCREEN) return visible[randomBelow(visible.length)];
  return cities.query().offset(randomBelow(cities.size)).first();
}

/** Moves a few people in or out. */
function drift(city: City): City {
  const step = 1 + randomBelow(city.population / 5000);
  const grows = city.population < step || (city.population < 50_000_000 && Math.random() < 0.5);
  return { ...city, population: city.population + (grows ? step : -step) };
}

/** Changes a thousand populations a second, in one transaction per frame. Returns a function that stops it. */
export function startStream(onUpdates: (count: number) => void): () => void {
  let last = performance.now();
  let frame = requestAnimationFrame(function tick() {
    frame = requestAnimationFrame(tick);
    const due = Math.floor(((performance.now() - last) * PER_SECOND) / 1000);
    last += (due * 1000) / PER_SECOND;
    const count = Math.min(due, MAX_PER_FRAME);
    const visible = onScreen().all();
    // Saved and shared with other tabs like any write, but its origin keeps it out of the undo history.
    db.transaction(
      () => {
        for (let done = 0; done < count; done++) {
          const city = pick(visible);
          if (city) cities.update(city.id, drift);
        }
      },
      { origin: 'stream' },
    );
    onUpdates(count);
  });
  return () => cancelAnimationFrame(frame);
}
