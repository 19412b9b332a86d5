import { newId, type RowdexError } from 'rowdex';
import type { StorageConnection, StorageHost, StoredRow } from 'rowdex/persist';
import { adopt } from './adoption.ts';
import { load } from './load.ts';
import { isUnused } from './outline.ts';
import { catchUp, check, type Place } from './place.ts';
import { estimateRows, readKeys } from './reads.ts';
import { createSession, type SessionOptions } from './session.ts';
import { rememberShown, shownKeys } from './shown.ts';
import { lostPage } from './slices.ts';
import { watchTabs } from './tabs.ts';
import { createUpkeep } from './upkeep.ts';
import { createWriter, SEED_ID } from './writer.ts';

export function connect(name: string, host: StorageHost, options: SessionOptions): StorageConnection {
  const place: Place = { name, writer: newId(), applied: 0, seenBy: new Map() };
  const session = createSession(place, host, options);
  const tabs = watchTabs(name, host.changed, () => {
    const batches = host.unsaved();
    if (batches.length > 0) leaveNote(batches);
    // A frozen page cannot answer when a new version asks for the database.
    else if (tabs.isLeaving) session.disconnect();
  });
  const adoptNotes = () => adopt(place, host, session, tabs.announce);
  const upkeep = createUpkeep(session, tabs, adoptNotes, host.report);
  const [write, leaveNote] = createWriter(place, host, session, adoptNotes, () => {
    tabs.announce();
    upkeep.schedule();
  });
  /** Whether the database is not this code's to open, so that a note would be of no use. */
  let isRefused = false;

  return {
    seeds: true,
    async open() {
      await session.open().catch((error: RowdexError) => {
        isRefused = error?.code === 'OUTDATED' || error?.code === 'MIGRATION_FAILED';
        throw error;
      });
      // Before this tab takes a place, so that its writes follow the seed; and before notes make the database look used.
      if (host.seed && isUnused(session.outline))
        await write({ id: SEED_ID, after: SEED_ID, time: 0, changes: await host.seed(), restore: true });
      check(place, session.outline);
      tabs.join();
      for (const page of session.outline.meta.damaged) host.report(lostPage(page));
      await adoptNotes();
      upkeep.schedule();
    },
    collections: () => session.read(estimateRows),
    // Each step puts off a fold, which would compete with the load.
    load: (collection, { recent }) => load(session, host, collection, recent, upkeep.schedule),
    async get(collection, keys) {
      // A lazy collection whose key has changed would only ever miss.
      const onRead = (entry: StoredRow) => host.checkKey?.(collection, entry);
      const entries = await session.read((outline, tx) => readKeys(tx, outline, collection, keys, onRead));
      return entries.map(entry => entry?.row);
    },
    write,
    makeRoom: batch => write(batch, true),
    async changes() {
      await adoptNotes();
      return catchUp(place, await session.read(outline => outline));
    },
    queued(id) {
      place.seenBy.set(id!, place.seen);
      tabs.repeatHide();
    },
    remember: (collection, keys) => rememberShown(name, collection, keys),
    recall: collection => shownKeys(name, collection),
    close() {
      if (!isRefused) leaveNote(host.unsaved());
      upkeep.stop();
      tabs.close();
      session.close();
    },
  };
}
