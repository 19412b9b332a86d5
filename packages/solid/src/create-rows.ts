import { type Key, type ReadonlyCollection, RowdexError, untracked, valueId } from 'rowdex';
import { type Accessor, createMemo, getOwner, onCleanup } from 'solid-js';
import { createLive } from './create-live.ts';
import { type LiveRow, createLiveRow } from './live-row.ts';
import { currentRuntime } from './runtime.ts';

/** What is read of a `Query` or a `ReadonlyQuery`. Inferring from these few members is far quicker than from all. */
interface RowsQuery<Row extends object, K extends Key> {
  readonly collection: Pick<ReadonlyCollection<Row, K>, 'get' | 'keyFields'>;
  keys(): K[];
}

/**
 * An accessor of a query's rows, for `<For>`: one read-only object per key, reactive per field, and the
 * same object for as long as its row stays in the result. An edit that keeps membership and order
 * costs O(1) and does not touch the list. No query (`undefined`) gives no rows.
 */
export function createRows<Row extends object, K extends Key>(
  query: RowsQuery<Row, K> | (() => RowsQuery<Row, K> | undefined),
): Accessor<readonly Readonly<Row>[]> {
  const result = createLive(() => {
    const current = typeof query === 'function' ? query() : query;
    if (!current) return undefined;
    if (current.collection) return { collection: current.collection, keys: current.keys() };
    throw new RowdexError(
      'INVALID_QUERY',
      'createRows needs a query, such as collection.query() or collection.where(…). For any other value, use createLive.',
    );
  });

  let source: unknown;
  let live = new Map<unknown, LiveRow<Row>>();
  let rows: readonly Row[] = [];

  function release(): void {
    for (const entry of live.values()) entry.stop();
    live.clear();
  }
  if (getOwner()) onCleanup(release);

  return createMemo(() => {
    const { collection, keys = [] } = result() ?? {};
    if (currentRuntime() === 'server') return untracked(() => keys.map(key => collection!.get(key)!));
    if (collection !== source) release();
    source = collection;

    const kept = new Map<unknown, LiveRow<Row>>();
    const next = keys.map(key => {
      const id = valueId(key);
      const entry =
        live.get(id) ?? kept.get(id) ?? createLiveRow(() => collection!.get(key), collection!.keyFields);
      live.delete(id);
      kept.set(id, entry);
      return entry.row;
    });
    release();
    live = kept;
    if (next.length !== rows.length || next.some((row, at) => row !== rows[at])) rows = next;
    return rows;
  });
}
