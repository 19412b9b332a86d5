import { encodeValue, valueId } from 'rowdex';
import { type Batch, type CollectionWrites, weigh, type Write } from 'rowdex/persist';
import { localTexts, setLocal } from './local.ts';
import { parseExactly } from './note-json.ts';
import { areChanges, loggedChanges } from './outline.ts';
import type { Place } from './place.ts';

/** A patch lists the `fingerprint` of what each of its fields held before. One of format 1 does not. */
export type NotedWrite = Write & { readonly was?: Readonly<Record<string, number>> };

interface NotedBatch {
  readonly id: number;
  readonly time: number;
  /** The last position that its page knew of at its last commit. If it is missing, the note's counts. */
  readonly seen?: number;
  changes: readonly CollectionWrites<NotedWrite>[];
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

/**
 * A note, unless the text is none, and how to remove it if its page has not replaced it meanwhile. With `keep`, its
 * text moves to a key that is never read.
 */
export type FoundNote = [note: Note | undefined, remove: (keep: boolean) => void];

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

/** The key and text of the notes of other pages, in the order in which they were left. */
function otherNotes(name: string, ownWriter: string): [string, string][] {
  return localTexts(prefixOf(name))
    .filter(([key]) => key !== prefixOf(name) + ownWriter)
    .sort(([, a], [, b]) => turnOf(a) - turnOf(b));
}

export function findNotes(name: string, ownWriter: string): FoundNote[] {
  return otherNotes(name, ownWriter).map(([key, text]) => [
    parseNote(text),
    keep => {
      if (localStorage.getItem(key) !== text) return;
      setLocal(key);
      if (keep) setLocal(UNUSED + key, text);
    },
  ]);
}

function parseNote(text: string): Note | undefined {
  try {
    const note = parseExactly(text) as Note;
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
  { name, writer, database, seen, seenBy }: Place,
  version: number,
  unsaved: readonly Batch[],
): Batch[] {
  /** For all of a database's notes together: well under half of what browsers give `localStorage`. */
  const MAX_CHARACTERS = 2_000_000;
  const key = prefixOf(name) + writer;
  const batches: unknown[] = [];
  if (!setLocal(key)) return [];

  let turn = 1;
  let room = MAX_CHARACTERS;
  for (const [, text] of otherNotes(name, writer)) {
    turn = turnOf(text) + 1;
    room -= text.length;
  }
  try {
    for (const batch of unsaved) {
      const { id, time } = batch;
      // Weighing is much cheaper than encoding what cannot fit.
      if (weigh(loggedChanges(batch)) > 2 * room) break;
      const encoded = {
        id,
        time,
        seen: seenBy.get(id),
        changes: encodeValue(loggedChanges(batch, fingerprints)),
      };
      if ((room -= JSON.stringify(encoded).length) < 0) break;
      batches.push(encoded);
    }
  } catch {
    // Encoding fails on a Blob. What is left out is still on its way to IndexedDB.
  }
  const note = { turn, writer, version, database, seen, batches };
  while (batches.length > 0 && !setLocal(key, JSON.stringify(note))) batches.pop();
  return unsaved.slice(0, batches.length);
}

function fingerprints({ was = {} }: { was?: object }): Pick<NotedWrite, 'was'> {
  return {
    was: Object.fromEntries(Object.entries(was).map(([field, value]) => [field, fingerprint(value)])),
  };
}

/**
 * Takes out of the notes of other pages, stored or not, whatever they wrote to this collection before the clear at
 * this position. A note that cannot be read goes whole.
 */
export function scrubNotes({ name, writer }: Place, cleared: string, position: number): void {
  for (const [key, text] of [...otherNotes(name, writer), ...localTexts(UNUSED + prefixOf(name))]) {
    try {
      const note = JSON.parse(text) as Note;
      for (const batch of note.batches) {
        if (key.startsWith(UNUSED) || (batch.seen ?? note.seen ?? 0) < position)
          batch.changes = batch.changes.filter(change => change.collection !== cleared);
      }
      const scrubbed = JSON.stringify(note);
      if (scrubbed !== text) setLocal(key, scrubbed);
    } catch {
      setLocal(key);
    }
  }
}
