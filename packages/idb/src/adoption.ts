import type { StorageHost } from 'rowdex/persist';
import { fold } from './fold.ts';
import { findNotes } from './notes.ts';
import { clearedBy, readOutline } from './outline.ts';
import type { Place } from './place.ts';
import { reportRetried, unreadable } from './requests.ts';
import { missingBatches, replayNote } from './rescue.ts';
import { withRoom } from './room.ts';
import type { Session } from './session.ts';

/** Stores what other pages left in notes. It never rejects: a failure is reported, and the note waits for the next call. */
export async function adopt(
  { name, writer }: Place,
  { version, report }: StorageHost,
  session: Session,
  onStored: () => void,
): Promise<void> {
  // A failure ends the round, so that no note lands on top of a later one.
  try {
    for (const [note, remove] of findNotes(name, writer)) {
      // This one waits for its version's migration.
      if (note && note.version > version) continue;
      const isStored = await withRoom(session, () =>
        session.write(async tx => {
          const outline = await session.look(tx);
          if (note?.version !== version) return note && missingBatches(outline, note).length === 0;
          await replayNote(tx, outline, note);
          if (note.batches.flatMap(clearedBy).length > 0) await fold(tx, await readOutline(tx));
          return true;
        }),
      );
      if (!isStored) report(unreadable('The unsaved writes of a closed tab'));
      remove(!isStored);
      onStored();
    }
  } catch (error) {
    reportRetried('Storing the last writes of a closed tab', error, report);
  }
}
