import { valueId } from 'rowdex';
import type { Feed } from '../feed.ts';

/** News about a key: its row, its absence, or, if not `known`, only that older answers are in doubt. */
export type News<Row> = { readonly known: true; readonly row: Row | undefined } | { readonly known: false };

export const DOUBT: News<never> = { known: false };

/**
 * Remembers what happened to each key while requests were under way, so that an answer never undoes
 * anything newer than its request. A ticket is a moment on a logical clock.
 */
export interface Races<Row> {
  open(): number;
  close(tickets: readonly number[]): void;
  /** Whether no request is under way, so that news would concern nobody. */
  isIdle(): boolean;
  /** Notes news as of now, or as of the request that brought it. */
  record(id: unknown, news: News<Row>, ticket?: number): void;
  /** Puts every open request in doubt. */
  doubtAll(): void;
  /** Whether `doubtAll` was called since the ticket. */
  inDoubt(ticket: number): boolean;
  /** The news about this key itself since the ticket. */
  about(id: unknown, ticket: number): News<Row> | undefined;
  /** `about`, or the doubt cast on all keys. */
  since(id: unknown, ticket: number): News<Row> | undefined;
}

export function createRaces<Row>(feed: Feed<Row>): Races<Row> {
  const tickets = new Set<number>();
  const log = new Map<unknown, { at: number; news: News<Row> }>();
  let clock = 0;
  let doubtedAt = 0;

  const races: Races<Row> = {
    open() {
      tickets.add(++clock);
      return clock;
    },
    close(done) {
      for (const ticket of done) tickets.delete(ticket);
      const [oldest = Infinity] = tickets;
      for (const [id, { at }] of log) {
        if (at > oldest) break;
        log.delete(id);
      }
    },
    isIdle: () => tickets.size === 0,
    record(id, news, at = ++clock) {
      if (tickets.size === 0) return;
      log.delete(id);
      log.set(id, { at, news });
    },
    doubtAll: () => void (doubtedAt = ++clock),
    inDoubt: ticket => doubtedAt > ticket,
    about(id, ticket) {
      const logged = log.get(id);
      return logged && logged.at > ticket ? logged.news : undefined;
    },
    since: (id, ticket) => races.about(id, ticket) ?? (races.inDoubt(ticket) ? DOUBT : undefined),
  };

  feed.after(({ reason, changes, absent, cleared }) => {
    if (tickets.size === 0) return;
    // A load records its own news. Expiry, eviction and storage bring none about the source.
    if (['load', 'ttl', 'rows', 'bytes', 'evict', 'storage'].includes(reason)) return;
    // Another tab's delete may be no more than an expiry.
    const gone: News<Row> =
      reason === 'invalidate' || reason === 'tab' ? DOUBT : { known: true, row: undefined };
    if (cleared) races.doubtAll();
    for (const key of absent) races.record(valueId(key), gone);
    for (const { key, after } of changes)
      races.record(valueId(key), after ? { known: true, row: after } : gone);
  });

  return races;
}
