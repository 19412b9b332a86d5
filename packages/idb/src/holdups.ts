import { RowdexError } from 'rowdex';
import type { StorageHost } from 'rowdex/persist';

import { answer } from './requests.ts';

const PROBE = 'rowdex-probe';

/**
 * Calls `onLate` each time that `timeout` passes, and `onHalf` halfway there. Counting two halves keeps a page that
 * was itself busy from blaming others, since the answers that it missed arrive in between. Returns how to stop.
 */
export function whileWaiting(timeout: number, onLate: () => void, onHalf?: () => void): () => void {
  let halves = 0;
  const timer = setInterval(() => (++halves % 2 ? onHalf?.() : onLate()), timeout / 2);
  return () => clearInterval(timer);
}

/** Returns a function to call with each transaction. It tells the host when one waits long, and not for one of these. */
export function watchTransactions(
  name: string,
  host: StorageHost,
  timeout: number,
): (tx: IDBTransaction) => void {
  const started = new Set<IDBTransaction>();
  return tx => {
    const stop = whileWaiting(timeout, () => {
      const message = `Another tab is holding "${name}". Close its dialog or the tab itself; loading and saving then go on.`;
      if (started.size === 0) host.heldUp?.(new RowdexError('STORAGE_BLOCKED', message));
    });
    for (const type of ['success', 'complete', 'abort']) {
      const onAnswer = (): void => {
        stop();
        host.heldUp?.();
        if (type === 'success') started.add(tx);
        else started.delete(tx);
      };
      // Capturing also hears the events of its requests, which do not bubble.
      tx.addEventListener(type, onAnswer, { capture: true, once: true });
    }
  };
}

/** Calls back if IndexedDB answers at all, which it does for other databases while one is being upgraded. */
export async function probe(onAnswer: () => void): Promise<void> {
  try {
    (await answer(indexedDB.open(PROBE))).close();
    onAnswer();
    indexedDB.deleteDatabase(PROBE);
  } catch {
    // That is no answer.
  }
}
