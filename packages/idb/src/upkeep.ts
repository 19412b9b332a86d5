import { fold, isFoldDue, pressure } from './fold.ts';
import type { Transaction } from './format.ts';
import { bytesOf } from './page.ts';
import { estimateStorage } from './quota.ts';
import { keepSpare, SPARE_BYTES, withRoom } from './room.ts';
import { retriedFailure } from './requests.ts';
import type { Session } from './session.ts';
import type { Tabs } from './tabs.ts';
import { readOutline, type Outline, type Report } from './outline.ts';

/** A fold waits for this long a pause in the writes. Once the log is this many times too full, they stop delaying it. */
const FOLD_PAUSE_MS = 300;
const URGENT_PRESSURE = 4;
/** About how much one step of converting rewrites, for which time the writes of every tab wait. */
const CONVERT_BYTES = 2_000_000;
/** A smaller database holds no room back, since deleting its rows would free little. */
const SPARE_FROM_BYTES = 4 * SPARE_BYTES;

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
  /** The pages when the spare room was last seen to. It is only used up, or free to take, when they change. */
  let sparedFor: Outline['pages'] | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  /** Does one piece of what is due: a fold, or else a step in converting the pages of format 1. */
  async function tend(): Promise<void> {
    timer = undefined;
    if (tabs.isLeaving()) return;
    const { outline } = session;
    if (outline.pages !== sparedFor && isLarge(outline)) {
      sparedFor = outline.pages;
      await keepSpare(session);
    }
    const isDue = isFoldDue(outline);
    if (!isDue && !(hasOldPages(outline) && (await hasAmpleRoom()))) return;
    // Notes go first, while the log still tells which writes came after them.
    await adoptNotes();
    try {
      await withRoom(session, report, () =>
        session.write(async tx => {
          // Another tab may have done it.
          if (!(isDue ? isFoldDue : hasOldPages)(await look(tx))) return;
          // Read afresh: the rows of a kept outline are shared with memory, where a Date or bytes can be mutated.
          await fold(tx, await readOutline(tx, undefined, report), report, {
            convert: isDue ? 0 : CONVERT_BYTES,
          });
        }),
      );
      await session.read(look);
      schedule();
    } catch (error) {
      if (!stopped) report(retriedFailure('Compacting the log', error));
    }
  }

  function schedule(): void {
    if (stopped || (timer && pressure(session.outline) >= URGENT_PRESSURE)) return;
    clearTimeout(timer);
    timer = setTimeout(tend, FOLD_PAUSE_MS);
  }

  return {
    schedule,
    stop() {
      stopped = true;
      clearTimeout(timer);
    },
  };
}

function isLarge(outline: Outline): boolean {
  const paged = outline.pages.reduce((sum, page) => sum + bytesOf(page), 0);
  return paged > SPARE_FROM_BYTES || pressure(outline) >= URGENT_PRESSURE;
}

function hasOldPages({ pages }: Outline): boolean {
  return pages.some(page => page.length === 4);
}

/** Converting takes room for a second copy until the browser compacts its files, and must not fill the disk. */
async function hasAmpleRoom(): Promise<boolean> {
  const estimate = await estimateStorage();
  return !estimate || estimate.usage < estimate.quota / 2;
}
