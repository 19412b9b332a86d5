import { RowdexError } from 'rowdex';
import type { Batch, CollectionWrites, StorageHost } from 'rowdex/persist';
import { encodeChanges, logEntry } from './codec.ts';
import type { Settings } from './options.ts';
import type { Call } from './rows.ts';
import { RECEIPT, WRITE } from './scripts.ts';

/** What a connection stored last: the batch with this `id`, or the first `removals` changes of a `makeRoom`. */
interface Receipt {
  attempt: number;
  id?: number;
  removals?: number;
}

/** A connection's place in the log. */
export interface Position {
  /** The last entry that the host has seen or written. */
  cursor: string;
}

/**
 * Stores each batch once, although an attempt that failed may have been stored, or be stored yet. The invariant:
 * Redis takes an attempt only if its sender knows of the last one that it took.
 */
export interface Batches {
  write(batch: Batch): Promise<void>;
  makeRoom(batch: Batch): Promise<void>;
  /** Whether there is a receipt, and no attempt on its way that it would have to keep out. */
  canDropReceipt(): boolean;
}

/** Whether it leaves less than it found. Deleting a cached row also edits the query results that list it. */
function frees(changes: readonly CollectionWrites[]): boolean {
  const removes = changes.some(({ clear, writes }) => clear || writes.some(({ type }) => type === 'delete'));
  const adds = changes.some(({ collection, writes }) =>
    writes.some(({ type }) => type === 'put' || (type === 'patch' && !collection.startsWith('$'))),
  );
  return removes && !adds;
}

export function createBatches(
  call: Call,
  settings: Settings,
  host: Pick<StorageHost, 'changed' | 'report'>,
  position: Position,
): Batches {
  let attempts = 0;
  let answers = 0;
  /** The last attempt that the host knows to be stored. */
  let known = 0;
  /** The position before the first attempt since then, if there has been one. */
  let doubt: Position | undefined;

  /** Asked before a batch is sent again. A batch that is slow to run would never hear the answer to itself. */
  async function storedUnawares(): Promise<Receipt | undefined> {
    const text = doubt && (await call<string>(RECEIPT));
    const receipt = text ? (JSON.parse(text) as Receipt) : undefined;
    return receipt && receipt.attempt > known ? receipt : undefined;
  }

  /** The host has laid its unconfirmed writes over what it read since, though that may be newer. So it reads it again. */
  function rewind(): void {
    position.cursor = doubt!.cursor;
    host.changed();
  }

  function confirm(attempt: number): void {
    known = attempt;
    doubt = undefined;
  }

  async function send(
    plain: readonly CollectionWrites[],
    what: Omit<Receipt, 'attempt'>,
    found?: Receipt,
  ): Promise<void> {
    const changes = await encodeChanges(settings, plain, host.report);
    const receipt = { ...what, attempt: ++attempts };
    doubt ??= { ...position };
    const reached = await call<string | 0>(WRITE, {
      changes,
      entry: logEntry(changes),
      frees: frees(plain),
      cursor: position.cursor,
      known: found?.attempt ?? known,
      receipt,
    });
    answers++;
    if (reached === 0) throw arrivedLate();
    if (found) rewind();
    else if (reached) position.cursor = reached;
    else host.changed();
    confirm(receipt.attempt);
  }

  return {
    async write({ id, changes }) {
      const found = await storedUnawares();
      if (!found) return send(changes, { id });
      // Only `makeRoom` can tell the host that removals are stored, and this calls for it.
      if (found.id === undefined)
        throw new RowdexError(
          'QUOTA_EXCEEDED',
          'Redis ran out of memory. Writes stay queued and are retried.',
        );
      rewind();
      confirm(found.attempt);
      if (found.id < id) throw Object.assign(arrivedLate(), { stored: found.id });
    },
    async makeRoom({ changes }) {
      const found = await storedUnawares();
      if (found?.id !== undefined) throw arrivedLate();
      await send(changes.slice(found?.removals), { removals: changes.length }, found);
    },
    canDropReceipt: () => attempts > 0 && answers === attempts,
  };
}

function arrivedLate(): RowdexError {
  return new RowdexError(
    'STORAGE_FAILED',
    'Redis has stored an earlier attempt after all. The rest is retried.',
  );
}
