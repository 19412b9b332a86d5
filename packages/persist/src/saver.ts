import { RowdexError } from 'rowdex';
import { hasCode, type Health, throwIfHalted } from './health.ts';
import { apply, isWhole, putsOf, type Replica } from './replica.ts';
import type { Batch, StorageConnection, StorageError } from './storage.ts';
import { inBackground, type Turns } from './turns.ts';
import { weigh } from './weigh.ts';
import { batchOf, confirm, confirmRemovals, nextBatch, seal, sizeOf } from './write-queue.ts';

/** Carries the queue to storage, one batch at a time. */
export interface Saver {
  /** Saves in the background, after the flush interval. */
  schedule(): void;
  /** Saves what is queued by now. */
  flush(): Promise<void>;
  stop(): void;
}

export function createSaver(
  connection: StorageConnection,
  replica: Replica,
  turns: Turns,
  health: Health,
  flushInterval: number,
  open: () => Promise<void>,
  onSaved: () => void,
): Saver {
  const { queue, mirrors, stored } = replica;
  let saving: Promise<void> | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const flushInBackground = () => inBackground(flush());

  /** Writes the oldest batch. Callers share the attempt that is under way. */
  function save(): Promise<void> {
    return (saving ??= health.attempt('write', writeOrMakeRoom, flushInBackground).finally(() => {
      saving = undefined;
      schedule();
    }));
  }

  async function writeOrMakeRoom(): Promise<void> {
    await open();
    try {
      await turns.write(() => writeNext());
    } catch (error) {
      if (
        !hasCode(error, 'QUOTA_EXCEEDED') ||
        !connection.makeRoom ||
        !queue.some(draft => draft.removals[0])
      )
        throw error;
      await turns.alone(makeRoom);
      await turns.write(() => writeNext(true));
    }
  }

  /** Lets deletes overtake a batch that found no room, since they may be all that can give it some. */
  async function makeRoom(): Promise<void> {
    throwIfHalted(health);
    const drafts = seal(queue);
    await connection.makeRoom!(
      batchOf(
        drafts,
        drafts.flatMap(draft => draft.removals),
      ),
    );
    confirmRemovals(drafts);
    connection.queued?.(drafts.at(-1)!.id);
  }

  async function writeNext(isRetry = !!health.write): Promise<void> {
    // A batch whose writes have all been overtaken is still confirmed in its turn.
    if (queue[0].next || sizeOf(queue) > 0) await write(nextBatch(queue, isRetry));
    onSaved();
  }

  async function write(batch: Batch): Promise<void> {
    throwIfHalted(health);
    let assigned;
    try {
      assigned = await connection.write(batch);
    } catch (error) {
      if (((error as StorageError)?.stored ?? 0) > batch.after!) {
        confirm(queue, (error as StorageError).stored!);
        return writeNext();
      }
      if (hasCode(error, 'STORAGE_RESET')) {
        // An emptied storage gets the whole database back or nothing, for a part could contradict itself.
        if (
          !batch.restore &&
          [...stored.keys(), ...mirrors.keys()].every(name => isWhole(mirrors.get(name)))
        ) {
          const changes = [...mirrors.values()].map(mirror => putsOf(mirror.collection, true));
          return write({ ...batchOf(seal(queue), changes), restore: true });
        }
        // If one row is in the way, the app can still remove it.
        if (!(error as StorageError).row) health.halt(error as RowdexError);
      }
      if (hasCode(error, 'QUOTA_EXCEEDED')) nameLargestRow(error as StorageError, batch);
      throw error;
    }
    confirm(queue, batch.id);
    if (Array.isArray(assigned) && !health.halted) apply(replica, assigned, 'storage');
    if (batch.restore)
      health.report(
        new RowdexError('STORAGE_RESET', 'Storage was emptied, and has been refilled from memory.'),
      );
  }

  function stop(): void {
    clearTimeout(timer);
    timer = undefined;
  }

  function schedule(): void {
    // After a failure, the retry timer sets the pace.
    if (health.write || health.halted || sizeOf(queue) === 0) return;
    if (flushInterval > 0) timer ??= setTimeout(flushInBackground, flushInterval);
    else if (!saving) void inBackground(save());
  }

  async function flush(): Promise<void> {
    // Lets a transaction that called this commit first.
    await Promise.resolve();
    throwIfHalted(health);
    const last = queue.findLast(draft => sizeOf([draft]) > 0);
    if (!last && hasCode(health.read, 'STORAGE_RESET')) throw health.read;
    stop();
    // With nothing queued this still opens the storage, so that an unusable one does not pass for sound.
    do await save();
    while (queue.includes(last!));
  }

  return { schedule, flush, stop };
}

function nameLargestRow(error: StorageError, { changes }: Batch): void {
  let row: StorageError['row'];
  let most = 0;
  for (const { collection, writes } of changes) {
    for (const write of writes) {
      const bytes = write.type === 'delete' ? 0 : weigh(write.row);
      if (bytes > most) [row, most] = [{ collection, key: write.key }, bytes];
    }
  }
  if (!row || error.row) return;
  const message = `${error.message} The largest is row ${JSON.stringify(row.key)} of ${row.collection}, of about ${most} bytes.`;
  Object.assign(error, { row, message });
}
