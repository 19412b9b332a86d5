import { equal, watchedKeys } from 'rowdex';
import type { Replica } from './replica.ts';
import type { StorageConnection } from './storage.ts';

/**
 * Tells storage which rows to load first next time, when the app may open as it did this time or as it ended.
 * That is only a hint: a stale list costs time, and never correctness.
 */
export function rememberScreen(connection: StorageConnection, { mirrors }: Replica): void {
  /** Each key may cost the read of a page, so a longer list would put off the screen that it is for. */
  const MOST_KEYS = 100;
  for (const [name, mirror] of mirrors) {
    const { collection, screen, load } = mirror;
    if (!screen || load !== 'done') continue;
    const shown = watchedKeys(collection, MOST_KEYS);
    // Watchers that have ended, as on the way out, leave the list as it was.
    const wanted = shown.length > 0 ? [...shown, ...(mirror.first ??= shown)] : screen;
    const keys = [...new Set(wanted)].filter(key => collection.has(key));
    // An idle tab must not undo what the one in use has said.
    if (!equal(keys, screen)) connection.remember?.(name, (mirror.screen = keys));
  }
}
