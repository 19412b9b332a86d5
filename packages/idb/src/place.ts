import { RowdexError } from 'rowdex';
import type { CollectionWrites } from 'rowdex/persist';
import { type Outline, receiptOf } from './outline.ts';

/** Where a tab stands in the log of the database that its memory came from. Always `applied <= seen`. */
export interface Place {
  readonly name: string;
  readonly writer: string;
  /** That database's id. Like `seen`, it is missing until `check` first runs. */
  database?: string;
  /** Memory reflects the log up to here. */
  applied: number;
  /** The last position that the tab knows of. Rows that it has read may be this new. */
  seen?: number;
  /** What `seen` was at the last commit of each unconfirmed batch. */
  readonly seenBy: Map<number, number | undefined>;
}

/** Throws if this is no longer the database that memory came from, unless nothing is lost by moving to it. */
export function check(place: Place, outline: Outline, isRefilled?: boolean): void {
  if (place.database === outline.meta.id) return;
  // Nothing is lost with a database that was empty, or that this tab has refilled.
  if (place.seen && !isRefilled && !receiptOf(outline, place.writer)) {
    const message = `"${place.name}" was deleted while in use. Reload to start afresh, or export the rows in memory first.`;
    throw new RowdexError('STORAGE_RESET', message);
  }
  place.applied = place.database === undefined ? outline.end : 0;
  place.database = outline.meta.id;
  place.seen = outline.end;
  place.seenBy.clear();
}

export function see(place: Place, position: number): void {
  place.seen = Math.max(place.seen!, position);
}

/** Notes a record that this tab stored. Returns whether memory lacks some before it. */
export function advance(place: Place, position: number): boolean {
  see(place, position);
  if (place.applied === position - 1) place.applied = position;
  return place.applied < position;
}

/** Another tab has stored this batch, and may have left writes out. Memory must apply again what they hid. */
export function rewind(place: Place, id: number): void {
  place.applied = Math.min(place.applied, place.seenBy.get(id) ?? 0);
}

/** What memory has not applied, which from now on it counts as having. */
export function catchUp(place: Place, { meta, log, end }: Outline): CollectionWrites[] | 'unknown' {
  const from = place.applied;
  place.applied = end;
  return from < meta.trimmed
    ? 'unknown'
    : log.flatMap(record => (record.position > from ? record.changes : []));
}
