import type { View } from '../scope.ts';

/**
 * A place in the history of the database. It is a PostgreSQL snapshot, not a counter: a snapshot lists the
 * transactions that were still running, so one that commits late is not skipped, and holds up no other.
 */
export interface Cursor {
  /** Everything that this snapshot can see has been sent, or will be by the load. */
  since: string;
  /** While loading: the table being read, and the last key sent. */
  load?: { table: number; after?: string[] };
  /** While paging through the log: the snapshot that ends this stretch, and the last entry sent. */
  log?: { until: string; xid: string; id: string };
}

/** The parts of a `pg_snapshot`. */
export function parseSnapshot(snapshot: string): { xmin: bigint; xmax: bigint; running: string } {
  const [xmin = '', xmax = '', running = ''] = snapshot.split(':');
  return { xmin: BigInt(xmin), xmax: BigInt(xmax), running: `{${running}}` };
}

/** A digest of everything that decides which rows a cursor stands for. When it changes, the client reloads. */
export async function fingerprint(epoch: string, views: readonly View[]): Promise<string> {
  const facts = views.map(({ table, conditions }) => [
    table.collection,
    table.triggerId,
    table.visible.map(column => [column.field, column.cast, column.kind]),
    conditions.map(({ column, values }) => [column.name, values]),
  ]);
  const digest = await crypto.subtle.digest(
    'SHA-256',
    new TextEncoder().encode(JSON.stringify([epoch, facts])),
  );
  return btoa(String.fromCharCode(...new Uint8Array(digest, 0, 12)));
}

export function writeCursor(cursor: Cursor, print: string): string {
  return JSON.stringify({ print, ...cursor });
}

const isNumber = (text: unknown) => typeof text === 'string' && /^\d{1,18}$/.test(text);
const isSnapshot = (text: unknown) => typeof text === 'string' && /^\d{1,18}:\d{1,18}:[\d,]*$/.test(text);

/** The cursor, or `undefined` if it is damaged or was made for other rows. Its values are only ever parameters. */
export function readCursor(text: string, print: string, views: readonly View[]): Cursor | undefined {
  try {
    const { print: madeFor, since, load, log } = JSON.parse(text) as Cursor & { print: string };
    if (madeFor !== print || !isSnapshot(since)) return undefined;
    if (log)
      return isSnapshot(log.until) && isNumber(log.xid) && isNumber(log.id) ? { since, log } : undefined;
    if (!load) return { since };
    const key = Number.isInteger(load.table) ? views[load.table]?.table.key : undefined;
    const { after } = load;
    const fits =
      after === undefined || (after.length === key?.length && after.every(part => typeof part === 'string'));
    return key && fits ? { since, load } : undefined;
  } catch {
    return undefined;
  }
}
