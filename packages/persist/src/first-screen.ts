import { equal, watchedKeys } from 'rowdex';
import type { Mirror } from './replica.ts';
import type { StorageConnection } from './storage.ts';

/** Each key may cost the read of a page, so a longer list would put off the screen that it is for. */
const MOST_KEYS = 100;

/**
 * Tells storage which rows to load first next time, when the app may open as it did this time or as it ended.
 * That is only a hint: a stale list costs time, and never correctness.
 */
export function rememberScreen(connection: StorageConnection, { collection, screen, load }: Mirror): void {
  if (!screen || load !== 'done') return;
  const shown = watchedKeys(collection, MOST_KEYS);
  // Watchers that have ended, as on the way out, leave the list as it was.
  if (shown.length > 0) screen.last = shown.concat((screen.first ??= shown));
  const keys = [...new Set(screen.last)].filter(key => collection.has(key));
  // An idle tab must not undo what the one in use has said.
  if (!equal(keys, screen.told)) connection.remember?.(collection.name, (screen.told = keys));
}
