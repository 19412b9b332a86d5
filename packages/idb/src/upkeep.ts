import { fold, isFoldDue, pressure } from './fold.ts';
import type { Transaction } from './format.ts';
import { retriedFailure } from './requests.ts';
import type { Session } from './session.ts';
import type { Tabs } from './tabs.ts';
import { readOutline, type Outline, type Report } from './outline.ts';

/** A fold waits for this long a pause in the writes. */
const FOLD_PAUSE_MS = 300;
/** A log this many times too full waits only for other tabs to read it, since its rows soon need room twice over. */
const URGENT_PRESSURE = 4;
const URGENT_PAUSE_MS = 30;

/** The work that any tab does for all of them. It never rejects: nothing is lost by a failure, which is reported. */
export interface Upkeep {
  /** Plans whatever is due. */
  schedule(): void;
  stop(): void;
}

interface UpkeepParts {
  report: Report;
  session: Session;
  tabs: Tabs;
  look(tx: Transaction): Promise<Outline>;
  adoptNotes(): Promise<void>;
}

export function createUpkeep({ report, session, tabs, look, adoptNotes }: UpkeepParts): Upkeep {
  let stopped = false;
  /** Whether an urgent fold is planned or under way, so that a write plans no other. */
  let isUrgent = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function foldIfDue(): Promise<void> {
    try {
      if (tabs.isLeaving() || !isFoldDue(session.outline)) return;
      // Notes go first, while the log still tells which writes came after them.
      await adoptNotes();
      await session.write(async tx => {
        // Another tab may have done it.
        if (!isFoldDue(await look(tx))) return;
        // Read afresh: the rows of a kept outline are shared with memory, where a Date or bytes can be mutated.
        await fold(tx, await readOutline(tx, undefined, report), report);
      });
      await session.read(look);
    } catch (error) {
      if (!stopped) report(retriedFailure('Compacting the log', error));
    } finally {
      isUrgent = false;
    }
  }

  function schedule(): void {
    if (stopped || isUrgent) return;
    isUrgent = pressure(session.outline) >= URGENT_PRESSURE;
    clearTimeout(timer);
    timer = setTimeout(foldIfDue, isUrgent ? URGENT_PAUSE_MS : FOLD_PAUSE_MS);
  }

  return {
    schedule,
    stop() {
      stopped = true;
      clearTimeout(timer);
    },
  };
}
