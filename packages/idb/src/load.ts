import { compare, type Key } from 'rowdex';
import type { StorageHost } from 'rowdex/persist';
import type { Page, Transaction } from './format.ts';
import type { Outline } from './outline.ts';
import type { Entry } from './page.ts';
import { readRecent } from './reads.ts';
import type { Session } from './session.ts';
import { readPage, rowsOf, type Slice, sliceAt, slicesOf } from './slices.ts';
import type { Upkeep } from './upkeep.ts';

const SLICES_PER_STEP = 16;

interface Source {
  session: Session;
  /** Reads the current outline, and throws if this is no longer the database that memory came from. */
  look(tx: Transaction): Promise<Outline>;
  upkeep: Upkeep;
  host: StorageHost;
}

const unwrap = (entries: readonly Entry[]): object[] => entries.map(entry => entry.row);

/** Some slices as one transaction found them, and the key at which the step after starts. */
type Step = [slices: Slice[], pages: (Page | undefined)[], next: Key | undefined];

/** A collection's rows: all of them in key order, or the `recent` last written. */
export async function* load(
  { session, look, upkeep, host }: Source,
  collection: string,
  recent: number | undefined,
): AsyncGenerator<object[]> {
  const { report } = host;

  function readStep(from?: Key): Promise<Step> {
    return session.read(async tx => {
      const all = slicesOf(await look(tx), collection);
      const rest = all.slice(from === undefined ? 0 : sliceAt(all, from));
      const slices = rest.splice(0, SLICES_PER_STEP);
      return [slices, await Promise.all(slices.map(slice => readPage(tx, slice))), rest[0]?.page![1]];
    });
  }

  if (recent !== undefined) {
    return yield unwrap(
      await session.read(async tx => readRecent(tx, await look(tx), collection, recent, report)),
    );
  }
  // Each step is its own transaction, so that a long load holds up no writer. The next is read while this one is used.
  let from: Key | undefined;
  for (let step: Promise<Step> | undefined = readStep(); step;) {
    const [slices, pages, next]: Step = await step;
    step = next === undefined ? undefined : readStep(next);
    step?.catch(() => {});
    // Puts off a fold, which would compete with the load.
    upkeep.schedule();
    for (const [i, slice] of slices.entries()) {
      const entries = rowsOf(slice, pages[i], report);
      // If a fold has moved the pages' bounds, the first also holds rows that an earlier step gave.
      yield unwrap(i > 0 ? entries : entries.filter(({ key }) => compare(key, from) >= 0));
    }
    from = next;
  }
}
