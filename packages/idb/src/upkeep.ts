import { fold, isFoldDue, pressure } from './fold.ts';
import { type Report, reportRetried } from './requests.ts';
import { keepSpare, withRoom } from './room.ts';
import type { Session } from './session.ts';
import type { Tabs } from './tabs.ts';
import { readOutline } from './outline.ts';

/** The work that any tab does for all of them. It never rejects: nothing is lost by a failure, which is reported. */
export interface Upkeep {
  /** Plans whatever is due. */
  schedule(): void;
  stop(): void;
}

export function createUpkeep(
  session: Session,
  tabs: Tabs,
  adoptNotes: () => Promise<void>,
  report: Report,
): Upkeep {
  /** A fold waits for this long a pause in the writes. */
  const FOLD_PAUSE_MS = 300;
  /** A log this many times too full waits only for other tabs to read it, since its rows soon need room twice over. */
  const URGENT_PRESSURE = 4;
  const URGENT_PAUSE_MS = 30;
  /** How many pages of format 1 each fold converts, for which time the writes of every tab wait. */
  const CONVERTED_PAGES = 32;
  /** Whether an urgent fold is planned or under way, so that a write plans no other. */
  let isUrgent = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function foldIfDue(): Promise<void> {
    try {
      if (tabs.isLeaving || !isFoldDue(session.outline)) return;
      // Notes go first, while the log still tells which writes came after them.
      await adoptNotes();
      await withRoom(session, () =>
        session.write(async tx => {
          // Read afresh: the rows of a kept outline are shared with memory, where a Date or bytes can be mutated.
          const outline = await readOutline(tx);
          // Another tab may have done it.
          if (isFoldDue(outline)) await fold(tx, outline, { convert: CONVERTED_PAGES });
        }),
      );
      await keepSpare(session);
      await session.read(() => {});
    } catch (error) {
      return reportRetried('Compacting the log', error, report);
    } finally {
      isUrgent = false;
    }
    schedule();
  }

  function schedule(): void {
    if (isUrgent) return;
    isUrgent = pressure(session.outline) >= URGENT_PRESSURE;
    clearTimeout(timer);
    timer = setTimeout(foldIfDue, isUrgent ? URGENT_PAUSE_MS : FOLD_PAUSE_MS);
  }

  return { schedule, stop: () => clearTimeout(timer) };
}
