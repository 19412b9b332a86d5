import { createDb } from 'rowdex';

export interface Town {
  id: number;
  name: string;
  country: string;
  people: number;
  tags?: string[];
  mayor?: { party: string } | null;
}

export function createTowns() {
  const db = createDb();
  const towns = db.collection<Town>('towns');
  towns.insertMany([
    { id: 1, name: 'Lyon', country: 'FR', people: 500 },
    { id: 2, name: 'Nice', country: 'FR', people: 300 },
    { id: 3, name: 'Bonn', country: 'DE', people: 330 },
  ]);
  return { db, towns };
}

export const manyTowns = (count: number): Town[] =>
  Array.from({ length: count }, (_, id) => ({ id, name: `town ${id}`, country: 'FR', people: id }));
