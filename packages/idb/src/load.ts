import type { Key } from 'rowdex';
import type { Transaction } from './format.ts';
import type { Outline, Report } from './outline.ts';
import { readRecent, rowsFrom, stepFrom } from './reads.ts';
import type { Session } from './session.ts';
import { readPage, rowsOf } from './slices.ts';
import type { Upkeep } from './upkeep.ts';

interface Source {
  session: Session;
  /** Reads the current outline, and throws if this is no longer the database that memory came from. */
  look(tx: Transaction): Promise<Outline>;
  upkeep: Upkeep;
  report: Report;
}

/** A collection's rows: all of them in key order, or the `recent` last written. */
export async function* load(
  { session, look, upkeep, report }: Source,
  collection: string,
  recent: number | undefined,
): AsyncGenerator<object[]> {
  if (recent !== undefined) {
    const entries = await session.read(async tx =>
      readRecent(tx, await look(tx), collection, recent, report),
    );
    return yield entries.map(entry => entry.row);
  }

  /** Its pages are asked for together with the outline, on the guess that no fold has replaced them. */
  function readStep(from?: Key): Promise<{ rows: object[]; next: Key | undefined }> {
    return session.read(async function read(tx): ReturnType<typeof readStep> {
      const guessed = stepFrom(session.outline, collection, from).slices;
      const [outline, ...pages] = await Promise.all([look(tx), ...guessed.map(slice => readPage(tx, slice))]);
      const { slices, next } = stepFrom(outline, collection, from);
      if (slices.some((slice, i) => slice.page !== guessed[i]?.page)) return read(tx);
      const entries = slices.flatMap((slice, i) => rowsOf(slice, pages[i], report));
      return { rows: rowsFrom(entries, from), next };
    });
  }

  // Each step is its own transaction, so that a long load holds up no writer. The next is read while this one is indexed.
  for (let step: ReturnType<typeof readStep> | undefined = readStep(); step;) {
    const { rows, next }: Awaited<typeof step> = await step;
    step = next === undefined ? undefined : readStep(next);
    step?.catch(() => {});
    // Puts off a fold, which would compete with the load.
    upkeep.schedule();
    yield rows;
  }
}
