import { count, createDb, createHistory, desc, manualOrder, sorted, sum, summarize } from 'rowdex';
import { indexedDb } from 'rowdex/idb';
import { persist } from 'rowdex/persist';
import { text } from 'rowdex/search';
import { citySchema, stopSchema } from './schemas.ts';

export const db = createDb();

export const cities = db.collection('cities', { schema: citySchema });
export const stops = db.collection('stops', { autoKey: true, schema: stopSchema });
export const imports = db.collection<{ id: 'cities'; done: number; total: number }>('imports');

// No query names these two: the planner picks them.
cities.index(sorted('population'));
cities.index(sorted(['country', desc('population')]));

export const names = cities.index(text(['name']));
export const trip = stops.index(manualOrder('position'));

export const totals = summarize(cities, 'country', { cities: count(), people: sum('population') });
totals.index(sorted('people'));
export const countries = (): string[] => totals.keys();

// An index can be added at any time, so this costly one waits until a visitor sorts by name.
export const alphabet = new Intl.Collator('en');
export const nameIndex = once(() => cities.index(sorted('name', alphabet)));

// The page shows failures from `saved.status()`, so they need not be logged as well.
export const saved = persist(db, indexedDb('atlas'), { onError() {} });
export const history = createHistory(db);

function once<T>(create: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= create());
}
