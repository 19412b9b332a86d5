import { RowdexError } from 'rowdex';
import { hasCode, type Health } from './health.ts';
import type { Replica } from './replica.ts';
import type { Batch, StorageConnection, StorageError } from './storage.ts';
import { inBackground, type Turns } from './turns.ts';
import type { WriteQueue } from './write-queue.ts';

/** Carries the queue to storage, one batch at a time. */
export interface Saver {
  /** Saves in the background, after the flush interval. */
  saveLater(): void;
  /** Saves what is queued by now. */
  flush(): Promise<void>;
  stop(): void;
}

export function createSaver(
  connection: StorageConnection,
  replica: Replica,
  queue: WriteQueue,
  turns: Turns,
  health: Health,
  flushInterval: number,
  open: () => Promise<void>,
  onSaved: () => void,
): Saver {
  let saving: Promise<void> | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  /** Writes the oldest batch. Callers share the attempt that is under way. */
  function save(): Promise<void> {
    return (saving ??= health
      .attempt('write', async () => {
        await open();
        await turns.write(() => writeNext(!!health.failure('write')));
      })
      .finally(() => {
        saving = undefined;
        saveLater();
      }));
  }

  async function writeNext(isRetry: boolean): Promise<void> {
    try {
      const batch = queue.next(isRetry);
      if (batch) await write(batch);
    } catch (error) {
      const stored = (error as StorageError | undefined)?.stored ?? 0;
      if (stored > queue.confirmedId()) {
        queue.confirm(stored);
        return writeNext(isRetry);
      }
      if (!hasCode(error, 'STORAGE_RESET')) throw error;
      await restore(error as RowdexError);
    }
    onSaved();
  }

  async function write(batch: Batch): Promise<void> {
    health.throwIfHalted();
    const assigned = await connection.write(batch);
    queue.confirm(batch.id);
    if (Array.isArray(assigned) && !health.halted()) replica.apply(assigned, 'storage');
  }

  /** An emptied storage gets the whole database back or nothing, for a part could contradict itself. */
  async function restore(reset: RowdexError): Promise<void> {
    const last = queue.unsaved().at(-1);
    try {
      if (!last || !replica.holdsAll()) throw reset;
      const changes = Array.from(replica.mirrors.values(), mirror => replica.contentOf(mirror, true));
      await write({ ...last, after: queue.confirmedId(), changes, restore: true });
    } catch (error) {
      if (hasCode(error, 'STORAGE_RESET')) health.halt(error as RowdexError);
      throw error;
    }
    health.report(
      new RowdexError('STORAGE_RESET', 'Storage was emptied, and has been refilled from memory.'),
    );
  }

  function stop(): void {
    clearTimeout(timer);
    timer = undefined;
  }

  function saveLater(): void {
    // After a failure, the retry timer sets the pace.
    if (health.failure('write') || health.halted() || queue.confirmedId() === queue.lastId()) return;
    if (flushInterval > 0) timer ??= setTimeout(() => inBackground(flush()), flushInterval);
    else if (!saving) void inBackground(save());
  }

  async function flush(): Promise<void> {
    // Lets a transaction that called this commit first.
    await Promise.resolve();
    health.throwIfHalted();
    const lost = health.failure('read');
    if (hasCode(lost, 'STORAGE_RESET') && queue.size() === 0) throw lost;
    const target = queue.lastId();
    stop();
    // With nothing queued this still opens the storage, so that an unusable one does not pass for sound.
    do await save();
    while (queue.confirmedId() < target);
  }

  return { saveLater, flush, stop };
}
