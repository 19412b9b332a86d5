import { RowdexError } from 'rowdex';
import { type CollectionWrites, encodeKey, type QueuedWrite, type Write } from 'rowdex/persist';
import { lifetimeOf, pairOf } from './expiry.ts';
import type { Settings } from './options.ts';

/** A row as a script returns it. `fields` alternates names and values, and is empty if there is no row. */
export type RawRow = [name: string, id: string, fields: string[]];

interface EncodedWrite {
  type: Write['type'];
  id: string;
  set: string[];
  unset: string[];
  /** 0 for no expiry. */
  ttl: number;
  /** For a deadline: whether its row is written in the same batch. */
  withRow?: boolean;
}

/** A collection's writes as the scripts take them. */
export interface EncodedChange {
  name: string;
  /** The collection and that of its deadlines. `name` is one of the two. */
  rows: string;
  deadlines: string;
  clear: boolean;
  writes: EncodedWrite[];
}

/** Beyond this, reading afresh in small steps is kinder to Redis than one long script. */
export const MOST_CHANGED_ROWS = 10_000;

// Redis has no empty hash, so every row has this field, which no escaped name can equal.
const PRESENCE = '"';

/** Names are stored as JSON, which has no newline or lone surrogate, and shows where a name ends. */
export const encodeName = (name: string): string => JSON.stringify(name);
export const decodeName = (name: string): string => JSON.parse(name) as string;
const encodeField = (field: string): string => encodeName(field).slice(1, -1);

function exceeds(texts: readonly string[], bytes: number): boolean {
  // A UTF-16 unit is at most three bytes, so most rows need no encoding to be passed.
  if (texts.reduce((sum, text) => sum + 3 * text.length, 0) <= bytes) return false;
  const encoder = new TextEncoder();
  return texts.reduce((sum, text) => sum + encoder.encode(text).length, 0) > bytes;
}

async function encodeWrite(
  settings: Settings,
  collection: string,
  write: Write | QueuedWrite,
  report: (error: RowdexError) => void,
): Promise<EncodedWrite> {
  const id = encodeKey(write.key);
  const deletion: EncodedWrite = { type: 'delete', id, set: [], unset: [], ttl: 0 };
  if (write.type === 'delete') return deletion;

  const patch = write.type === 'patch' ? write.patch : undefined;
  const row = { ...('row' in write && write.row), ...patch?.set };
  const all: string[] = [];
  const set = [PRESENCE, ''];
  for (const [field, value] of Object.entries(row)) {
    const text: unknown = await settings.serializer.encode(value);
    if (typeof text !== 'string') {
      const message = `The serializer gave no text for ${field} in row ${id} of ${collection}. Return a string.`;
      throw new RowdexError('INVALID_ROW', message);
    }
    all.push(field, text);
    if (!patch || Object.hasOwn(patch.set, field)) set.push(encodeField(field), text);
  }
  // Reserved rows belong to extensions, and the app could not make them smaller.
  if (!collection.startsWith('$') && exceeds(all, settings.maxRowBytes)) {
    const lost =
      settings.oversized === 'fail' ? 'nothing is saved until it is shrunk or deleted' : 'it was not saved';
    const message = `Row ${id} of ${collection} is over ${settings.maxRowBytes} bytes, so ${lost}. Raise maxRowBytes to allow it.`;
    const error = new RowdexError('ROW_TOO_LARGE', message);
    if (settings.oversized === 'fail') throw error;
    report(error);
    return deletion;
  }
  const unset = patch?.unset.map(encodeField) ?? [];
  return { type: write.type, id, set, unset, ttl: lifetimeOf(settings, collection, row) };
}

export async function encodeChanges(
  settings: Settings,
  changes: readonly CollectionWrites[],
  report: (error: RowdexError) => void,
): Promise<EncodedChange[]> {
  const encoded: EncodedChange[] = [];
  for (const { collection, clear = false, writes: plain } of changes) {
    const [rows, deadlines] = pairOf(collection);
    const writes: EncodedWrite[] = [];
    for (const write of plain) writes.push(await encodeWrite(settings, collection, write, report));
    encoded.push({
      name: encodeName(collection),
      rows: encodeName(rows),
      deadlines: encodeName(deadlines),
      clear,
      writes,
    });
  }
  const deadlines = encoded.filter(({ name, rows }) => name !== rows);
  if (deadlines.length === 0) return encoded;
  const written = new Set(encoded.flatMap(({ name, writes }) => writes.map(({ id }) => name + id)));
  for (const { rows, writes } of deadlines) {
    for (const write of writes) write.withRow = written.has(rows + write.id);
  }
  return encoded;
}

/** The log names what changed and holds no data: a reader gets the rows as they are by then. */
export function logEntry(changes: readonly EncodedChange[]): string {
  const touched = changes.flatMap(({ name, clear, writes }) => [
    ...(clear ? [[name]] : []),
    ...writes.map(({ id }) => [name, id]),
  ]);
  return JSON.stringify(touched.length > MOST_CHANGED_ROWS ? 'unknown' : touched);
}

/** The row, or `undefined` if there is none. Throws `UNREADABLE`. */
export async function decodeRow(
  { serializer }: Settings,
  [name, id, fields]: RawRow,
): Promise<object | undefined> {
  if (fields.length === 0) return undefined;
  try {
    if (fields.length % 2 === 1) throw new TypeError(fields[0]);
    const entries: [string, unknown][] = [];
    for (let i = 0; i < fields.length; i += 2) {
      const [field, text] = [fields[i], fields[i + 1]] as [string, string];
      if (field !== PRESENCE) entries.push([decodeName(`"${field}"`), await serializer.decode(text)]);
    }
    return Object.fromEntries(entries);
  } catch (cause) {
    const message = `Row ${id} of ${decodeName(name)} could not be read from Redis (${cause}), and was left as it is. Check the serializer, or write the row again.`;
    throw new RowdexError('UNREADABLE', message, { cause });
  }
}
