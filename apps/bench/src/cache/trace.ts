export const KEYS = 50_000;
const REQUESTS = 200_000;
const SKEW = 0.9;
const SCAN_EVERY = 20_000;
const SCAN_LENGTH = 4000;

/** Keys drawn from a Zipf distribution, the same on every run. Key 0 is the most popular. */
export function skewedKeys(keys: number, requests: number): number[] {
  let total = 0;
  const cumulative = Array.from({ length: keys }, (_, rank) => (total += (rank + 1) ** -SKEW));
  let state = 1;
  return Array.from({ length: requests }, () => {
    state = (state * 48_271) % 2_147_483_647;
    const target = (state / 2_147_483_647) * total;
    let [low, high] = [0, keys - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (cumulative[middle]! < target) low = middle + 1;
      else high = middle;
    }
    return low;
  });
}

/** Skewed requests, of which a fifth give way to scans over keys that are never asked for again. */
export function traceWithScans(): number[] {
  return skewedKeys(KEYS, REQUESTS).map((key, i) =>
    i % SCAN_EVERY >= SCAN_EVERY - SCAN_LENGTH ? KEYS + i : key,
  );
}
