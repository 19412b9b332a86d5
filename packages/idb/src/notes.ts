import { decodeValue, encodeValue, valueId } from 'rowdex';
import { type Batch, type CollectionWrites, weigh, type Write } from 'rowdex/persist';
import { localTexts, setLocal } from './local.ts';
import { areChanges, loggedChanges } from './outline.ts';

/** For all of a database's notes together: well under half of what browsers give `localStorage`. */
const MAX_CHARACTERS = 2_000_000;

/** A patch lists the `fingerprint` of what each of its fields held before. One of format 1 does not. */
export type NotedWrite = Write & { readonly was?: Readonly<Record<string, number>> };

interface NotedBatch {
  readonly id: number;
  readonly time: number;
  /** The last position that its page knew of at its last commit. If it is missing, the note's counts. */
  readonly seen?: number;
  readonly changes: readonly CollectionWrites<NotedWrite>[];
}

/**
 * What a page had not stored when it was hidden. IndexedDB drops the last transactions of a closing page;
 * `localStorage`, being synchronous, keeps what it is given.
 */
export interface Note {
  /** Above that of every note that was there when it was written. Missing in format 1. */
  readonly turn?: number;
  readonly writer: string;
  readonly version: number;
  /** The database's id, and the last position known. Both are missing if it was not open yet. */
  readonly database?: string | undefined;
  readonly seen?: number | undefined;
  readonly batches: readonly NotedBatch[];
}

export interface FoundNote {
  /** Missing if the text is not a note. */
  readonly note: Note | undefined;
  /** Removes it, unless its page has replaced it meanwhile. With `keep`, its text moves to a key that is never read. */
  remove(keep?: boolean): void;
}

const UNUSED = 'unused-';
const prefixOf = (name: string): string => `rowdex:${JSON.stringify(name)}:`;
/** Read from the start of the text, since a leaving page has no time to parse the others' notes. */
const turnOf = (text: string): number => Number(/^{"turn":(\d+)/.exec(text)?.[1] ?? 0);

/** Tells values apart without holding them, which could be large or a Blob. */
export function fingerprint(value: unknown): number {
  const text = valueId([value]) as string;
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 16_777_619) + 1;
  return hash;
}

/** The notes of other pages, in the order in which they were left. */
export function findNotes(name: string, ownWriter: string): FoundNote[] {
  return localTexts(prefixOf(name))
    .filter(([key]) => key !== prefixOf(name) + ownWriter)
    .sort(([, a], [, b]) => turnOf(a) - turnOf(b))
    .map(([key, text]) => ({
      note: parseNote(text),
      remove(keep) {
        if (localStorage.getItem(key) !== text) return;
        setLocal(key);
        if (keep) setLocal(UNUSED + key, text);
      },
    }));
}

function parseNote(text: string): Note | undefined {
  try {
    const note = decodeValue(JSON.parse(text)) as Note;
    return note.batches.every(batch => areChanges(batch.changes)) ? note : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Replaces a page's note with as many of its oldest batches as fit, since a later one must not be stored without
 * an earlier. Returns those.
 */
export function writeNote(
  name: string,
  head: Omit<Note, 'batches'>,
  unsaved: readonly Batch[],
  seenBy: ReadonlyMap<number, number> | undefined,
): Batch[] {
  const key = prefixOf(name) + head.writer;
  const batches: unknown[] = [];
  if (!setLocal(key)) return [];

  const others = localTexts(prefixOf(name)).map(([, text]) => text);
  const turn = Math.max(0, ...others.map(turnOf)) + 1;
  let room = others.reduce((left, text) => left - text.length, MAX_CHARACTERS);
  try {
    for (const batch of unsaved) {
      const { id, time } = batch;
      // Weighing is much cheaper than encoding what cannot fit.
      if (weigh(loggedChanges(batch)) > 2 * room) break;
      const encoded = { id, time, seen: seenBy?.get(id), changes: encodeValue(notedChanges(batch)) };
      if ((room -= JSON.stringify(encoded).length) < 0) break;
      batches.push(encoded);
    }
  } catch {
    // Encoding fails on a Blob. What is left out is still on its way to IndexedDB.
  }
  while (batches.length > 0 && !setLocal(key, JSON.stringify({ turn, ...head, batches }))) batches.pop();
  return unsaved.slice(0, batches.length);
}

function notedChanges({ changes }: Batch): CollectionWrites<NotedWrite>[] {
  return changes.map(change => ({
    ...change,
    writes: change.writes.map(write => {
      if (write.type !== 'patch') return write;
      const was = Object.entries(write.was ?? {}).map(([field, value]) => [field, fingerprint(value)]);
      return { type: 'patch', key: write.key, patch: write.patch, was: Object.fromEntries(was) };
    }),
  }));
}

/**
 * Takes out of the notes of other pages, stored or not, whatever they wrote to this collection before the clear at
 * this position. A note that cannot be read goes whole.
 */
export function scrubNotes(name: string, ownWriter: string, cleared: string, position: number): void {
  for (const [key, text] of [...localTexts(prefixOf(name)), ...localTexts(UNUSED + prefixOf(name))]) {
    if (key === prefixOf(name) + ownWriter) continue;
    try {
      const note = JSON.parse(text) as Note;
      const batches = note.batches.map(batch => {
        const isLater = !key.startsWith(UNUSED) && (batch.seen ?? note.seen ?? 0) >= position;
        return {
          ...batch,
          changes: batch.changes.filter(own => isLater || own.collection !== cleared),
        };
      });
      const scrubbed = JSON.stringify({ ...note, batches });
      if (scrubbed !== text) setLocal(key, scrubbed);
    } catch {
      setLocal(key);
    }
  }
}
