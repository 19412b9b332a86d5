import { compare, type Key } from 'rowdex';
import type { StorageHost } from 'rowdex/persist';
import type { Page } from './format.ts';
import type { Entry } from './page.ts';
import { readRecent } from './reads.ts';
import type { Session } from './session.ts';
import { readPage, rowsOf, type Slice, sliceAt, slicesOf } from './slices.ts';

/** Some slices as one transaction found them, and the key at which the step after starts. */
type Step = [slices: Slice[], pages: (Page | undefined)[], next: Key | undefined];

/** A collection's rows: all of them in key order, or the `recent` last written. */
export async function* load(
  session: Session,
  host: StorageHost,
  collection: string,
  recent: number | undefined,
  onStep: () => void,
): AsyncGenerator<object[]> {
  const SLICES_PER_STEP = 16;

  function checked(entries: readonly Entry[]): object[] {
    if (entries[0]) host.checkKey?.(collection, entries[0]);
    return entries.map(entry => entry.row);
  }

  function readStep(from?: Key): Promise<Step> {
    return session.read(async (outline, tx): Promise<Step> => {
      const all = slicesOf(outline, collection);
      const rest = all.slice(sliceAt(all, from));
      const slices = rest.splice(0, SLICES_PER_STEP);
      return [slices, await Promise.all(slices.map(slice => readPage(tx, slice))), rest[0]?.page![1]];
    });
  }

  if (recent !== undefined)
    return yield checked(await session.read((outline, tx) => readRecent(tx, outline, collection, recent)));
  // Each step is its own transaction, so that a long load holds up no writer. The next is read while this one is used.
  let from: Key | undefined;
  for (let step: Promise<Step> | undefined = readStep(); step;) {
    const [slices, pages, next]: Step = await step;
    step = next === undefined ? undefined : readStep(next);
    step?.catch(() => {});
    onStep();
    for (const [i, slice] of slices.entries()) {
      const entries = rowsOf(slice, pages[i], host.report);
      // If a fold has moved the pages' bounds, the first also holds rows that an earlier step gave.
      yield checked(i > 0 ? entries : entries.filter(({ key }) => compare(key, from) >= 0));
    }
    from = next;
  }
}
