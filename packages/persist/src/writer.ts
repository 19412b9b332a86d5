import { RowdexError } from 'rowdex';
import { hasCode, type Health } from './health.ts';
import type { Replica } from './replica.ts';
import type { StorageConnection } from './storage.ts';
import { inBackground, type Turns } from './turns.ts';
import type { WriteQueue } from './write-queue.ts';

/** Carries the queue to storage, one batch at a time. */
export interface Writer {
  /** Saves in the background, after the flush interval. */
  saveLater(): void;
  /** Saves what is queued by now. */
  flush(): Promise<void>;
  stop(): void;
}

interface WriterParts {
  connection: StorageConnection;
  replica: Replica;
  queue: WriteQueue;
  turns: Turns;
  health: Health;
  flushInterval: number;
  open(): Promise<void>;
  isAllInMemory(): boolean;
  onSaved(): void;
  onRestored(): void;
}

export function createWriter(parts: WriterParts): Writer {
  const { connection, replica, queue, turns, health, flushInterval } = parts;
  let saving: Promise<void> | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  /** Writes the oldest batch. Callers share the attempt that is under way. */
  function save(): Promise<void> {
    return (saving ??= health
      .attempt('write', async () => {
        await parts.open();
        await turns.write(() => writeOldest().catch(restoreAfterReset));
      })
      .finally(() => {
        saving = undefined;
        saveLater();
      }));
  }

  async function writeOldest(restore?: boolean): Promise<void> {
    if (health.failure('write') || restore) queue.mergeAll();
    const [batch] = queue.seal(1);
    if (!batch) return;
    health.throwIfHalted();
    const assigned = await connection.write(restore ? { ...batch, restore } : batch);
    queue.confirmOldest();
    if (Array.isArray(assigned) && !health.halted()) replica.apply(assigned, 'storage');
    parts.onSaved();
  }

  /** An emptied storage gets the whole database back or nothing, for a part could contradict itself. */
  async function restoreAfterReset(error: unknown): Promise<void> {
    if (!hasCode(error, 'STORAGE_RESET')) throw error;
    try {
      if (!parts.isAllInMemory()) throw error;
      for (const table of replica.tables.values()) replica.recordAll(table, true);
      await writeOldest(true);
    } catch (failure) {
      if (hasCode(failure, 'STORAGE_RESET')) health.halt(failure as RowdexError);
      throw failure;
    }
    health.report(
      new RowdexError('STORAGE_RESET', 'Storage was emptied, and has been refilled from memory.'),
    );
    parts.onRestored();
  }

  function stop(): void {
    clearTimeout(timer);
    timer = undefined;
  }

  function saveLater(): void {
    // After a failure, the retry timer sets the pace.
    if (health.failure('write') || health.halted() || queue.size() === 0) return;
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
    while (queue.holdsUpTo(target));
  }

  return { saveLater, flush, stop };
}
