import { unwrap } from 'idb';
import { RowdexError } from 'rowdex';
import type { Transaction } from './format.ts';

/** Runs work in a transaction and waits for its commit. Any failure aborts it, so that nothing is half written. */
export async function settle<T>(tx: Transaction, run: (tx: Transaction) => Promise<T>): Promise<T> {
  // `done` rejects before the cause is known. And a full disk aborts the transaction without failing any request.
  tx.done.catch(() => {});
  const committed = new Promise<boolean>(resolve => {
    tx.addEventListener('complete', () => resolve(true));
    tx.addEventListener('abort', () => resolve(false));
  });
  let result: T;
  try {
    // Nothing is awaited before the first request, because Safari would end the transaction.
    result = await run(tx);
  } catch (error) {
    try {
      tx.abort();
    } catch {
      // It has aborted by itself.
    }
    throw tx.error ?? error;
  }
  if (await committed) return result;
  throw tx.error ?? new DOMException('The transaction was aborted.', 'AbortError');
}

/** A read that gives `undefined`, and spares its transaction, if the value is lost for good. */
export function unlessLost<T>(read: Promise<T>): Promise<T | undefined> {
  const request = unwrap(read);
  const isLost = (): boolean => /^Not(Readable|Found)Error$/.test(request.error?.name ?? '');
  request.addEventListener('error', event => {
    if (isLost()) event.preventDefault();
  });
  return read.catch((error: unknown) => {
    if (!isLost()) throw error;
    return undefined;
  });
}

export function unreadable(what: string): RowdexError {
  return new RowdexError(
    'UNREADABLE',
    `${what} could not be read. The rest was loaded; restore a backup to mend it.`,
  );
}
