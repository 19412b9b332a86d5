import { RowdexError } from 'rowdex';
import type { StorageHost } from 'rowdex/persist';
import { fold, pressure } from './fold.ts';
import type { Transaction } from './format.ts';
import { findNotes } from './notes.ts';
import { unreadable } from './requests.ts';
import { missingBatches, replayNote } from './rescue.ts';
import type { Session } from './session.ts';
import type { Tabs } from './tabs.ts';
import { readOutline, type Outline } from './outline.ts';

/** A fold waits for this long a pause in the writes. Once the log is this many times too full, they stop delaying it. */
const FOLD_PAUSE_MS = 300;
const URGENT_PRESSURE = 4;
const FIRST_RETRY_MS = 100;
const LAST_RETRY_MS = 10_000;

/** The work that any tab does for all of them. It never rejects: nothing is lost by a failure, which is reported. */
export interface Upkeep {
  /** Stores what other pages left in notes. */
  adoptNotes(): Promise<void>;
  /** Plans whatever is due. */
  schedule(): void;
  stop(): void;
}

interface UpkeepParts {
  name: string;
  writer: string;
  host: StorageHost;
  session: Session;
  tabs: Tabs;
  look(tx: Transaction): Promise<Outline>;
}

export function createUpkeep({ name, writer, host, session, tabs, look }: UpkeepParts): Upkeep {
  const { report, version } = host;
  let noteRetry: ReturnType<typeof setTimeout> | undefined;
  let stopped = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function reportFailure(what: string, cause: unknown): void {
    const code = cause instanceof RowdexError ? cause.code : 'STORAGE_FAILED';
    if (!stopped) report(new RowdexError(code, `${what} failed (${cause}). It is retried.`, { cause }));
  }

  async function adoptNotes(retryMs = FIRST_RETRY_MS): Promise<void> {
    clearTimeout(noteRetry);
    noteRetry = undefined;
    for (const { note, remove } of findNotes(name, writer)) {
      // This one waits for its version's migration.
      if (note && note.version > version) continue;
      try {
        const isStored = await session.write(async tx => {
          const outline = await look(tx);
          if (note?.version !== version) return note && missingBatches(outline, note).length === 0;
          await replayNote(tx, outline, note, report);
          return true;
        });
        if (!isStored) report(unreadable('The unsaved writes of a closed tab'));
        remove(!isStored);
        tabs.announce();
        host.changed();
      } catch (error) {
        if (!stopped) noteRetry ??= setTimeout(adoptNotes, retryMs, Math.min(2 * retryMs, LAST_RETRY_MS));
        reportFailure('Storing the last writes of a closed tab', error);
      }
    }
  }

  async function foldIfDue(): Promise<void> {
    timer = undefined;
    if (tabs.isLeaving()) return;
    // Notes go first, while the log still tells which writes came after them.
    await adoptNotes();
    try {
      await session.write(async tx => {
        // Read afresh: the rows of a kept outline are shared with memory, where a Date or bytes can be mutated.
        if (pressure(await look(tx)) >= 1) await fold(tx, await readOutline(tx, undefined, report), report);
      });
      await session.read(look);
    } catch (error) {
      reportFailure('Compacting the log', error);
    }
  }

  return {
    adoptNotes,
    schedule() {
      if (noteRetry) void adoptNotes();
      const level = pressure(session.outline);
      if (stopped || level < 1 || (level >= URGENT_PRESSURE && timer)) return;
      clearTimeout(timer);
      timer = setTimeout(foldIfDue, FOLD_PAUSE_MS);
    },
    stop() {
      stopped = true;
      clearTimeout(noteRetry);
      clearTimeout(timer);
    },
  };
}
