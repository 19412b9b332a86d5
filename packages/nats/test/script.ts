import { createHash } from 'node:crypto';

export type Row = { readonly id: string; readonly [field: string]: unknown };

/** What a step needs of a collection. The oracle is a `Map`. */
export interface Rows {
  get(id: string): Row | undefined;
  put(row: Row): unknown;
  delete(id: string): unknown;
}

export const WRITERS = ['a', 'b', 'c'];
export const SHARED = ['progress', 's0', 's1', 's2'];

/**
 * One transaction of one writer. It edits its own rows, and its own field of shared ones, so the outcome does not
 * depend on how the writers interleave. The row `progress` says how far each has come.
 */
export function runStep(rows: Rows, seed: number, writer: string, step: number): void {
  const bytes = createHash('sha256').update(`${seed} ${writer} ${step}`).digest().values();
  const pick = (count: number): number => bytes.next().value! % count;
  const size = pick(12) === 0 ? 30_000 : 20;
  for (let count = 1 + pick(6); count > 0; count--) {
    const id = `${writer}${pick(25)}`;
    if (pick(4) === 0) rows.delete(id);
    else rows.put({ ...rows.get(id), id, [`f${pick(2)}`]: `${step}`.padEnd(size, 'é') });
  }
  for (const id of ['progress', `s${pick(3)}`]) rows.put({ ...rows.get(id)!, [writer]: step });
}
