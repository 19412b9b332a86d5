import { compare, type Key } from 'rowdex';
import type { StorageHost, StoredRow } from 'rowdex/persist';
import type { StoredPage, Transaction } from './format.ts';
import type { Outline } from './outline.ts';
import { readRecent } from './reads.ts';
import type { Session } from './session.ts';
import { oneRead, pageRowsOf, readPage, rowsOf, type Slice, sliceAt, slicesOf } from './slices.ts';
import type { Upkeep } from './upkeep.ts';

const STEP_BYTES = 1_000_000;

interface Source {
  session: Session;
  /** Reads the current outline, and throws if this is no longer the database that memory came from. */
  look(tx: Transaction): Promise<Outline>;
  upkeep: Upkeep;
  host: StorageHost;
}

/** Some slices as one transaction found them, and the key at which the step after starts. */
interface Step {
  slices: Slice[];
  pages: StoredPage[];
  next: Key | undefined;
}

/** A collection's rows: all of them in key order, or the `recent` last written. */
export async function* load(
  { session, look, upkeep, host }: Source,
  collection: string,
  recent: number | undefined,
): AsyncGenerator<object[]> {
  const { report } = host;
  /** The rows of some entries, the first of which stands for all in the check of their keys. */
  function checked(entries: readonly StoredRow[], rows = entries.map(entry => entry.row)): object[] {
    if (entries[0]) host.checkKey?.(collection, entries[0]);
    return rows;
  }

  if (recent !== undefined) {
    const entries = await session.read(async tx =>
      readRecent(tx, await look(tx), collection, recent, report),
    );
    return yield checked(entries);
  }

  /** Its pages are asked for together with the outline, on the guess that no fold has replaced them. */
  function readStep(from?: Key): Promise<Step> {
    return session.read(async function read(tx): Promise<Step> {
      const guessed = planStep(session.outline, collection, from).slices;
      const [outline, ...pages] = await Promise.all([look(tx), ...guessed.map(slice => readPage(tx, slice))]);
      const plan = planStep(outline, collection, from);
      return plan.slices.every((slice, i) => slice.page === guessed[i]?.page) ? { ...plan, pages } : read(tx);
    });
  }

  // Each step is its own transaction, so that a long load holds up no writer. The next is read while this one is used.
  let from: Key | undefined;
  for (let step: Promise<Step> | undefined = readStep(); step;) {
    const { slices, pages, next }: Step = await step;
    step = next === undefined ? undefined : readStep(next);
    step?.catch(() => {});
    // Puts off a fold, which would compete with the load.
    upkeep.schedule();
    for (const [i, slice] of slices.entries()) {
      // A slice also holds rows that an earlier step gave if a fold has moved the pages' bounds.
      const isNew = (key: Key | undefined) => from === undefined || compare(key, from) >= 0;
      if (slice.writes.length > 0 || !isNew(slice.page?.[1])) {
        yield checked(rowsOf(slice, pages[i], report).filter(({ key }) => isNew(key)));
      } else {
        const { keys, rows } = pageRowsOf(slice, pages[i], report);
        if (rows[0]) yield checked([{ key: keys[0]!, row: rows[0] }], rows);
      }
    }
    from = next;
  }
}

function planStep(outline: Outline, collection: string, from: Key | undefined): Omit<Step, 'pages'> {
  const all = slicesOf(outline, collection);
  const rest = all.slice(from === undefined ? 0 : sliceAt(all, from));
  return { slices: rest.splice(0, oneRead(rest, STEP_BYTES)), next: rest[0]?.page![1] };
}
