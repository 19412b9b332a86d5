import { diffFields, patchFields, valueId, type Collection, type Key } from 'rowdex';
import { addedTo, baseOf } from './counters.ts';
import type { QueuedChange, State } from './state.ts';

/** Rows as the server has them, by the `valueId` of their keys. `row` is absent where the server has none. */
export type Truth = Map<unknown, { key: Key; row?: object | undefined }>;

export function absent(keys: readonly Key[]): Truth {
  return new Map(keys.map(key => [valueId(key), { key }]));
}

/** What the server will make of the change: an insert merges into a row that exists, and an update needs one. */
function replay(row: object | undefined, change: QueuedChange): object | undefined {
  const { before, after } = change;
  if (!after) return undefined;
  if (!before || change.moved) return { ...row, ...after };
  const { set, unset } = diffFields(before, after);
  return (
    row && patchFields(row, { set: { ...set, ...addedTo(row, baseOf(change, before, set), set) }, unset })
  );
}

/**
 * Makes these rows what the server has, with the pending commits on top. No copy of the server's rows is kept for
 * undoing a commit, since tabs could not agree on one: its answer brings the rows that it names.
 */
export function rebase(state: State, collection: Collection<object>, truth: Truth): void {
  if (truth.size === 0) return;
  for (const { changes } of state.pending().all()) {
    for (const change of changes) {
      const known = change.collection === collection.name && truth.get(valueId(change.key));
      if (known) known.row = replay(known.row, change);
    }
  }
  const put: object[] = [];
  const gone: Key[] = [];
  for (const { key, row } of truth.values()) {
    if (row) put.push(row);
    else if (collection.has(key)) gone.push(key);
  }
  collection.accept({ put, delete: gone, owned: true });
}
