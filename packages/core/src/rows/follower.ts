import type { Key } from '../values/key.ts';
import { type Change, reverseChanges } from './changes.ts';

/** The write side of an index. A method that throws must have changed nothing; the write is then refused. */
export interface Follower<Row> {
  add(row: Row, key: Key): void;
  remove(row: Row, key: Key): void;
  /** Replaces `remove` followed by `add`, for an index that can tell when an edit does not concern it. */
  update?(before: Row, after: Row, key: Key): void;
  /** Replaces many calls of `add`, for an index that builds faster in bulk. */
  addMany?(rows: readonly Row[], keys: readonly Key[]): void;
  /** Returns the row to store in place of one that is being written locally. */
  prepare?(row: Row, before: Row | undefined): Row;
  /** Throws to refuse a local write. It runs once the whole call is in the index. */
  check?(row: Row, key: Key, before: Row | undefined): void;
}

/** Applies one change, wholly or not at all. */
export function applyChange<Row>(index: Follower<Row>, { key, before, after }: Change<Row>): void {
  if (before && after && index.update) return index.update(before, after, key);
  if (before) index.remove(before, key);
  try {
    if (after) index.add(after, key);
  } catch (error) {
    if (before) index.add(before, key);
    throw error;
  }
}

/** Applies changes to distinct keys, all or none. */
export function applyChanges<Row>(index: Follower<Row>, changes: readonly Change<Row>[]): void {
  const batch = changes.length > 1 && index.addMany && insertsOf(changes);
  if (batch) return index.addMany!(batch.rows, batch.keys);
  let done = 0;
  try {
    for (; done < changes.length; done++) applyChange(index, changes[done]!);
  } catch (error) {
    for (const change of reverseChanges(changes.slice(0, done))) applyChange(index, change);
    throw error;
  }
}

function insertsOf<Row>(changes: readonly Change<Row>[]): { rows: Row[]; keys: Key[] } | undefined {
  const rows: unknown[] = changes.slice();
  const keys: unknown[] = changes.slice();
  for (let i = 0; i < changes.length; i++) {
    const { key, before, after } = changes[i]!;
    if (before || !after) return undefined;
    rows[i] = after;
    keys[i] = key;
  }
  return { rows: rows as Row[], keys: keys as Key[] };
}

/** Gives each index its changes, all or none. */
export function applyToEach<Row>(work: Iterable<readonly [Follower<Row>, readonly Change<Row>[]]>): void {
  const done = [];
  try {
    for (const item of work) {
      applyChanges(...item);
      done.push(item);
    }
  } catch (error) {
    for (const [index, changes] of done) applyChanges(index, reverseChanges(changes));
    throw error;
  }
}

/** The write side of an index that only passes changes on to others. */
export function forwarding<Row>(apply: (changes: Change<Row>[]) => void): Follower<Row> {
  return {
    add: (after, key) => apply([{ key, before: undefined, after }]),
    remove: (before, key) => apply([{ key, before, after: undefined }]),
    update: (before, after, key) => apply([{ key, before, after }]),
    addMany: (rows, keys) => apply(rows.map((after, i) => ({ key: keys[i]!, before: undefined, after }))),
  };
}
