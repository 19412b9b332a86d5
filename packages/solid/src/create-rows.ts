import { type Key, RowdexError, equal, untracked, valueId } from 'rowdex';
import { type Accessor, createMemo, getOwner, onCleanup } from 'solid-js';
import { createLive } from './create-live.ts';
import { type LiveRow, type RowSource, createLiveRow } from './live-row.ts';
import { clientMajor, createPulse, onRetired } from './runtime.ts';

/** What is read of a `Query` or a `ReadonlyQuery`. Inferring from these few members is far quicker than from all. */
interface RowsQuery<Row extends object, K extends Key> {
  readonly collection: RowSource<Row, K>;
  keys(): K[];
}

/** The rows of one result, by the ids of their keys. While a transition waits there are two: on the screen, and to come. */
type List<Row> = Map<unknown, LiveRow<Row>> & { isRetired?: boolean };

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
    if (current.collection) return [current.collection, current.keys()] as const;
    throw new RowdexError(
      'INVALID_QUERY',
      'createRows needs a query, such as collection.query() or collection.where(…). For any other value, use createLive.',
    );
  });

  // Invariant: a row follows the store for as long as one of these holds it.
  // Newest first. There are none on the server, or after disposal.
  let lists: List<Row>[] | undefined = clientMajor() ? [] : undefined;
  const [trackRedraw, redraw] = createPulse();
  let lastResult: unknown;
  let rows: readonly Row[] = [];

  function keepOnly(kept?: List<Row>[]): void {
    lists?.forEach(list =>
      list.forEach((entry, id) => kept?.some(each => each.get(id) === entry) || entry.observer.stop()),
    );
    lists = kept;
  }
  const dropRetired = (): void => keepOnly(lists?.filter(list => !list.isRetired));
  if (getOwner()) onCleanup(() => keepOnly());

  return createMemo(() => {
    const current = result();
    const [collection, keys = []] = current ?? [];
    if (!lists) return untracked(() => keys.map(key => collection!.get(key)!));
    trackRedraw();

    const list: List<Row> = new Map();
    lists.unshift(list);
    const next = keys.map(key => {
      const id = valueId(key);
      const entry =
        lists!.find(each => each.get(id)?.collection === collection)?.get(id) ??
        createLiveRow(collection!, key, () => {
          // `<For>` at once disposes a row that a transition removes, although its nodes stay on the screen.
          // Given a new array, Solid 1 draws them again. Solid 2 would only hold back the whole update.
          if (clientMajor() === 1 && !lists?.[0]!.has(id)) redraw();
        });
      list.set(id, entry);
      return entry.row;
    });
    dropRetired();
    onRetired(() => {
      list.isRetired = true;
      // Solid 1 retires the newest list just before it makes the next, which may want the same rows.
      if (!lists?.[0]!.isRetired) dropRetired();
    });
    if (!equal(current, lastResult)) rows = next;
    lastResult = current;
    return rows;
  });
}
