import { newId, RowdexError } from 'rowdex';
import type { Batch, StorageConnection, StorageHost } from 'rowdex/persist';
import { createAdoption } from './adoption.ts';
import { isBulk, weighChanges, writeBulk } from './fold.ts';
import type { LogRecord } from './format.ts';
import { load } from './load.ts';
import { scrubNotes } from './notes.ts';
import {
  append,
  clearedBy,
  loggedChanges,
  type Outline,
  readOutline,
  receiptOf,
  withRecord,
} from './outline.ts';
import { createOwnNote } from './own-note.ts';
import { createPlace } from './place.ts';
import { collectionsOf, estimateRows, readKeys } from './reads.ts';
import { blameRow } from './refused-row.ts';
import { withRoom } from './room.ts';
import { createSession, type SessionOptions } from './session.ts';
import { rememberShown, shownKeys } from './shown.ts';
import { lostPage, readSlices, slicesOf } from './slices.ts';
import { watchTabs } from './tabs.ts';
import { createUpkeep } from './upkeep.ts';

// What keeps the order. None of it reads a clock.
// 1. The log's order is the only one. A fold or a bulk write changes where rows lie, and never that order.
// 2. A writer's batches are stored in the order of their ids, so one number, its receipt, says which are stored.
//    Whoever stores a batch that may be stored already checks the receipt in the same transaction.
// 3. A batch that its own page stores goes last. One from a note yields to what its page had not seen: rescue.ts.
// 4. Only commits that do nothing but delete may overtake, and only a batch that found no room.

const SEED = 'seed';

/** When a record may be stored. */
interface Condition {
  /** Whether `holds` must be asked. It otherwise is only after a failure, so that a plain write needs no read. */
  isInDoubt?(): boolean;
  holds(outline: Outline): boolean;
}

export function connect(name: string, host: StorageHost, options: SessionOptions): StorageConnection {
  const { report } = host;
  const writer = newId();
  const session = createSession(name, host, options);
  const place = createPlace(name, writer, session);
  const { look } = place;
  const note = createOwnNote(name, writer, host.version, place);
  const adoption = createAdoption(name, writer, host, session, place, () => {
    tabs.announce();
    host.changed();
  });
  const tabs = watchTabs(name, {
    onNews: host.changed,
    onNote: adoption.run,
    onHide() {
      const batches = host.unsaved();
      if (batches.length > 0) note.leave(batches);
      // A frozen page cannot answer when a new version asks for the database.
      else if (tabs.isLeaving()) session.disconnect();
    },
  });
  const upkeep = createUpkeep({ report, session, tabs, look, adoptNotes: adoption.run });

  const keyChecked = new Set<string>();
  let lastTried = 0;
  /** Whether the database is not this code's to open, so that a note would be of no use. */
  let isRefused = false;

  /** Puts a record at the end of the log if the condition holds. */
  async function store(
    entry: Omit<LogRecord, 'position' | 'weight'>,
    { isInDoubt, holds }: Condition,
    restore?: boolean,
  ): Promise<void> {
    const { changes } = entry;
    const bulk = isBulk(changes);
    // Notes go first, while the log still tells which writes came after them.
    if (bulk && !restore && entry.writer !== SEED) await adoption.run();

    const attempt = () =>
      session.write(async (tx, isRetry) => {
        if (!restore) place.check();
        if (bulk || isRetry || (isInDoubt?.() ?? true)) {
          const outline = await (bulk ? readOutline(tx, undefined, report) : look(tx));
          if (!holds(outline)) return undefined;
          if (bulk) return { previous: outline.end, position: await writeBulk(tx, outline, entry, report) };
        }
        const record = await append(tx, { ...entry, weight: weighChanges(changes) }, true);
        return { previous: record.position - 1, position: record.position, record };
      });
    const stored = await withRoom(session, report, attempt, changes).catch(async (error: unknown) => {
      const code = restore ? 'STORAGE_RESET' : 'STORAGE_FAILED';
      throw (!(error instanceof RowdexError) && (await blameRow(session, changes, code, error))) || error;
    });

    if (stored) {
      if (restore) place.restart();
      if (stored.record && stored.previous === session.outline.end)
        session.outline = withRecord(session.outline, stored.record);
    }
    const cleared = clearedBy(entry);
    if (cleared.length > 0) scrubNotes(name, writer, cleared, stored?.position ?? 0);
    for (const collection of cleared) rememberShown(name, collection, []);
    if (!stored || place.advance(stored.previous, stored.position) || bulk) host.changed();
    tabs.announce();
    adoption.hurry();
    upkeep.schedule();
  }

  /** Whether none of a batch is stored. If only its start is, the host must hear how much, and send the rest. */
  function isMissing(outline: Outline, { id, after = id - 1 }: Batch): boolean {
    const stored = receiptOf(outline, writer)?.id ?? 0;
    if (stored <= after) return true;
    place.rewind(after + 1);
    host.changed();
    if (stored >= id) return false;
    throw Object.assign(new RowdexError('PARTLY_STORED', `Batch ${stored} is stored already.`), { stored });
  }

  async function write(batch: Batch): Promise<void> {
    const { id, after = id - 1, time, restore } = batch;
    const isRepeat = after < lastTried;
    lastTried = id;
    const condition: Condition = {
      isInDoubt: () => isRepeat || note.hasShown(after),
      holds(outline) {
        if (!isMissing(outline, batch)) return false;
        if (restore && (outline.end > 0 || outline.pages.length > 0)) place.check();
        return true;
      },
    };
    await store({ writer, id, time, changes: loggedChanges(batch) }, condition, restore);
    note.confirm(id);
  }

  async function makeRoom(batch: Batch): Promise<void> {
    // A writer of its own, since these deletes are out of turn.
    const entry = { writer: `${writer}-room`, id: batch.id, time: batch.time, changes: batch.changes };
    await store(entry, {
      holds: outline => isMissing(outline, batch) && receiptOf(outline, entry.writer)?.id !== entry.id,
    });
    // What is still queued now follows them.
    note.leave([]);
    place.standing()!.seenBy.clear();
  }

  return {
    seeds: true,
    async open() {
      await session
        .read(async () => place.check())
        .catch((error: RowdexError) => {
          isRefused = error?.code === 'OUTDATED' || error?.code === 'MIGRATION_FAILED';
          throw error;
        });
      // Before any note, whose rows would make the database look used.
      if (host.seed && isUnused(session.outline)) {
        await store(
          { writer: SEED, id: 0, time: Date.now(), changes: await host.seed() },
          { holds: isUnused },
        );
      }
      tabs.join();
      for (const page of session.outline.meta.damaged) report(lostPage(page));
      await adoption.run();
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
    get: (collection, keys) =>
      session.read(async tx => {
        const outline = await look(tx);
        const entries = await readKeys(tx, outline, collection, keys, report);
        // A lazy collection whose key has changed would only ever miss.
        if (entries.includes(undefined) && !keyChecked.has(collection)) {
          const [first] = await readSlices(tx, slicesOf(outline, collection).slice(0, 1), report);
          if (first) host.checkKey?.(collection, first);
          keyChecked.add(collection);
        }
        return entries.map(entry => entry?.row);
      }),
    write,
    makeRoom,
    changes: place.changes,
    queued(id) {
      const standing = place.standing();
      if (id) standing?.seenBy.set(id, standing.seen);
      tabs.repeatHide();
    },
    remember: (collection, keys) => rememberShown(name, collection, keys),
    recall: collection => shownKeys(name, collection),
    close() {
      if (!isRefused) note.leave(host.unsaved());
      for (const part of [adoption, upkeep]) part.stop();
      tabs.close();
      session.close();
    },
  };
}

/** Whether the database has never held a row. Only a migration, which has no writer, may have been stored. */
function isUnused(outline: Outline): boolean {
  const { meta, log } = outline;
  const hasWriter = [...meta.receipts, ...log].some(({ writer }) => writer);
  return !!meta.id && !hasWriter && collectionsOf(outline).size === 0 && !log.some(({ damaged }) => damaged);
}
