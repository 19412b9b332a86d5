import { RowdexError, valueId } from 'rowdex';
import type { Transaction } from './format.ts';

export type Losses = Transaction['losses'];
export type Report = Transaction['report'];

/** A request's result. */
export function answer<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.addEventListener('success', () => resolve(request.result));
    request.addEventListener('error', () => reject(request.error));
  });
}

/** Runs work in a transaction and waits for its commit. Any failure aborts it, so that nothing is half written. */
export async function settle<T>(
  bare: IDBTransaction,
  losses: Losses,
  report: Report,
  run: (tx: Transaction) => Promise<T>,
): Promise<T> {
  const tx = Object.assign(bare, { losses, report });
  // Listen for `abort`, not `error`: a full disk fails the transaction without failing any request.
  const committed = new Promise((resolve, reject) => {
    tx.addEventListener('complete', resolve);
    tx.addEventListener('abort', () =>
      reject(new DOMException('The transaction was aborted.', 'AbortError')),
    );
  });
  try {
    // Nothing is awaited before the first request, because Safari would end the transaction.
    // Nor is the work awaited first: on a full disk, Chromium can abort and leave a request unanswered for good.
    return (await Promise.all([run(tx), committed]))[0];
  } catch (error) {
    try {
      tx.abort();
    } catch {
      // It has aborted by itself.
    }
    throw tx.error ?? error;
  }
}

/**
 * Reads a value, or gives `undefined` if it is known to be lost for good. Finding that out fails the transaction,
 * which Chromium aborts even if the error is handled; the session then starts over.
 */
export async function unlessLost<T>(
  tx: Transaction,
  key: unknown,
  read: () => IDBRequest<T>,
): Promise<T | undefined> {
  if (tx.losses.has(valueId(key))) return undefined;
  try {
    return await answer(read());
  } catch (error) {
    if (/^Not(Readable|Found)Error$/.test((error as Error).name)) tx.losses.add(valueId(key));
    throw error;
  }
}

export function unreadable(what: string): RowdexError {
  return new RowdexError(
    'UNREADABLE',
    `${what} could not be read. The rest was loaded; restore a backup to mend it.`,
  );
}

/** Reports the failure of background work, which is `what`, unless closing has cut it short. */
export function reportRetried(what: string, cause: unknown, report: Report): void {
  const code = cause instanceof RowdexError ? cause.code : 'STORAGE_FAILED';
  if (code !== 'CLOSED')
    report(new RowdexError(code, `${what} failed (${cause}). It is retried.`, { cause }));
}
