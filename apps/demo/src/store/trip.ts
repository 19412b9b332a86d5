import type { City } from './schemas.ts';
import { stops, trip } from './db.ts';

export function addStop({ name, country, lon, lat }: City): void {
  stops.insert({ name, country, lon, lat, note: '' });
}

/** Puts a stop at a place in the list. It writes that one row, however far it goes. */
export function moveStop(id: string, to: number): void {
  const from = trip.query().indexOf(id);
  const target = to < 0 ? undefined : trip.query().offset(to).first();
  if (!target || from < 0 || from === to) return;
  if (to < from) trip.moveBefore(id, target.id);
  else trip.moveAfter(id, target.id);
}
