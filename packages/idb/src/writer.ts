import { RowdexError } from 'rowdex';
import type { Batch, StorageHost } from 'rowdex/persist';
import { isBulk, writeBulk } from './fold.ts';
import { scrubNotes, writeNote } from './notes.ts';
import {
  append,
  clearedBy,
  isUnused,
  loggedChanges,
  type Outline,
  readOutline,
  receiptOf,
  withRecord,
} from './outline.ts';
import { advance, check, type Place, rewind } from './place.ts';
import { blameRow } from './refused-row.ts';
import { withRoom } from './room.ts';
import type { Session } from './session.ts';
import { rememberShown } from './shown.ts';

// What keeps the order. None of it reads a clock.
// 1. The log's order is the only one. A fold or a bulk write changes where rows lie, and never that order.
// 2. A writer's batches are stored in the order of their ids, so one number, its receipt, says which are stored.
//    Whoever stores a batch that may be stored already checks the receipt in the same transaction.
// 3. A batch that its own page stores goes last. One from a note yields to what its page had not seen: rescue.ts.
// 4. Only commits that do nothing but delete may overtake, and only a batch that found no room.

/** A seed is a refill that comes before its writer's first batch. */
export const SEED_ID = 0;

/** The ways in which a batch leaves this page: into the log, in or out of turn, or into its note. */
export function createWriter(
  place: Place,
  host: StorageHost,
  session: Session,
  adoptNotes: () => Promise<void>,
  onStored: () => void,
): [
  write: (batch: Batch, overtakes?: boolean) => Promise<void>,
  leaveNote: (batches: readonly Batch[]) => void,
] {
  const { writer } = place;
  /** What this page's note holds. No confirmed batch stays in it. */
  let noted: readonly Batch[] = [];
  /** No batch after this one has been tried or noted, so none can be stored already. */
  let lastOut = 0;

  function leaveNote(batches: readonly Batch[]): void {
    noted = writeNote(place, host.version, batches);
    for (const { id } of noted) lastOut = Math.max(lastOut, id);
  }

  /** Whether none of a batch is stored. If only its start is, the host must hear how much, and send the rest. */
  function isMissing(outline: Outline, id: number, after: number): boolean {
    const stored = receiptOf(outline, writer)?.id ?? 0;
    if (stored <= after) return true;
    rewind(place, after + 1);
    host.changed();
    if (stored >= id) return false;
    throw Object.assign(new RowdexError('PARTLY_STORED', `Batch ${stored} is stored already.`), { stored });
  }

  async function write(batch: Batch, overtakes?: boolean): Promise<void> {
    const { id, after = id - 1, time, restore } = batch;
    const changes = loggedChanges(batch);
    // Deletes that are out of turn have a writer of their own.
    const entry = { writer: overtakes ? `${writer}-room` : writer, id, time, changes };
    const bulk = restore || isBulk(changes);
    // Notes go first, while the log still tells which writes came after them.
    if (bulk && !restore) await adoptNotes();

    const attempt = () =>
      session.write(async tx => {
        if (!restore) check(place, session.outline);
        // A batch that nobody has seen yet needs no read.
        const isNew = after >= lastOut;
        lastOut = Math.max(lastOut, id);
        if (bulk || !isNew) {
          const outline = await (bulk ? readOutline(tx) : session.look(tx));
          if (!isMissing(outline, id, after) || (overtakes && receiptOf(outline, entry.writer)?.id === id))
            return undefined;
          // Only an unused database may be seeded or refilled. A seed that comes too late is dropped.
          if (!isUnused(outline)) {
            if (id === SEED_ID) return undefined;
            check(place, session.outline);
          }
          if (bulk) return writeBulk(tx, outline, entry);
        }
        return append(tx, entry, true);
      });
    const record = await withRoom(session, attempt, changes).catch(async (error: unknown) => {
      const code = restore && id !== SEED_ID ? 'STORAGE_RESET' : 'STORAGE_FAILED';
      throw (!(error instanceof RowdexError) && (await blameRow(session, changes, code, error))) || error;
    });

    for (const collection of clearedBy(entry)) {
      scrubNotes(place, collection, record?.position ?? 0);
      rememberShown(place.name, collection, []);
    }
    if (record) {
      if (restore) check(place, session.outline, true);
      if (!bulk && record.position === session.outline.end + 1)
        session.outline = withRecord(session.outline, record);
      if (advance(place, record.position) || bulk) host.changed();
    }
    if (noted.length > 0) leaveNote(noted.filter(left => !overtakes && left.id > id));
    // After deletes that overtake, what is still queued follows them.
    if (overtakes) place.seenBy.clear();
    else place.seenBy.delete(id);
    onStored();
  }

  return [write, leaveNote];
}
