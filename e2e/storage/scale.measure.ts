import { expect, type Page } from '@playwright/test';
import { test } from './fixtures.ts';

interface Place {
  id: number;
  name: string;
  country: string;
  kind: string;
  population: number;
  lon: number;
  lat: number;
}

/** Opens the database with two sorted indexes, and times it until both have answered. Runs in the page. */
async function open() {
  let longestTask = 0;
  const observer = new PerformanceObserver(list => {
    for (const { duration } of list.getEntries()) longestTask = Math.max(longestTask, duration);
  });
  observer.observe({ type: 'longtask' });
  const began = performance.now();
  const db = rowdex.createDb();
  const places = db.collection<Place>('places');
  places.index(rowdex.sorted(['country', 'population']));
  places.index(rowdex.sorted('population'));
  const saved = rowdex.persist(db, rowdex.indexedDb('scale', { openTimeout: 120_000 }));
  await saved.ready;
  const largest = places.orderBy('population', 'desc').first()?.population;
  const inCountry = places.where({ country: 'C7' }).count();
  const ms = performance.now() - began;
  Object.assign(window, { places, saved });
  // Long tasks are reported a little after they end.
  await new Promise(resolve => setTimeout(resolve, 100));
  observer.disconnect();
  return { ms, longestTask, answers: { size: places.size, largest, inCountry } };
}

/** Inserts the rows and saves them, then saves single edits. Runs in the page, after `open`. */
async function save(count: number) {
  const { places, saved } = window as unknown as { places: typeof tab.items; saved: typeof tab.saved };
  const rows = Array.from({ length: count }, (_, id) => ({
    id,
    name: `Place ${id.toString(36)}`,
    country: `C${id % 200}`,
    kind: 'town',
    population: (id * 7919) % count,
    lon: id / 7,
    lat: id / 11,
  }));
  const began = performance.now();
  places.insertMany(rows);
  const insertMs = performance.now() - began;
  await saved.flush();
  const ms = performance.now() - began;
  const editsBegan = performance.now();
  for (let i = 0; i < 200; i++) {
    places.update((i * 4999) % count, { kind: 'city' });
    await saved.flush();
  }
  return { ms, insertMs, editMs: (performance.now() - editsBegan) / 200 };
}

async function heapOf(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  return (await session.send('Runtime.getHeapUsage')).usedSize;
}

for (const count of [100_000, 1_000_000]) {
  test(`saves and loads ${count} rows`, async ({ launch, origin }) => {
    test.setTimeout(900_000);
    const first = await launch();
    await first.pages()[0]!.goto(origin);
    await first.pages()[0]!.evaluate(open);
    const saving = await first.pages()[0]!.evaluate(save, count);
    await first.close();

    const page = (await launch()).pages()[0]!;
    await page.goto(origin);
    const empty = await heapOf(page);
    const loading = await page.evaluate(open);
    const heap = (await heapOf(page)) - empty;
    expect(loading.answers).toEqual({ size: count, largest: count - 1, inCountry: count / 200 });
    console.table({
      rows: count,
      'insert and save, ms': Math.round(saving.ms),
      'of which insert, ms': Math.round(saving.insertMs),
      'save one edit, ms': Number(saving.editMs.toFixed(2)),
      'cold start, ms': Math.round(loading.ms),
      'longest task in it, ms': loading.longestTask || 'under 50',
      'heap, MB': Math.round(heap / 1e6),
      'heap per row, bytes': Math.round(heap / count),
    });
  });
}
