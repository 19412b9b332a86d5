import { diffFields, type Key, valueId } from 'rowdex';
import type { CacheReason } from '../events.ts';
import type { KeyLoading } from '../loading/keys.ts';
import { DOUBT } from '../loading/races.ts';
import type { Results } from '../loading/results.ts';
import type { Parts } from '../parts.ts';
import type { Layer, Stack } from './unconfirmed.ts';

/** One write-through, from its start to its answer. */
export interface Write<Row> {
  readonly stack: Stack<Row>;
  readonly layer: Layer<Row>;
  readonly ticket: number;
  readonly kind: 'create' | 'update' | 'patch' | 'delete';
  readonly optimistic: boolean;
  /** Settles when the earlier writes to the row have. */
  readonly turn: Promise<unknown> | undefined;
  /** Lets the next write to the row go. */
  endTurn(): void;
}

/** Brings memory in line with the outcome of a write. */
export interface Settle<Row> {
  /** With `keep` false, or no row for an answer, the row is dropped. */
  confirm(write: Write<Row>, answer: Row | undefined, keep: boolean): void;
  undo(write: Write<Row>): void;
}

export interface Loading<Row> {
  readonly keyLoading: KeyLoading<Row>;
  readonly results: Results;
  forgetLookups(): void;
}

export function createSettle<Row extends object>(
  { context, expiry, races, missing, unconfirmed }: Parts<Row>,
  { keyLoading, results, forgetLookups }: Loading<Row>,
): Settle<Row> {
  const { collection, feed, settings } = context;

  function show({ stack, layer }: Write<Row>, outcome: 'source' | 'rollback', temporary?: Key): void {
    const row = unconfirmed.remove(stack, layer);
    const { key } = stack;
    const hidden = !row && stack.layers.some(({ hides }) => hides);
    const lost = !row && !stack.known;
    const reason: CacheReason = hidden ? 'optimistic' : lost ? 'invalidate' : outcome;
    // The row exists at the source, under index values that nobody here knows.
    if (lost) forgetLookups();
    if (key !== undefined) {
      // Noted even if the commit changes nothing, so that no older load can.
      races.record(valueId(key), lost ? DOUBT : { known: true, row });
      keyLoading.outdate(valueId(key));
    }
    feed.commit(reason, () => {
      if (outcome === 'source' && settings.invalidateOnWrite) results.forget();
      if (temporary !== undefined) collection.delete(temporary);
      if (key === undefined) return;
      if (!row) return void collection.delete(key);
      collection.accept({ put: [row] });
      const stored = collection.get(key) as Row;
      if (outcome === 'rollback' && expiry.deadlineOf(key)) expiry.keep(stored);
      else expiry.start(stored);
    });
    if (key !== undefined && reason === 'source' && !collection.has(key)) {
      missing.set(valueId(key), true, settings.missingTtl);
    }
  }

  function assignedFields(shown: Row | undefined, answer: Row): Partial<Row> {
    const names =
      collection.keyFields?.map(path => path.split('.')[0]) ??
      Object.keys(diffFields(shown ?? {}, answer).set);
    return Object.fromEntries(
      Object.entries(answer).filter(([name]) => names.includes(name)),
    ) as Partial<Row>;
  }

  return {
    confirm(write, answer, keep) {
      const { stack, layer, kind, optimistic, ticket } = write;
      const key = answer && collection.keyOf(answer);
      let temporary: Key | undefined;
      let base = keep ? answer : undefined;

      if (answer && key !== undefined && valueId(key) !== valueId(stack.key)) {
        if (optimistic || kind !== 'create') temporary = stack.key;
        const news = races.about(valueId(key), ticket);
        if (unconfirmed.has(valueId(key))) {
          // Another write got to the assigned key first, and knows more than this answer.
          stack.base = undefined;
          stack.known = true;
          return temporary === undefined ? void unconfirmed.remove(stack, layer) : show(write, 'source');
        }
        if (news && base) base = news.known ? news.row : undefined;
        stack.assigned = assignedFields(layer.apply(stack.base), answer);
        unconfirmed.move(stack, key);
      }
      // Edits made before this write was sent are older than its answer. Its layer is gone if storing that has failed.
      stack.layers = stack.layers.slice(Math.max(stack.layers.indexOf(layer), 0));
      stack.base = base;
      stack.known = base !== undefined || kind === 'delete';
      show(write, 'source', temporary);
    },
    undo(write) {
      if (write.optimistic) show(write, 'rollback');
      else unconfirmed.remove(write.stack, write.layer);
    },
  };
}
