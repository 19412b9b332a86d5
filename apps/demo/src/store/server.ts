import { createDb } from 'rowdex';
import { cache } from 'rowdex/cache';
import { sync } from 'rowdex/sync';
import { db, saved, stops } from './db.ts';

export interface Details {
  id: number;
  kind: string;
  nearby: { id: number; name: string; km: number }[];
}

/** The server adds this tag to the page. A static host does not, and then the atlas asks it for nothing. */
export const api = document.querySelector<HTMLMetaElement>('meta[name="atlas-api"]')?.content;

export const link = api
  ? sync(db, { url: `${api}/sync`, collections: [stops], storage: saved, user: 'traveller' })
  : undefined;

// In a database of their own, so that they are in no backup and no undo step.
export const details = cache(createDb().collection<Details>('details'), {
  ttl: 300_000,
  missingTtl: 60_000,
  maxRows: 50,
  async load(ids, signal): Promise<Details[]> {
    if (link?.status().state === 'paused') throw new Error('The offline switch is on.');
    const response = await fetch(`${api}/cities?ids=${ids.join()}`, { signal });
    if (!response.ok) throw new Error(`The server answered ${response.status}.`);
    return response.json();
  },
});
