import type { CollectionWrites, StorageError, StorageHost } from 'rowdex/persist';
import { type Changes, decodeChanges } from './format.ts';
import type { LogListener } from './log.ts';

/** What the log has shown, and the host has yet to hear. */
export interface News extends Omit<LogListener, 'report'> {
  /** From here on. The host reads what came before as rows. */
  start(): void;
  take(): CollectionWrites[] | 'unknown';
  /** Runs an attempt to store the batches after this id. */
  writing(after: number, attempt: () => Promise<void>): Promise<void>;
}

// A host that falls further behind than this reads its rows again.
const MOST_BYTES = 32 * 2 ** 20;

export function createNews(name: string, host: Pick<StorageHost, 'changed'>, storedId: () => number): News {
  let backlog: { batches: Changes[]; bytes: number } | 'unknown' | undefined;
  /**
   * After a failed write the host lays its batch over all that it hears. If the batch was stored, some of that may be
   * newer, so a host that was `misled` has to read its rows again once it knows.
   */
  let doubt: { readonly after: number; misled: boolean } | undefined;

  const start = (): void => void (backlog = { batches: [], bytes: 0 });

  function skipped(): void {
    if (!backlog) return;
    backlog = 'unknown';
    host.changed();
  }

  function settle(): void {
    if (doubt?.misled) skipped();
    doubt = undefined;
  }

  return {
    start,
    skipped,
    accepted({ entry, changes, bytes }) {
      if (typeof backlog !== 'object') return;
      if (entry.type === 'migration' || backlog.bytes > MOST_BYTES) return skipped();
      // A connection needs to hear its own writes only to order them after another's.
      if (entry.by === name && backlog.batches.length === 0) return;
      backlog.batches.push(changes!);
      backlog.bytes += bytes;
      host.changed();
    },
    take() {
      const news = typeof backlog === 'object' ? decodeChanges(backlog.batches.flat()) : 'unknown';
      if (doubt && storedId() > doubt.after) doubt.misled ||= news === 'unknown' || news.length > 0;
      start();
      return news;
    },
    async writing(after, attempt) {
      try {
        await attempt();
        settle();
      } catch (error) {
        if ((error as StorageError).stored) settle();
        else doubt ??= { after, misled: false };
        throw error;
      }
    },
  };
}
