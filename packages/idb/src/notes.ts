import { decodeValue, encodeValue } from 'rowdex';
import { type Batch, type CollectionWrites, weigh } from 'rowdex/persist';
import { areChanges, loggedChanges } from './outline.ts';

/** For all of a database's notes together: well under half of what browsers give `localStorage`. */
const MAX_CHARACTERS = 2_000_000;

/**
 * What a page had not stored when it was hidden. IndexedDB drops the last transactions of a closing page;
 * `localStorage`, being synchronous, keeps what it is given.
 */
export interface Note {
  readonly writer: string;
  readonly version: number;
  /** The database's id, and how far its log had been read. Both are missing if it was not open yet. */
  readonly database?: string;
  readonly seen?: number;
  readonly batches: readonly { id: number; time: number; changes: readonly CollectionWrites[] }[];
}

export interface FoundNote {
  /** Missing if the text is not a note. */
  readonly note: Note | undefined;
  /** Removes it, unless its writer has replaced it meanwhile. With `keep`, its text moves to a key that is never read. */
  remove(keep?: boolean): void;
}

const prefixOf = (name: string): string => `rowdex:${JSON.stringify(name)}:`;

/** Every note's key and text. A worker has no `localStorage`, and a page may be denied it. */
function noteTexts(name: string): [string, string][] {
  try {
    const keys = Object.keys(localStorage).filter(key => key.startsWith(prefixOf(name)));
    return keys.map(key => [key, localStorage.getItem(key) ?? '']);
  } catch {
    return [];
  }
}

export function findNotes(name: string, ownWriter: string): FoundNote[] {
  return noteTexts(name)
    .filter(([key]) => key !== prefixOf(name) + ownWriter)
    .map(([key, text]) => ({
      note: parseNote(text),
      remove(keep) {
        if (localStorage.getItem(key) !== text) return;
        localStorage.removeItem(key);
        if (keep) localStorage.setItem(`unused-${key}`, text);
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
 * Replaces a writer's note with as many of its oldest batches as fit, since a later one must not be stored without
 * an earlier. Returns the id of the last one in it, or 0.
 */
export function writeNote(name: string, head: Omit<Note, 'batches'>, unsaved: readonly Batch[]): number {
  const key = prefixOf(name) + head.writer;
  const batches: unknown[] = [];
  const write = (): boolean =>
    succeeds(() => localStorage.setItem(key, JSON.stringify({ ...head, batches })));
  if (!succeeds(() => localStorage.removeItem(key))) return 0;

  let room = noteTexts(name).reduce((left, [, text]) => left - text.length, MAX_CHARACTERS);
  // Encoding fails on a Blob. What is left out is still on its way to IndexedDB.
  succeeds(() => {
    for (const batch of unsaved) {
      const changes = loggedChanges(batch);
      // Weighing is much cheaper than encoding what cannot fit.
      if (weigh(changes) > 2 * room) break;
      const encoded = encodeValue({ id: batch.id, time: batch.time, changes });
      if ((room -= JSON.stringify(encoded).length) < 0) break;
      batches.push(encoded);
    }
  });
  while (batches.length > 0 && !write()) batches.pop();
  return unsaved[batches.length - 1]?.id ?? 0;
}

function succeeds(run: () => void): boolean {
  try {
    run();
    return true;
  } catch {
    return false;
  }
}
