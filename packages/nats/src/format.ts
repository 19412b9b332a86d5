// What the stream holds, all of it JSON. A part or an entry is named by its sequence number.
import { decodeValue, encodeValueAsync, RowdexError } from 'rowdex';
import { type CollectionWrites, decodeKey, encodeKey, type Write } from 'rowdex/persist';

const FORMAT = 1;

/** A value, or the parts that together hold the JSON of another `Body`. */
export type Body<T> = { value: T } | { parts: number[] };

/** Writes whose keys are text and whose fields are encoded one by one, so that they merge without being decoded. */
export type Changes = readonly CollectionWrites[];

/** A message of the log. `by` names a connection. `ledger.ts` says which ones take effect. */
export type Entry =
  /** Keeps the parts that follow from being swept for `ms`. For a migration it also keeps batches out. */
  | { type: 'hold'; by: string; version: number; ms: number; migrating?: boolean }
  | WritingEntry
  /** Ends the connection's hold, and with `leaving` drops its receipt. */
  | { type: 'release'; by: string; leaving?: boolean }
  | RootEntry;

/** An entry that carries writes. One with parts names the `hold` that it took before it sent them. */
export type WritingEntry = Purpose & { by: string; version: number; hold?: number; body: Body<Changes> };

export type Purpose =
  | { type: 'batch'; id: number; after: number }
  | { type: 'seed' }
  | { type: 'migration'; to: number };

/**
 * The store as of the entry `upTo`. Of all roots, the one in force is the first of the highest generation. Every
 * message before its `floor` is garbage, but for its pages.
 */
export interface RootEntry {
  type: 'root';
  generation: number;
  upTo: number;
  floor: number;
  body: Body<Root>;
}

export interface Root {
  /** The version of the app's data, or 0 before the first process has opened the store. */
  version: number;
  /** How many puts and patches there have ever been. */
  clock: number;
  /** The last batch that was accepted from each connection. Times are the server's. */
  receipts: [by: string, { id: number; time: number }][];
  holds: [by: string, { seq: number; until: number; migrating?: boolean }][];
  collections: [name: string, Page[]][];
}

/** A run of `Line`s in the order of their keys' text, from the key `from` until the next page's. */
export interface Page {
  from: string;
  rows: number;
  bytes: number;
  parts: number[];
}

/** A stored row, with the `clock` of its last write. */
export type Line = [key: string, clock: number, fields: object];

export const encodeEntry = (entry: Entry): string => JSON.stringify({ format: FORMAT, ...entry });

/** `undefined` for a message that is not an entry. */
export function decodeEntry(text: string): Entry | undefined {
  let entry: (Entry & { format: number }) | null;
  try {
    entry = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (entry && entry.format > FORMAT) {
    throw new RowdexError('OUTDATED', 'NATS holds a newer storage format. Update this process.');
  }
  return entry?.format === FORMAT ? entry : undefined;
}

async function encodeFields(row: object): Promise<Record<string, unknown>> {
  const fields = Object.entries(row);
  for (const field of fields) field[1] = await encodeValueAsync(field[1]);
  return Object.fromEntries(fields);
}

export function decodeFields(fields: object): Record<string, unknown> {
  return Object.fromEntries(Object.entries(fields).map(([name, json]) => [name, decodeValue(json)]));
}

async function encodeWrite(write: Write): Promise<Write> {
  const key = encodeKey(write.key);
  if (write.type === 'delete') return { type: 'delete', key };
  if (write.type === 'put') return { type: 'put', key, row: await encodeFields(write.row) };
  return {
    type: 'patch',
    key,
    patch: { set: await encodeFields(write.patch.set), unset: write.patch.unset },
  };
}

function decodeWrite(write: Write): Write {
  const key = decodeKey(write.key as string);
  if (write.type === 'delete') return { type: 'delete', key };
  if (write.type === 'put') return { type: 'put', key, row: decodeFields(write.row) };
  return { type: 'patch', key, patch: { set: decodeFields(write.patch.set), unset: write.patch.unset } };
}

export async function encodeChanges(changes: readonly CollectionWrites[]): Promise<Changes> {
  const encoded: CollectionWrites[] = [];
  for (const { collection, clear, writes: plain } of changes) {
    const writes: Write[] = [];
    for (const write of plain) writes.push(await encodeWrite(write));
    encoded.push({ collection, clear, writes });
  }
  return encoded;
}

export function decodeChanges(changes: Changes): CollectionWrites[] {
  return changes.map(change => ({ ...change, writes: change.writes.map(decodeWrite) }));
}
