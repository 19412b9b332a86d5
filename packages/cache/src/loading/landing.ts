import { type Key, valueId } from 'rowdex';
import type { Ttl } from '../expiry/lifetime.ts';
import type { Parts } from '../parts.ts';
import { DOUBT } from './races.ts';

/** What a request, made at `ticket`, says about one key. No `row` means that the source has none. */
export interface Arrival<Row> {
  readonly key: Key;
  readonly row: Row | undefined;
  readonly ticket: number;
  readonly ttl?: Ttl<Row> | undefined;
  /** The row has left an index value. It may well exist under another. */
  readonly moved?: boolean;
}

export function checkRows<Row>(answer: readonly Row[]): readonly Row[] {
  if (Array.isArray(answer) && answer.every(row => typeof row === 'object' && row !== null)) return answer;
  throw new TypeError('the loader must return an array of the rows that exist, with no gaps');
}

/**
 * Stores, in one commit, the arrivals that nothing has overtaken. Returns the best known row for each:
 * the stored one, that of a newer write, or, when the answer is in doubt, the answer itself, unstored.
 * Call it with eviction held.
 */
export function land<Row extends object>(
  { context, expiry, races, missing, unconfirmed }: Parts<Row>,
  arrivals: readonly Arrival<Row>[],
): (Row | undefined)[] {
  const { collection, feed, settings } = context;
  const accepted = arrivals.filter(({ key, ticket }) => {
    const id = valueId(key);
    return settings.enabled && !races.since(id, ticket) && !unconfirmed.has(id);
  });
  const stored = new Map<Arrival<Row>, Row | undefined>();

  if (accepted.length > 0) {
    feed.commit('load', () => {
      collection.accept({
        put: accepted.flatMap(({ row }) => (row ? [row] : [])),
        delete: accepted.filter(({ row }) => !row).map(({ key }) => key),
      });
      for (const arrival of accepted) {
        const row = collection.get(arrival.key);
        stored.set(arrival, row);
        if (row) expiry.start(row, arrival.ttl === undefined ? undefined : { ttl: arrival.ttl });
      }
    });
  }

  return arrivals.map(arrival => {
    const id = valueId(arrival.key);
    // Looked up after the commit, since its listeners may have written.
    const news = races.since(id, arrival.ticket);
    if (news?.known) return news.row;
    if (unconfirmed.has(id))
      return unconfirmed.hides(id) ? undefined : (collection.get(arrival.key) ?? arrival.row);
    if (!stored.has(arrival)) return arrival.row;
    const row = stored.get(arrival);
    if (news) return row;
    races.record(id, arrival.moved ? DOUBT : { known: true, row }, arrival.ticket);
    if (!row && !arrival.moved) missing.set(id, true, settings.missingTtl);
    return row;
  });
}
