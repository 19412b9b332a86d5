import { createSignal } from 'solid-js';
import type { City } from './schemas.ts';
import { cities, db, history, imports, saved } from './db.ts';

type Line = [id: number, name: string, country: string, population: number, lon: number, lat: number];

const BATCH = 4000;

const [importState, setImportState] = createSignal<
  'opening' | 'downloading' | 'importing' | 'done' | 'failed'
>('opening');
export { importState };

/** Repeats the import that failed. */
export let retryImport: () => Promise<void>;

/** Fills the atlas on the first visit, or resumes where one was cut short. With `reset`, it starts over. */
export async function importCities({ reset = false } = {}): Promise<void> {
  await saved.ready;
  const progress = imports.get('cities');
  if (!reset && progress && progress.done === progress.total) return void setImportState('done');
  // Storage that failed to open may hold edits, which this import would overwrite once it recovered.
  if (!reset && saved.status().state === 'failed') await saved.close().catch(() => {});
  retryImport = () => importCities({ reset });
  try {
    setImportState('downloading');
    const response = await fetch('cities.json');
    if (!response.ok) throw new Error(response.statusText);
    const lines: Line[] = await response.json();
    setImportState('importing');
    if (reset) forgetCities();
    while (importBatch(lines)) await new Promise(resume => setTimeout(resume));
    setImportState('done');
  } catch {
    setImportState('failed');
  }
}

// An origin of their own keeps these writes out of the undo history.
const asImport = { origin: 'import' };

function forgetCities(): void {
  history.clear();
  db.transaction(() => {
    cities.clear();
    imports.clear();
  }, asImport);
}

/** The rows and the count of them are one transaction, so they are saved together or not at all. */
function importBatch(lines: Line[]): boolean {
  return db.transaction(() => {
    const start = imports.get('cities')?.done ?? 0;
    const done = Math.min(start + BATCH, lines.length);
    cities.putMany(lines.slice(start, done).map(toCity));
    imports.put({ id: 'cities', done, total: lines.length });
    return done < lines.length;
  }, asImport);
}

function toCity([id, name, country, population, lon, lat]: Line): City {
  return { id, name, country, population, lon, lat };
}
