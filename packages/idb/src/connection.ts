import { newId, RowdexError } from 'rowdex';
import type { Batch, StorageConnection, StorageHost } from 'rowdex/persist';
import { isBulk, weighChanges, writeBulk } from './fold.ts';
import type { Transaction } from './format.ts';
import { load } from './load.ts';
import { writeNote } from './notes.ts';
import { collectionsOf, estimateRows, readKeys } from './reads.ts';
import { withRoom } from './room.ts';
import { createSession, type SessionOptions } from './session.ts';
import { lostPage } from './slices.ts';
import { watchTabs } from './tabs.ts';
import { createUpkeep } from './upkeep.ts';
import { append, loggedChanges, readOutline, receiptOf, type Outline, withRecord } from './outline.ts';

export function connect(name: string, host: StorageHost, options: SessionOptions): StorageConnection {
  const { report, version } = host;
  const writer = newId();
  const session = createSession(name, host, options);
  const tabs = watchTabs(name, { onNews: host.changed, onNote: () => upkeep.adoptNotes(), onHide });
  const upkeep = createUpkeep({ name, writer, host, session, tabs, look });

  /** The id of the database that memory came from, and the log position up to which memory reflects it. */
  let database: string | undefined;
  let seen = 0;
  /** The last batch ever put in a note, which another tab may therefore have stored. */
  let lastNoted = 0;
  let hasNote = false;
  let isNoteDue = false;
  let hadRows = false;
  /** Whether the database is not this code's to open, so that a note would be of no use. */
  let isRefused = false;

  function checkDatabase(): void {
    const { meta, end } = session.outline;
    if (database === undefined) seen = end;
    else if (meta.id !== database && (hadRows || seen > 0)) {
      const message = `"${name}" was deleted while in use. Reload to start afresh, or export the rows in memory first.`;
      throw new RowdexError('STORAGE_RESET', message);
    }
    database = meta.id;
    hadRows ||= end > 0;
  }

  function look(tx: Transaction): Promise<Outline> {
    checkDatabase();
    return session.look(tx);
  }

  function leaveNote(batches: readonly Batch[]): void {
    const noted = writeNote(
      name,
      { writer, version, ...(database !== undefined && { database, seen }) },
      batches,
    );
    lastNoted = Math.max(lastNoted, noted);
    hasNote = noted > 0;
  }

  function onHide(): void {
    const batches = host.unsaved();
    if (batches.length > 0) leaveNote(batches);
    // A frozen page cannot answer when a new version asks for the database.
    else if (tabs.isLeaving()) session.disconnect();
  }

  async function write(batch: Batch): Promise<void> {
    const { id, time, restore } = batch;
    const changes = loggedChanges(batch);
    const bulk = restore || isBulk(changes);
    if (bulk && !restore) await upkeep.adoptNotes();

    // Each way of writing returns what to do once its transaction has committed.
    const store = () =>
      session.write(async (tx, isRetry) => {
        if (!restore) checkDatabase();
        if (bulk || isRetry || id <= lastNoted) {
          const outline = await (bulk ? readOutline(tx, undefined, report) : session.look(tx));
          if (id <= (receiptOf(outline, writer)?.id ?? 0)) {
            // Already stored, and perhaps overwritten by a change that memory has held back for this batch's sake.
            const record = outline.log.find(logged => logged.writer === writer && logged.id === id);
            return () => catchUpFrom(Math.min(seen, (record?.position ?? 0) - 1));
          }
          if (restore && (outline.end > 0 || outline.pages.length > 0)) checkDatabase();
          if (bulk) {
            const position = await writeBulk(tx, outline, { writer, id, time, changes }, report);
            return () => {
              if (restore) [database, seen] = [outline.meta.id, 0];
              catchUpFrom(seen === outline.end ? position : seen);
            };
          }
        }
        const record = await append(tx, { writer, id, time, weight: weighChanges(changes), changes }, true);
        return () => {
          if (record.position === session.outline.end + 1)
            session.outline = withRecord(session.outline, record);
          if (record.position === seen + 1) seen++;
          else host.changed();
        };
      });
    const finish = await withRoom(session, report, store, changes);
    finish();
    tabs.announce();
    if (hasNote && id >= lastNoted) leaveNote([]);
    upkeep.schedule();
  }

  function catchUpFrom(position: number): void {
    seen = position;
    host.changed();
  }

  return {
    async open() {
      await session
        .read(async () => checkDatabase())
        .catch((error: RowdexError) => {
          isRefused = error?.code === 'OUTDATED' || error?.code === 'MIGRATION_FAILED';
          throw error;
        });
      tabs.join();
      for (const page of session.outline.meta.damaged) report(lostPage(page));
      await upkeep.adoptNotes();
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
    async changes() {
      const { meta, log, end } = await session.read(look);
      const from = seen;
      seen = end;
      return from < meta.trimmed
        ? 'unknown'
        : log.flatMap(record => (record.position > from ? record.changes : []));
    },
    queued() {
      if (isNoteDue || !tabs.isLeaving()) return;
      // A write from the page's own `pagehide` listener, say. Microtasks still run after it; tasks may not.
      isNoteDue = true;
      queueMicrotask(() => {
        isNoteDue = false;
        onHide();
      });
    },
    close() {
      if (!isRefused) leaveNote(host.unsaved());
      upkeep.stop();
      tabs.close();
      session.close();
    },
  };
}
