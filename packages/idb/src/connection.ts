import { newId, RowdexError } from 'rowdex';
import type { Batch, StorageConnection, StorageHost } from 'rowdex/persist';
import { adopt } from './adoption.ts';
import { isBulk, weighChanges, writeBulk } from './fold.ts';
import { load } from './load.ts';
import { scrubNotes, writeNote } from './notes.ts';
import {
  append,
  clearedBy,
  loggedChanges,
  type Outline,
  readOutline,
  receiptOf,
  withRecord,
} from './outline.ts';
import { createPlace } from './place.ts';
import { collectionsOf, estimateRows, readKeys } from './reads.ts';
import { createSession, type SessionOptions } from './session.ts';
import { lostPage } from './slices.ts';
import { watchTabs } from './tabs.ts';
import { createUpkeep } from './upkeep.ts';

// What keeps the order. None of it reads a clock.
// 1. The log's order is the only one. A fold or a bulk write changes where rows lie, and never that order.
// 2. A writer's batches are stored in the order of their ids, so one number, its receipt, says which are stored.
//    Whoever stores a batch that may be stored already checks the receipt in the same transaction.
// 3. A batch that its own page stores goes last. One from a note yields to what its page had not seen: rescue.ts.

export function connect(name: string, host: StorageHost, options: SessionOptions): StorageConnection {
  const { report, version } = host;
  const writer = newId();
  const session = createSession(name, host, options);
  const place = createPlace(name, writer, session);
  const { look } = place;
  const tabs = watchTabs(name, host.changed, () => {
    const batches = host.unsaved();
    if (batches.length > 0) leaveNote(batches);
    // A frozen page cannot answer when a new version asks for the database.
    else if (tabs.isLeaving()) session.disconnect();
  });
  const adoptNotes = () => adopt(name, writer, host, session, look, tabs.announce);
  const upkeep = createUpkeep({ report, session, tabs, look, adoptNotes });

  /** What this page's note holds. No confirmed batch stays in it. */
  let noted: readonly Batch[] = [];
  /** No batch after this one has been tried or noted, so none can be stored already. */
  let lastOut = 0;
  /** Whether the database is not this code's to open, so that a note would be of no use. */
  let isRefused = false;

  function leaveNote(batches: readonly Batch[]): void {
    const { database, seen, seenBy } = place.standing() ?? {};
    noted = writeNote(name, { writer, version, database, seen }, batches, seenBy);
    lastOut = Math.max(lastOut, noted.at(-1)?.id ?? 0);
  }

  /** Whether none of a batch is stored. If only its start is, the host must hear how much, and send the rest. */
  function isMissing(outline: Outline, id: number, after: number): boolean {
    const stored = receiptOf(outline, writer)?.id ?? 0;
    if (stored <= after) return true;
    place.rewind(after + 1);
    if (stored >= id) return false;
    host.changed();
    throw Object.assign(new RowdexError('PARTLY_STORED', `Batch ${stored} is stored already.`), { stored });
  }

  async function write(batch: Batch): Promise<void> {
    const { id, after = id - 1, time, restore } = batch;
    const changes = loggedChanges(batch);
    const entry = { writer, id, time, changes };
    const bulk = isBulk(changes);
    const isRepeat = after < lastOut;
    lastOut = Math.max(lastOut, id);
    // Notes go first, while the log still tells which writes came after them.
    if (bulk && !restore) await adoptNotes();

    const record = await session.write(async (tx, isRetry) => {
      if (!restore) place.check();
      // A batch that nobody has seen yet needs no read.
      if (bulk || isRetry || isRepeat || noted.length > 0) {
        const outline = await (bulk ? readOutline(tx, undefined, report) : look(tx));
        if (!isMissing(outline, id, after)) return undefined;
        // Only an empty database may be refilled.
        if (outline.end > 0 || outline.pages.length > 0) place.check();
        if (bulk) return { ...entry, weight: 0, position: await writeBulk(tx, outline, entry, report) };
      }
      return append(tx, { ...entry, weight: weighChanges(changes) }, true);
    });

    for (const collection of clearedBy(entry)) scrubNotes(name, writer, collection, record?.position ?? 0);
    if (record && restore) place.restart();
    if (!bulk && record?.position === session.outline.end + 1)
      session.outline = withRecord(session.outline, record);
    if (!record || place.advance(record.position) || bulk) host.changed();
    if (noted.length > 0) leaveNote(noted.filter(left => left.id > id));
    place.standing()?.seenBy.delete(id);
    tabs.announce();
    upkeep.schedule();
  }

  return {
    async open() {
      await session
        .read(async () => place.check())
        .catch((error: RowdexError) => {
          isRefused = error?.code === 'OUTDATED' || error?.code === 'MIGRATION_FAILED';
          throw error;
        });
      tabs.join();
      for (const page of session.outline.meta.damaged) report(lostPage(page));
      await adoptNotes();
      upkeep.schedule();
    },
    collections: () =>
      session.read(async tx => {
        const outline = await look(tx);
        return new Map(
          [...collectionsOf(outline)].map(collection => [collection, estimateRows(outline, collection)]),
        );
      }),
    load: (collection, { recent }) => load({ session, look, upkeep, host }, collection, recent),
    async get(collection, keys) {
      const entries = await session.read(async tx => readKeys(tx, await look(tx), collection, keys, report));
      return entries.map(entry => entry?.row);
    },
    write,
    changes: () => adoptNotes().then(place.changes),
    queued(id) {
      const standing = place.standing();
      if (id) standing?.seenBy.set(id, standing.seen);
      tabs.repeatHide();
    },
    close() {
      if (!isRefused) leaveNote(host.unsaved());
      upkeep.stop();
      tabs.close();
      session.close();
    },
  };
}
