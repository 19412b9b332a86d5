/**
 * A place in the history of the database. It is a PostgreSQL snapshot, not a counter: a snapshot lists the
 * transactions that were still running, so one that commits late is not skipped, and holds up no other.
 */
export interface Cursor {
  /** Everything that this snapshot can see has been sent, or will be by the load or a stretch. */
  since: string;
  load?: TablePlace;
  /** Newest first. */
  stretches?: Stretch[];
}

/** In a walk through the session's tables: the one being read, and the last key sent. */
export interface TablePlace {
  table: number;
  after?: string[];
}

/** In a walk through the log: the snapshot that ends it, and the last entry sent. */
export interface LogPlace {
  until: string;
  xid: string;
  id: string;
}

/** The difference between two snapshots, part of which is still to be sent. */
export interface Stretch {
  from: string;
  to: string;
  /** First come the rows that a subquery has taken in or out of scope, */
  shift?: TablePlace;
  /** and then those that were written. */
  log?: LogPlace;
}

/** The transaction id and the time of the newest entry that the log had when a cursor was made. */
export type Witness = [xid: string, at: string];

/** The parts of a `pg_snapshot`. */
export function parseSnapshot(snapshot: string): { xmin: bigint; xmax: bigint; running: bigint[] } {
  const [xmin = '', xmax = '', running = ''] = snapshot.split(':');
  return { xmin: BigInt(xmin), xmax: BigInt(xmax), running: running ? running.split(',').map(BigInt) : [] };
}

export async function digest(facts: unknown): Promise<string> {
  const hash = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(JSON.stringify(facts)));
  return btoa(String.fromCharCode(...new Uint8Array(hash, 0, 15)));
}

/** Seals the cursor with the fingerprint, which no client knows. So one that opens is as the handler wrote it. */
export async function writeCursor(cursor: Cursor, witness: Witness, fingerprint: string): Promise<string> {
  const content = { ...cursor, witness };
  return JSON.stringify({ seal: await digest([fingerprint, content]), ...content });
}

/** A cursor as a client sent it. */
export interface SealedCursor {
  /** Of the right form, but not yet to be trusted. */
  witness: Witness;
  /** It claims that no page is left. */
  isAtRest: boolean;
  /** `undefined` if it is damaged or was made for other rows. */
  open(fingerprint: string): Promise<Cursor | undefined>;
}

export function readCursor(text: string | null): SealedCursor | undefined {
  try {
    const { seal, ...content } = JSON.parse(text ?? '') as Cursor & { seal: string; witness: Witness };
    const { witness, ...cursor } = content;
    if (!/^\["\d{1,18}","[\d.]*"\]$/.test(JSON.stringify(witness))) return undefined;
    const open = (fingerprint: string) =>
      digest([fingerprint, content]).then(
        expected => (seal === expected ? cursor : undefined),
        () => undefined,
      );
    return { witness, isAtRest: !cursor.load && !cursor.stretches, open };
  } catch {
    return undefined;
  }
}
