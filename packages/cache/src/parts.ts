import type { Context } from './context.ts';
import { type Capacity, createCapacity } from './eviction/capacity.ts';
import { createExpiry, type Expiry } from './expiry/expiry.ts';
import { createNotes, type Notes } from './loading/notes.ts';
import { createRaces, type Races } from './loading/races.ts';
import { createSender, type Send } from './loading/requests.ts';
import { createReads, type Reads } from './reads.ts';
import { createUnconfirmed, type Unconfirmed } from './writing/unconfirmed.ts';

/** What loading, invalidation and write-through are built on. */
export interface Parts<Row extends object> {
  readonly context: Context<Row>;
  readonly capacity: Capacity<Row>;
  readonly expiry: Expiry<Row>;
  readonly reads: Reads<Row>;
  readonly races: Races<Row>;
  readonly send: Send;
  readonly unconfirmed: Unconfirmed<Row>;
  /** The keys that the source lacks. */
  readonly missing: Notes<true>;
  /** Expired rows, out of the collection but kept for `staleIfError`. */
  readonly expired: Notes<Row>;
}

export function createParts<Row extends object>(context: Context<Row>): Parts<Row> {
  // First, because its hook on the feed makes the entries that the later hooks use.
  const capacity = createCapacity(context);
  const expiry = createExpiry(context);
  const expired = createNotes<Row>();
  return {
    context,
    capacity,
    expiry,
    expired,
    reads: createReads(context, expiry, capacity, expired),
    races: createRaces(context.feed),
    send: createSender(context),
    unconfirmed: createUnconfirmed(context, capacity),
    missing: createNotes(),
  };
}
