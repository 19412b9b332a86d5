import { fold, pressure } from './fold.ts';
import { type Report, reportRetried } from './requests.ts';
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
  /** A fold waits for this long a pause in the writes. Once the log is this many times too full, they stop delaying it. */
  const FOLD_PAUSE_MS = 300;
  const URGENT_PRESSURE = 4;
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function foldIfDue(): Promise<void> {
    timer = undefined;
    if (tabs.isLeaving) return;
    try {
      // Notes go first, while the log still tells which writes came after them.
      await adoptNotes();
      await session.write(async tx => {
        // Read afresh: the rows of a kept outline are shared with memory, where a Date or bytes can be mutated.
        const outline = await readOutline(tx);
        // Another tab may have done it.
        if (pressure(outline) >= 1) await fold(tx, outline);
      });
      await session.read(() => {});
    } catch (error) {
      reportRetried('Compacting the log', error, report);
    }
  }

  function schedule(): void {
    const level = pressure(session.outline);
    if (level < 1 || (level >= URGENT_PRESSURE && timer)) return;
    clearTimeout(timer);
    timer = setTimeout(foldIfDue, FOLD_PAUSE_MS);
  }

  return { schedule, stop: () => clearTimeout(timer) };
}
