import type { StorageHost } from 'rowdex/persist';
import { findNotes } from './notes.ts';
import { clearedBy, readOutline } from './outline.ts';
import type { Place } from './place.ts';
import { purge } from './purge.ts';
import { retriedFailure, unreadable } from './requests.ts';
import { missingBatches, replayNote } from './rescue.ts';
import { withRoom } from './room.ts';
import type { Session } from './session.ts';

const FIRST_RETRY_MS = 100;
const LAST_RETRY_MS = 10_000;

/** Stores what other pages left in notes. A failure is reported and retried, and loses nothing. */
export interface Adoption {
  /** Never rejects. */
  run(): Promise<void>;
  /** Runs now if it is waiting to try again. */
  hurry(): void;
  stop(): void;
}

export function createAdoption(
  name: string,
  writer: string,
  { version, report }: StorageHost,
  session: Session,
  place: Place,
  onStored: () => void,
): Adoption {
  let retry: ReturnType<typeof setTimeout> | undefined;
  let stopped = false;

  async function run(retryMs = FIRST_RETRY_MS): Promise<void> {
    clearTimeout(retry);
    retry = undefined;
    for (const { note, remove } of findNotes(name, writer)) {
      // This one waits for its version's migration.
      if (note && note.version > version) continue;
      const store = () =>
        session.write(async tx => {
          const outline = await place.look(tx);
          if (note?.version !== version) return note && missingBatches(outline, note).length === 0;
          const added = (await replayNote(tx, outline, note, report)).log.slice(outline.log.length);
          if (added.flatMap(clearedBy).length > 0)
            await purge(tx, await readOutline(tx, undefined, report), report, 0);
          return true;
        });
      try {
        const isStored = await withRoom(session, report, store);
        if (!isStored) report(unreadable('The unsaved writes of a closed tab'));
        remove(!isStored);
        onStored();
      } catch (error) {
        if (stopped) return;
        retry ??= setTimeout(run, retryMs, Math.min(2 * retryMs, LAST_RETRY_MS));
        // The later notes wait, so that this one does not land on top of them.
        return report(retriedFailure('Storing the last writes of a closed tab', error));
      }
    }
  }

  return {
    run: () => run(),
    hurry: () => void (retry && run()),
    stop() {
      stopped = true;
      clearTimeout(retry);
    },
  };
}
