import { demand, isPositive, type Settings } from './options.ts';

// `rowdex/cache` keeps its deadlines and query results in these, each record with an `expiresAt`.
const DEADLINES = '$expiry:';
const RESULTS = '$queries:';

// A cache enforces its deadlines itself, and saves a sliding one late. Redis is the backstop for when no process
// is running, so it waits a little longer.
const GRACE_MS = 1000;
const GRACE_SHARE = 0.1;

/** The collection of rows and that of their deadlines, given either. */
export function pairOf(collection: string): [rows: string, deadlines: string] {
  const rows = collection.startsWith(DEADLINES) ? collection.slice(DEADLINES.length) : collection;
  return [rows, DEADLINES + rows];
}

function wantedLifetime({ ttl }: Settings, collection: string, row: object): number {
  if (collection.startsWith(DEADLINES) || collection.startsWith(RESULTS)) {
    const { expiresAt, duration } = row as { expiresAt: number; duration?: number | null };
    // Sent as a duration, so that the server's clock need not agree with this one.
    return Math.max(0, expiresAt - Date.now()) + GRACE_MS + (duration ?? 0) * GRACE_SHARE;
  }
  if (collection.startsWith('$')) return Infinity;
  const ms = typeof ttl === 'function' ? (ttl(row, collection) ?? Infinity) : ttl;
  demand(isPositive(ms), `ttl for a row of ${collection}`, 'milliseconds above 0, or undefined');
  return ms;
}

/** How many milliseconds Redis is to keep a row, or 0 for no limit. */
export function lifetimeOf(settings: Settings, collection: string, row: object): number {
  const ms = Math.ceil(wantedLifetime(settings, collection, row));
  return Number.isSafeInteger(ms) ? ms : 0;
}
